import { compileSql } from '../../../src/sql/index.js';
import type { Postgres } from '../../support/postgres.js';
import { judgeBothForms } from '../oracle/judge.js';
import { record } from '../oracle/recording.js';

export async function agree(postgres: Postgres, script: string): Promise<void> {
  const recording = await record(postgres, script);
  judgeBothForms(compileSql(script), recording);
}

/** The nodes between the tables and the outputs, one a line: `id = op(inputs) parameters`. */
export function sketch(script: string): string[] {
  return compileSql(script)
    .nodes.filter(({ op }) => op !== 'table' && op !== 'output')
    .map(({ id, op, inputs = [], ...parameters }) => {
      const texts = Object.entries(parameters).filter(
        ([name, value]) => name !== 'scope' && typeof value === 'string',
      );
      return `${id} = ${op}(${inputs.join(', ')})${texts.map(([name, text]) => ` ${name} [${text}]`).join('')}`;
    });
}

export function operatorsOf(script: string): string[] {
  return sketch(script).map((line) => / = (\w+)/.exec(line)![1]!);
}

/** The queries of a list in which each starts a line, and goes on over indented lines. */
export function queriesIn(list: string): string[] {
  return list
    .split(/\n(?= {4}\S)/)
    .map((query) => query.trim().replace(/\s*\n\s*/g, ' '))
    .filter(Boolean);
}

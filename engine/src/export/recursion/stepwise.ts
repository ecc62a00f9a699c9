/**
 * Any loop in PostgreSQL, one iteration at a time. The working table holds the rows of every variable, each in its
 * own columns, and one row of none, so that it is never empty. The recursion ends when it would repeat itself.
 */
import { baseType, TEXT } from '../../algebra/sql/index.js';
import { Block } from '../block.js';
import type { Loop } from '../plan/term.js';
import { isJson, parenthesized, rowsOf, select, type Query } from '../sql/query.js';
import { needsWeights, nextValue } from './variables.js';

export function writeStepwise({ scope, variables, body }: Loop, block: Block): void {
  const { script } = block;
  const { dialect, names } = script;
  const [all, before, after, last] = ['', '_before', '_after', '_last'].map((suffix) =>
    names.take(scope.id + suffix),
  );
  const selves = variables.map((variable) => script.relationFor(variable, needsWeights(variable, script)));
  const slots = selves
    .flatMap(({ columns }, wire) => columns.map((column) => ({ ...column, wire })))
    .map((slot, i) => ({
      ...slot,
      slot: `c${i + 1}`,
      stored: dialect.type(isJson(slot.type) ? TEXT : baseType(slot.type)),
    }));
  const state = ['wire', 'weight', ...slots.map(({ slot }) => slot)];
  const stateRow = (wire: number, weight: string): string[] => [
    String(wire),
    `${weight}::bigint`,
    ...slots.map((slot) => `${slot.wire === wire ? slot.name : 'NULL'}::${slot.stored}`),
  ];
  const read = (wire: number, from: string): Query => {
    const values = slots
      .filter((slot) => slot.wire === wire)
      .map(({ slot, type }) => (isJson(type) ? `${slot}::${dialect.type(type)}` : slot));
    return rowsOf(
      selves[wire]!,
      values,
      selves[wire]!.isWeighted && 'weight',
      `FROM ${from}`,
      `WHERE wire = ${wire}`,
    );
  };

  const inside = new Block(script, block, body);
  inside.bindings.push(`${before} AS (SELECT * FROM ${all})`);
  variables.forEach((variable, wire) => inside.define(variable, read(wire, before!)));
  const updates = variables.map((variable, wire) => {
    const self = selves[wire]!;
    const from = `FROM ${parenthesized(nextValue(variable, self, inside))} AS updated`;
    return select(stateRow(wire, self.isWeighted ? self.weight : '1'), from);
  });
  const rows = [select(stateRow(-1, '1')), ...updates].join('\nUNION ALL\n');
  inside.bindings.push(`${after} (${state.join(', ')}) AS ${parenthesized(rows)}`);

  const [old, fresh] = [before, after].map((name) => select(state, `FROM ${name}`));
  const differs = [`${old}\nEXCEPT ALL\n${fresh}`, `${fresh}\nEXCEPT ALL\n${old}`].map(
    (rest) => `EXISTS ${parenthesized(rest)}`,
  );
  const { iterations } = scope.node;
  const step = select(
    ['iteration + 1', `${after}.*`],
    `FROM ${after}, (SELECT iteration FROM ${before} WHERE wire = -1) AS clock`,
    `WHERE ${iterations ? `iteration < ${Number(iterations)} AND ` : ''}(${differs.join(' OR ')})`,
  );
  const loop = `${select(['0', ...stateRow(-1, '1')])}\nUNION ALL\n${parenthesized(inside.around(step))}`;
  block.isRecursive = true;
  block.bindings.push(
    `${all} (iteration, ${state.join(', ')}) AS ${parenthesized(loop)}`,
    `${last} AS ${parenthesized(select(['*'], `FROM ${all}`, `WHERE iteration = (SELECT max(iteration) FROM ${all})`))}`,
  );
  variables.forEach((variable, wire) => block.define(variable, read(wire, last!)));
}

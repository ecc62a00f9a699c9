import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { derive } from '../../../src/index.js';
import { compileSql } from '../../../src/sql/index.js';
import { CASES, caseText } from '../../support/circuits.js';
import { usePostgres } from '../../support/postgres.js';
import { byValue } from './bags.js';
import { Disagreement, judge, judgeBothForms } from './judge.js';
import { record } from './recording.js';

const postgres = usePostgres();

test.each(readdirSync(new URL('sql/', CASES)))(
  '%s equals PostgreSQL at every step of its derivation',
  async (name) => {
    const script = caseText(`sql/${name}`);
    const recording = await record(postgres, script);
    const circuit = compileSql(script);
    judgeBothForms(circuit, recording);
    derive(circuit).forEach((step, i) =>
      judge(`step ${i} (${step.rule})`, step.circuit, step.outputs, recording),
    );
  },
);

/** Scripts that once disagreed, mostly shrunk from random ones. A blank line ends each, and its first line names it. */
const REGRESSIONS = readFileSync(new URL('regressions.sql', import.meta.url), 'utf8')
  .split(/\r?\n\r?\n/)
  .map((script) => [/^-- (.*)/.exec(script)![1]!, script] as const);

test.each(REGRESSIONS)('%s', async (_, script) => {
  judgeBothForms(compileSql(script), await record(postgres, script), byValue);
});

const script = (query: string) =>
  `CREATE TABLE t (n integer); CREATE VIEW v AS ${query}; INSERT INTO t VALUES (1); INSERT INTO t VALUES (1), (NULL);`;

test.each([
  ['a value', 'SELECT n + 1 AS n FROM t', 'at tick 0'],
  ['a weight', 'SELECT n FROM t GROUP BY n', 'at tick 1'],
  ['a name', 'SELECT n AS m FROM t', 'has the columns (m integer)'],
  ['a type', 'SELECT n::bigint FROM t', 'has the columns (n bigint)'],
])('the oracle notices %s that differs', async (_, query, message) => {
  const recording = await record(postgres, script('SELECT n FROM t'));
  const compare = () => judgeBothForms(compileSql(script(query)), recording);
  expect(compare).toThrow(Disagreement);
  expect(compare).toThrow(message);
});

/** Analytical queries in the style of TPC-H. */
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { check } from '../../../src/circuit/check.js';
import { checkPredicate, splitJoinCondition } from '../../../src/expression/index.js';
import type { Circuit } from '../../../src/index.js';
import { compileSql } from '../../../src/sql/index.js';
import { usePostgres } from '../../support/postgres.js';
import { judgeBothForms } from './judge.js';
import { record, type Recording } from './recording.js';
import { changes, TABLES } from './warehouse/data.js';

const QUERIES = readFileSync(new URL('warehouse/queries.sql', import.meta.url), 'utf8');
const VIEWS = [...QUERIES.matchAll(/CREATE VIEW (\w+)[^;]+;/g)].map(([sql, name]) => ({ name: name!, sql }));
const SCRIPT = [TABLES, QUERIES, ...changes()].join('\n');

/** These compare with one aggregate over a whole table: a single row, for which there is no key. */
const KEYLESS_JOINS: Record<string, number> = { important_stock: 1, idle_clients: 1 };

function keylessJoins(circuit: Circuit): string[] {
  const { nodes, byId } = check(circuit);
  const hasKey = ({ node }: (typeof nodes)[number]) => {
    const sides = node.inputs!.map((id, side) => ({
      alias: side ? 'r' : 'l',
      columns: byId.get(id!)!.type.columns,
    }));
    return typeof node.on === 'string' && splitJoinCondition(checkPredicate(node.on, sides)).keys.length > 0;
  };
  return nodes
    .filter((checked) => checked.node.op.endsWith('join') && !hasKey(checked))
    .map(({ node }) => JSON.stringify(node));
}

const postgres = usePostgres();
let recording: Recording;
beforeAll(async () => {
  recording = await record(postgres, SCRIPT);
});

test('all 22 views are maintained together', () => {
  expect(VIEWS).toHaveLength(22);
  judgeBothForms(compileSql(SCRIPT), recording);
});

describe.each(VIEWS)('$name', ({ name, sql }) => {
  test('has rows in this data, and they change', () => {
    const results = recording.map((views) => views.get(name)!.rows);
    expect(results.some((rows) => rows.some((row) => !row.includes(null)))).toBe(true);
    expect(new Set(results.map((rows) => rows.toSorted().join())).size).toBeGreaterThan(1);
  });

  test('has a key in every join that can have one', () => {
    const keyless = keylessJoins(compileSql(TABLES + sql));
    expect(keyless.length, keyless.join('\n')).toBeLessThanOrEqual(KEYLESS_JOINS[name] ?? 0);
  });
});

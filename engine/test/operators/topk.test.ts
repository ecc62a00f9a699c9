import { describe, expect, test } from 'vitest';
import { start } from '../../src/index.js';
import { expectAsDefined, expectAsPostgres, incrementalNode, lastCost } from '../sql/oracle/one-node.js';
import { failureOf, outputsOf } from '../support/circuits.js';
import { usePostgres } from '../support/postgres.js';

const postgres = usePostgres();

const SAMPLE = {
  columns: ['k integer', 'v integer', 'name text'],
  changes: [
    `INSERT INTO t VALUES (1, 5, 'a'), (1, 5, 'a'), (1, 5, 'a'), (1, 7, 'b'), (2, 5, 'é'), (2, NULL, 'c'), (NULL, 1, NULL)`,
    `INSERT INTO t VALUES (2, 9, 'Z'), (NULL, 1, 'd'), (1, 2, 'e'), (1, 7, 'f')`,
    'DELETE FROM t WHERE v = 1',
    'UPDATE t SET v = v',
    'UPDATE t SET v = 10 - v, k = 3 - k WHERE v <> 5',
    'DELETE FROM t WHERE v = 5',
    'TRUNCATE t',
  ],
};

describe('equals PostgreSQL', () => {
  test.each([
    [{ order: 'v', limit: '2' }, 'ORDER BY v, k, name LIMIT 2'],
    [{ order: 'v DESC', limit: '1 + 2', offset: '2' }, 'ORDER BY v DESC, k, name LIMIT 3 OFFSET 2'],
    [{ order: 'v DESC NULLS LAST, name', offset: '3' }, 'ORDER BY v DESC NULLS LAST, name, k OFFSET 3'],
    [{ order: '3 DESC, -v NULLS FIRST', limit: '4' }, 'ORDER BY 3 DESC, -v NULLS FIRST, k LIMIT 4'],
    [{ order: 'v', limit: '2', ties: true }, 'ORDER BY v FETCH FIRST 2 ROWS WITH TIES'],
    [
      { order: 'v, k, name', limit: '1', offset: '2', ties: true },
      'ORDER BY 2, 1, 3 OFFSET 2 FETCH FIRST 1 ROW WITH TIES',
    ],
    [{ order: 'v', limit: '0', offset: '1', ties: true }, 'ORDER BY v OFFSET 1 FETCH FIRST 0 ROWS WITH TIES'],
    [{ limit: '3' }, 'ORDER BY k, v, name LIMIT 3'],
    [{ order: 'v', limit: 'NULL', offset: 'NULL' }, ''],
  ])('%j', (fields, clauses) =>
    expectAsPostgres(postgres, SAMPLE, { op: 'topk', ...fields }, `SELECT * FROM t ${clauses}`),
  );

  test.each([
    [{ limit: '2', offset: '1' }, 'row_number() OVER (PARTITION BY k ORDER BY v DESC, name) IN (2, 3)'],
    [{ limit: '2', ties: true }, 'rank() OVER (PARTITION BY k ORDER BY v DESC) <= 2'],
  ])('for each key, %j', (fields, test) =>
    expectAsPostgres(
      postgres,
      SAMPLE,
      { op: 'topk', by: 'k', order: 'v DESC', ...fields },
      `SELECT k, v, name FROM (SELECT *, ${test} AS kept FROM t) AS ranked WHERE kept`,
    ),
  );
});

test.each([
  { order: 'v DESC', limit: '3' },
  { by: 'k', order: 'v', limit: '2', offset: '1' },
  { by: 'k % 2', order: 'v / 2', limit: '2', offset: '1', ties: true },
  { by: 'k', order: 'v DESC', offset: '2' },
])('%j equals its definition on any clocks', (fields) => expectAsDefined({ op: 'topk', ...fields }));

test('a weight is split at both ends without being counted out', () => {
  const subject = incrementalNode({ op: 'topk', order: 'v', limit: '2e15', offset: '1e15' }, [
    [
      [[0, 1], 2e15],
      [[0, 2], 4e15],
    ],
  ]);
  expect(outputsOf(subject)).toEqual([
    {
      result: [
        [[0, 1], 1e15],
        [[0, 2], 1e15],
      ],
    },
  ]);
});

test.each([{ limit: '3' }, { offset: '3' }])(
  'deleting the best row costs the same in a table of any size, with %j',
  (fields) => {
    const cost = (size: number) =>
      lastCost({ op: 'topk', order: 'v', ...fields }, [
        Array.from({ length: size }, (_, v) => [[0, v], 1]),
        [[[0, 0], -1]],
      ]);
    expect(cost(5000)).toBe(cost(50));
  },
);

test('a negative weight is reported with its row', () => {
  const subject = incrementalNode({ op: 'topk', limit: '1' }, [[[[1, 2], 1]], [[[1, 2], -3]]]);
  expect(failureOf(() => outputsOf(subject))).toMatchObject({
    tick: 1,
    node: 'node',
    message: expect.stringMatching(/2.* weight −2/),
  });
});

test('a tick that fails halfway leaves the order as it was', () => {
  const run = start(incrementalNode({ op: 'topk', by: 'k', order: '100 / v', limit: '1' }), { sorted: true });
  run.step({
    t: [
      [[1, 10], 1],
      [[1, 5], 1],
    ],
  });
  const failing = [
    [[1, 10], -1],
    [[1, 50], 1],
    [[2, 1], 1],
    [[1, 0], 1],
  ];
  expect(failureOf(() => run.step({ t: failing }))?.message).toContain('division by zero');
  expect(
    run.step({
      t: [
        [[1, 10], -1],
        [[2, 2], 1],
      ],
    }),
  ).toEqual({
    result: [
      [[1, 5], 1],
      [[1, 10], -1],
      [[2, 2], 1],
    ],
  });
});

test.each([
  [{ limit: '-1' }, 'LIMIT must not be negative'],
  [{ offset: 'v' }, 'column "v" does not exist'],
  [{ order: 'v LIMIT 1' }, 'write sort keys only'],
  [{ order: 'v; SELECT 1' }, 'write sort keys only'],
  [{ order: '3' }, 'there is no column $3'],
  [{ order: 'v DSEC' }, 'syntax error'],
  [{ limit: '1', ties: true }, 'fill in "order"'],
])('refuses %j', (fields, message) => {
  expect(failureOf(() => start(incrementalNode({ op: 'topk', ...fields })))?.message).toContain(message);
});

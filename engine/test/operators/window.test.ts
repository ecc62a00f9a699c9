import { describe, expect, test } from 'vitest';
import { start } from '../../src/index.js';
import { checkWindowSelect, printWindowCall } from '../../src/expression/windows/index.js';
import { parseType } from '../../src/algebra/sql/index.js';
import { byValue, type Spelling } from '../sql/oracle/bags.js';
import { expectAsDefined, expectAsPostgres, incrementalNode, lastCost } from '../sql/oracle/one-node.js';
import { columns, failureOf, outputsOf } from '../support/circuits.js';
import { usePostgres } from '../support/postgres.js';

const postgres = usePostgres();

const SAMPLE = {
  columns: ['k integer', 'v integer', 'n numeric(6,2)', 'f float8', 'd date', 's text'],
  changes: [
    `INSERT INTO t VALUES
      (1, 1, 1.5, 0.5, '2024-01-31', 'a'), (1, 1, 1.5, 0.5, '2024-01-31', 'a'), (1, 2, 2, 'NaN', '2024-02-29', 'b'),
      (1, 4, NULL, 1, '2024-03-01', NULL), (1, 4, 2.25, 'Infinity', NULL, 'c'), (1, NULL, 3, 2, '2024-03-02', 'd'),
      (1, NULL, -1, NULL, '2024-03-29', 'e'), (1, 7, 3, '-Infinity', '2024-03-01', 'f'), (1, 8, 0, 2.5, '2023-12-31', 'g'),
      (2, 2147483647, 9, 1, '2024-01-01', 'h'), (2, -2147483648, 9, 1, '2024-01-02', 'i'), (NULL, 3, 1, 1, '2024-01-01', 'j')`,
    'UPDATE t SET k = NULL WHERE v IN (1, 7)',
    'DELETE FROM t WHERE v = 4 OR k = 2',
  ],
};

const RELATION = {
  columns: columns(...SAMPLE.columns).map(({ name, type }) => ({ name, type: parseType(type) })),
};

/** The calls are also printed and checked again, which must give the same calls. */
async function expectCalls(calls: string[], spelling?: Spelling) {
  const select = `*, ${calls.map((call, i) => `${call} AS w${i}`).join(', ')}`;
  await expectAsPostgres(postgres, SAMPLE, { op: 'window', select }, `SELECT ${select} FROM t`, spelling);
  const checked = checkWindowSelect(select, RELATION).calls;
  const printed = checked.map((call) => printWindowCall(call, (_, index) => RELATION.columns[index]!.name));
  expect(checkWindowSelect(printed.join(', '), RELATION).calls).toEqual(checked);
}

/** Each value of `s` is on one row, or on copies of one. */
const TOTAL = 'PARTITION BY k ORDER BY v DESC, s';

describe('equals PostgreSQL', () => {
  test.each([
    '',
    'ORDER BY v',
    'PARTITION BY k ORDER BY n DESC NULLS LAST, d',
    "PARTITION BY k % 2, s < 'c' ORDER BY f",
  ])('ranking over (%s)', (window) =>
    expectCalls(
      ['rank()', 'dense_rank()', 'percent_rank()', 'cume_dist()'].map((call) => `${call} OVER (${window})`),
    ),
  );

  test('numbering and neighbours', () =>
    expectCalls(
      [
        'row_number()',
        'ntile(1)',
        'ntile(4)',
        'ntile(20)',
        'ntile(NULL)',
        'ntile(k + 1)',
        'lag(s)',
        'lead(n, 2)',
        'lag(v, -1, 0.5)',
        "lead(s, v % 3, 'none')",
        'lag(ARRAY[v], 0)',
      ].map((call) => `${call} OVER (${TOTAL})`),
    ));

  test('every kind of aggregate', () =>
    expectCalls(
      [
        'count(*)',
        'count(n) FILTER (WHERE v > 1)',
        'sum(n)',
        'avg(v)',
        'min(s)',
        'max(d)',
        'sum(f)',
        'bool_and(v > 1)',
        'bit_xor(v)',
        'stddev(n)',
        'regr_count(v, n)',
        'array_agg(s)',
        "string_agg(s, '-')",
        'jsonb_agg(v)',
        'json_agg(s)',
      ].map((call) => `${call} OVER (${TOTAL} ROWS BETWEEN 2 PRECEDING AND 1 FOLLOWING)`),
    ));

  const BOUNDS = [
    'UNBOUNDED PRECEDING',
    '3 PRECEDING',
    '1 PRECEDING',
    'CURRENT ROW',
    '0 FOLLOWING',
    '2 FOLLOWING',
    'UNBOUNDED FOLLOWING',
  ];
  const EXTENTS = [
    ...BOUNDS.slice(0, -1).flatMap((from, i) =>
      BOUNDS.slice(Math.max(i, 1)).map((to) => `BETWEEN ${from} AND ${to}`),
    ),
    'BETWEEN 1 PRECEDING AND 3 PRECEDING',
    'BETWEEN 3 FOLLOWING AND 1 FOLLOWING',
  ];

  describe.each(['NO OTHERS', 'CURRENT ROW', 'GROUP', 'TIES'])('with EXCLUDE %s', (exclusion) => {
    const over = (calls: string[], window: string, extents = EXTENTS) =>
      extents.flatMap((extent) =>
        calls.map((call) => `${call} OVER (${window} ${extent} EXCLUDE ${exclusion})`),
      );
    const picks = (column: string) => [
      `first_value(${column})`,
      `last_value(${column})`,
      `nth_value(${column}, 2)`,
    ];
    // Under EXCLUDE TIES, PostgreSQL's picks take the current row to be in the frame. The next test has the rest.
    const sound = EXTENTS.filter(
      (extent) => exclusion !== 'TIES' || !/\d PRECEDING$|^BETWEEN [1-9] FOLLOWING/.test(extent),
    );
    test('every ROWS frame', () =>
      expectCalls([...over(['array_agg(s)'], `${TOTAL} ROWS`), ...over(picks('s'), `${TOTAL} ROWS`, sound)]));
    test.each([
      'ORDER BY v RANGE',
      'ORDER BY v DESC RANGE',
      'ORDER BY v NULLS FIRST RANGE',
      'ORDER BY v GROUPS',
    ])('every frame after %s', (window) =>
      expectCalls(over(['count(*)', 'sum(n)', ...picks('v')], `PARTITION BY k ${window}`)),
    );
  });

  test.each(['3 PRECEDING AND 1 PRECEDING', '1 FOLLOWING AND 3 FOLLOWING'])(
    'first_value and last_value are the ends of array_agg, from %s without ties',
    (extent) => {
      const over = `OVER (${TOTAL} ROWS BETWEEN ${extent} EXCLUDE TIES)`;
      return expectAsPostgres(
        postgres,
        SAMPLE,
        { op: 'window', select: `first_value(s) ${over} AS first, last_value(s) ${over} AS last` },
        `SELECT list[1] AS first, list[cardinality(list)] AS last FROM (SELECT array_agg(s) ${over} AS list FROM t) AS lists`,
      );
    },
  );

  test.each([
    ['n', '0.75'],
    ['n', '1'],
    ['v::bigint', '9223372036854775807'],
    ['f', '0.5'],
    ['f::real', '1'],
    ['f', "'Infinity'"],
    ['d', "'1 month'"],
    ['d', "INTERVAL '36 hours'"],
    ['d::timestamp', "INTERVAL '1 day'"],
    ["d::timestamp - '2024-01-01'", "'30 days'"],
  ])('RANGE along %s by %s', (key, offset) =>
    expectCalls(
      ['', 'DESC'].flatMap((direction) =>
        [
          ['PRECEDING', 'PRECEDING'],
          ['PRECEDING', 'FOLLOWING'],
          ['FOLLOWING', 'FOLLOWING'],
        ].map(
          ([from, to]) =>
            `count(*) OVER (ORDER BY ${key} ${direction} RANGE BETWEEN ${offset} ${from} AND ${offset} ${to})`,
        ),
      ),
    ),
  );

  test('calls inside expressions, with several orders', () =>
    expectCalls(
      [
        'n / nullif(sum(n) OVER (), 0)',
        'rank() OVER (ORDER BY v) - rank() OVER (ORDER BY s)',
        'avg(f) OVER (ORDER BY d)',
      ],
      byValue,
    ));

  test('the padding of a char does not count', () => {
    const key = "CASE WHEN v > 3 THEN 'a'::char(2) ELSE 'a'::char(3) END";
    return expectCalls([`rank() OVER (PARTITION BY ${key} ORDER BY ${key}, v)`]);
  });

  test('peers are in the order of their whole rows', () =>
    expectAsPostgres(
      postgres,
      SAMPLE,
      { op: 'window', select: 's, lag(s) OVER (ORDER BY n)' },
      'SELECT s, lag(s) OVER (ORDER BY n, k, v, f, d, s) FROM t',
    ));
});

test.each([
  '*, row_number() OVER (PARTITION BY k ORDER BY v DESC), lag(v) OVER (PARTITION BY k)',
  'k, sum(v) OVER (ORDER BY v GROUPS 1 PRECEDING EXCLUDE TIES)',
  'count(*) OVER (PARTITION BY v / 2)',
])('%s equals its definition on any clocks', (select) => expectAsDefined({ op: 'window', select }));

test('only the partition that changed is computed again', () => {
  const cost = (partitions: number) =>
    lastCost({ op: 'window', select: '*, rank() OVER (PARTITION BY k ORDER BY v)' }, [
      Array.from({ length: partitions * 5 }, (_, v) => [[v % partitions, v], 1]),
      [[[0, 0], -1]],
    ]);
  expect(cost(1000)).toBe(cost(10));
});

test.each([
  ['row_number() OVER ()', [[[1, 2], -1]], /weight −1/],
  ['row_number() OVER ()', [[[1, 2], 1e12]], /more than 8,000,000 rows/],
  ['ntile(v) OVER ()', [[[1, 0], 1]], /argument of ntile must be greater than zero/],
  ['nth_value(k, v) OVER ()', [[[1, 0], 1]], /argument of nth_value must be greater than zero/],
  ['sum(k) OVER (PARTITION BY k / v)', [[[1, 0], 1]], /division by zero/],
])('%s fails on %j', (select, rows, message) => {
  expect(failureOf(() => outputsOf(incrementalNode({ op: 'window', select }, [rows])))?.message).toMatch(
    message,
  );
});

test.each([
  ['rank() OVER (PARTITION BY k), rank() OVER ()', 'same PARTITION BY'],
  ['rank() OVER w', 'window "w" does not exist'],
  ['sum(rank() OVER ()) OVER ()', 'cannot be nested'],
  ['sum(count(*)) OVER ()', 'cannot be nested'],
  ['abs(v) OVER ()', 'not a window function'],
  ['count(DISTINCT v) OVER ()', 'DISTINCT is not implemented'],
  ['rank() FILTER (WHERE true) OVER ()', 'FILTER is not implemented'],
  ['mode() WITHIN GROUP (ORDER BY v) OVER ()', 'ordered-set aggregate'],
  ['lag() OVER ()', 'does not exist'],
  ['sum(v) OVER (ROWS k PRECEDING)', 'must not contain variables'],
  ['sum(v) OVER (ROWS -1 PRECEDING)', 'must not be negative'],
  ['sum(v) OVER (ROWS NULL PRECEDING)', 'must not be null'],
  ['sum(v) OVER (GROUPS 1 PRECEDING)', 'requires an ORDER BY'],
  ['sum(v) OVER (ORDER BY k, v RANGE 1 PRECEDING)', 'exactly one ORDER BY column'],
  ['sum(v) OVER (ORDER BY k RANGE 1.5 PRECEDING)', 'offset type numeric'],
  ['sum(v) OVER (ORDER BY k::text RANGE 1 PRECEDING)', 'column type text'],
])('refuses %s', (select, message) => {
  expect(failureOf(() => start(incrementalNode({ op: 'window', select })))?.message).toContain(message);
});

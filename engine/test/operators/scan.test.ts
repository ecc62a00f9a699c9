import { expect, test } from 'vitest';
import { DataError } from '../../src/algebra/errors.js';
import { parseType, readValue } from '../../src/algebra/sql/index.js';
import { checkPredicate, compile } from '../../src/expression/index.js';
import { interpreter } from '../../src/expression/ranges/interpret.js';
import { holds, Statistics } from '../../src/expression/ranges/range.js';
import { compileSql, Simulation, start, type Json } from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { scanAt } from '../../src/inspect/scans.js';
import { circuit, columns } from '../support/circuits.js';

/** In order, so that a few neighbours make a narrow range. Each list has its type's awkward values. */
const SAMPLES: Record<string, Json[]> = {
  'i integer': [-2147483648, -7, -1, 0, 1, 2, 3, 50, 46341, 2147483647],
  'n numeric': ['-100', '-0.5', '0', '0.49', '1.0', '1.00', '2.5', '3', '1e30'],
  'f float8': ['-Infinity', -1e308, -1, -1e-320, 0, 1e-320, 0.5, 3, 1e308, 'Infinity', 'NaN'],
  's text': ['', '-1', '1', '10', '2', 'A', 'a', 'x'],
  'c char(2)': ['  ', 'a\t', 'a ', 'ab'],
  't timestamp': [
    '2024-12-31 23:00:00',
    '2025-01-30 23:00:00',
    '2025-01-31 01:00:00',
    '2025-02-01 00:00:00',
    '2026-01-01 00:00:00',
  ],
  'j jsonb': [
    '1',
    '[5]',
    '{}',
    '{"k": null}',
    '{"k": "1"}',
    '{"k": "x"}',
    '{"k": 1}',
    '{"k": 1.5}',
    '{"k": 2}',
    '{"k": 3, "o": {"k": 1}}',
    '{"k": 3000000000, "o": {"k": 3}}',
  ],
};
const COLUMNS = Object.keys(SAMPLES).map((text) => ({ name: text[0]!, type: parseType(text.slice(2)) }));

function randomCondition(below: (n: number) => number): string {
  const pick = (...choices: (string | (() => string))[]) => {
    const choice = choices[below(choices.length)]!;
    return typeof choice === 'string' ? choice : choice();
  };
  const compare = () => pick('=', '<>', '<', '<=', '>', '>=');
  const number = (depth: number): string => {
    if (depth === 0) return pick('i', 'i', 'n', 'f', '0', '2', '-1', '1.5');
    const inner = () => number(below(depth));
    return pick(
      () => `(${inner()} ${pick('+', '-', '*', '/')} ${inner()})`,
      () => `(${inner()} ${pick('+', '-', '*', '/')} ${inner()})`,
      () => `${pick('floor', 'ceil', 'round', 'trunc', 'sign', 'abs', '- ')}(${inner()})`,
      () => `(${inner()})::${pick('smallint', 'integer', 'numeric(3, 1)', 'float8', 'real')}`,
      () => `${pick('coalesce', 'greatest', 'least', 'nullif')}(${inner()}, ${inner()})`,
      () => `CASE WHEN ${condition(0)} THEN ${inner()} ${pick('', `ELSE ${inner()}`)} END`,
      () =>
        `(${pick('s', `j -> 'k'`, `j ->> 'k'`, `j -> 'o' ->> 'k'`, `j #> '{o,k}'`, `j #>> '{0}'`, `j ->> 'no'`)})::${pick('integer', 'numeric')}`,
      () => `(extract(${pick('year', 'month', 'hour')} FROM t) - ${pick('0', '2024')})`,
    );
  };
  const condition = (depth: number): string =>
    depth > 0
      ? pick(
          () => `(${condition(depth - 1)} ${pick('AND', 'OR')} ${condition(depth - 1)})`,
          () => `(NOT ${condition(depth - 1)})`,
          () => `((${condition(0)}) IS ${pick('TRUE', 'NOT FALSE', 'NULL')})`,
        )
      : pick(
          () => `${number(below(3))} ${compare()} ${number(0)}`,
          () => `${number(below(3))} ${compare()} ${number(0)}`,
          () =>
            `${number(below(2))} ${pick('IS NULL', 'IS NOT NULL', 'IN (0, 3)', 'NOT IN (1, NULL)', 'BETWEEN 1 AND 2')}`,
          () => `${pick('s', 'c', `j ->> 'k'`, 'lower(s)')} ${compare()} ${pick(`'a'`, `'1'`, `'x'`)}`,
          () =>
            `${pick('t', 't::date', `date_trunc('month', t)`, `t + interval '1 month'`, `t - interval '1 day'`)} ${compare()} ${pick(`'2025-01-31'`, `'2025-02-28 12:00'`)}`,
        );
  return condition(below(3));
}

test('the range of a condition holds its outcome on every row, so a skipped part had no match and no error', () => {
  const below = seededRandom(4);
  let skipped = 0;
  const rounds = Number(process.env.RANDOM_CIRCUITS ?? 600);
  for (let round = 0; round < rounds; round++) {
    const text = randomCondition(below);
    const condition = checkPredicate(text, [{ columns: COLUMNS }]);
    const [evaluate, interpret] = [compile(condition), interpreter(condition)];
    for (let part = 0; part < 20; part++) {
      const spans = Object.values(SAMPLES).map((all) => [
        ...all.slice(below(all.length)).slice(0, 1 + below(4)),
        ...(below(4) ? [] : [null]),
      ]);
      const rows = Array.from({ length: 1 + below(8) }, () =>
        spans.map((span, i) => readValue(span[below(span.length)]!, COLUMNS[i]!.type)),
      );
      const ranges = COLUMNS.map((_, i) => {
        const statistics = new Statistics();
        for (const row of rows) statistics.add(row[i]!);
        return statistics.rangeAmong(rows.length);
      });
      const range = interpret(ranges);
      const isForeseen = (row: (typeof rows)[0]) => {
        try {
          const outcome = evaluate(row);
          return outcome === null ? range.mayBeNull : holds(range, outcome);
        } catch (error) {
          return error instanceof DataError && range.mayFail;
        }
      };
      const missed = rows.find((row) => !isForeseen(row));
      if (missed) expect.fail(`${text} on ${missed.join(' | ')} among\n${rows.join('\n')}`);
      if (!range.mayFail && !holds(range, true)) skipped++;
    }
  }
  expect(skipped).toBeGreaterThan(4 * rounds);
});

test.each([
  [`at >= '2026-01-02 18:00'`, 1],
  [`date_trunc('day', at + interval '6 hours') = '2026-01-03'`, 1],
  [`(payload ->> 'n')::integer * 2 BETWEEN 600 AND 620 OR n IN (1, 2)`, 2],
  [`(payload -> 'n')::numeric < 0 OR payload -> 'missing' IS NOT NULL OR note IS NOT NULL`, 0],
  [`n % 2 = 0`, 10],
  [`n > 2400 AND 1 / (n - 2400) > 0`, 1],
])('of ten parts in time order, %s reads %i', (where, read) => {
  const events = compileSql(`CREATE TABLE events (n int, at timestamp, payload jsonb, note text);
    INSERT INTO events SELECT n, timestamp '2026-01-01' + n * interval '1 minute', jsonb_build_object('n', n)
      FROM generate_series(1, 2560) n;
    CREATE VIEW v AS SELECT * FROM events WHERE ${where};`);
  const simulation = new Simulation(events);
  Array.from(simulation.runTo(0));
  const filter = events.nodes.find(({ op }) => op === 'filter')!;
  const scan = scanAt(simulation, filter.id, 0, 0, 0)!;
  expect([scan.read.length, scan.read.filter(Boolean).length]).toEqual([10, read]);
});

test('a filter on a sliding table finds its rows as lines are used again, and after a tick that fails', () => {
  const run = start(
    circuit([
      { id: 't', op: 'table', columns: columns('n integer') },
      { id: 'f', op: 'filter', inputs: ['t'], where: 'n / 100 IN (3, 17, 40) OR n < 0 AND 1 / (n + 1) > 0' },
      { id: 'o', op: 'output', inputs: ['f'] },
    ]),
    { sorted: true },
  );
  const span = (from: number, to: number) =>
    Array.from({ length: to - Math.max(from, 0) }, (_, i) => Math.max(from, 0) + i);
  for (let end = 150; end < 5000; end += 150) {
    const t = [
      ...span(end - 150, end).map((n) => [[n], 1]),
      ...span(end - 1150, Math.max(end - 1000, 0)).map((n) => [[n], -1]),
    ];
    expect(() => run.step({ t: [...t, [[-1], 1]] })).toThrow('division by zero');
    const expected = span(end - 1000, end).filter((n) => [3, 17, 40].includes(Math.floor(n / 100)));
    expect(run.step({ t }).o).toEqual(expected.map((n) => [[n], 1]));
  }
});

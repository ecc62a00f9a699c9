/** Views that read the clock, against PostgreSQL with the clock in a table. */
import { expect, test } from 'vitest';
import { compileSql, derive, incrementalize, Simulation, start } from '../../../src/index.js';
import { seededRandom } from '../../../src/inspect/equivalence/random-ticks.js';
import { expectSameMeaning } from '../../rewrite/support.js';
import { failureOf } from '../../support/circuits.js';
import { usePostgres } from '../../support/postgres.js';
import { judgeBothForms } from './judge.js';
import { record } from './recording.js';

const postgres = usePostgres();

const TABLES = `CREATE TABLE e (id integer, kind text, at timestamp DEFAULT now(), ms bigint);
  CREATE TABLE k (kind text, lasts interval);`;

const CLOCK_IN_POSTGRES = `CREATE TABLE readings (at timestamp);
  CREATE FUNCTION clock() RETURNS timestamp STABLE RETURN (SELECT max(at) FROM readings);
  CREATE FUNCTION mz_now() RETURNS bigint STABLE RETURN floor(extract(epoch FROM clock()) * 1000);
  CREATE TABLE seen (at timestamp);
  CREATE FUNCTION watermark_ts() RETURNS timestamp STABLE RETURN (SELECT max(at) FROM seen);
  CREATE FUNCTION see() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO seen VALUES (NEW.at); RETURN NEW; END';`;

function forPostgres(rest: string): string {
  const trigger = 'CREATE TRIGGER seeing AFTER INSERT OR UPDATE ON e FOR EACH ROW EXECUTE FUNCTION see();';
  const own = `${TABLES} ${trigger} ${rest}`
    .replaceAll(/SET now = ('.*?')/g, 'INSERT INTO readings VALUES ($1)')
    .replaceAll(/\bnow\(\)|LOCALTIMESTAMP/g, 'clock()')
    .replaceAll('CURRENT_DATE', 'clock()::date');
  return CLOCK_IN_POSTGRES + own;
}

const SCHEDULED = [
  `SELECT id FROM e WHERE at <= now() AND now() < at + interval '5 minutes'`,
  `SELECT kind, count(*) FROM e WHERE at > now() - interval '4 minutes' GROUP BY kind`,
  `SELECT id FROM e WHERE now() - at BETWEEN interval '1 minute' AND interval '6 minutes'`,
  `SELECT id FROM e WHERE mz_now() >= 180000 * (ms / 180000) AND mz_now() < 180000 * (ms / 180000) + 360000`,
  `SELECT id FROM e WHERE mz_now() - ms <= 120000 AND kind <> 'a'`,
  `SELECT id FROM e WHERE mz_now() / 240000 = ms / 240000`,
  `SELECT id FROM e WHERE at::date = CURRENT_DATE`,
  `SELECT id FROM e WHERE date_trunc('hour', LOCALTIMESTAMP) <> date_trunc('hour', at)`,
  `SELECT id FROM e WHERE NOT (at >= now() OR kind = 'b' AND mz_now() > ms + 300000)`,
  `SELECT id FROM e WHERE now() > '2026-03-01 00:03'`,
  `SELECT id FROM e WHERE kind = 'a' AND at + interval '2 minutes' <= watermark_ts() OR kind = 'b'`,
  `SELECT id FROM e WHERE at > watermark_ts() - interval '3 minutes'`,
  `SELECT id FROM e JOIN k USING (kind) WHERE at <= now() AND now() < at + lasts`,
  `SELECT kind FROM k WHERE NOT EXISTS (SELECT FROM e WHERE e.kind = k.kind AND at >= now() - interval '3 minutes')`,
];

const JOINED = [
  `SELECT id, now() - at AS age FROM e WHERE at <= now()`,
  `SELECT now() AS t, mz_now() AS ms, count(*) FROM e`,
  `SELECT at < now() AS past, count(*) FROM e GROUP BY at < now()`,
  `SELECT id FROM e WHERE extract(minute FROM now()) = id OR now() IS NULL`,
  `SELECT id FROM e WHERE at > now() - interval '1 month'`,
  `SELECT id FROM e WHERE at <= now() OR at >= watermark_ts()`,
  `SELECT id, lasts FROM e LEFT JOIN k ON e.kind = k.kind AND now() < at + lasts`,
  `WITH RECURSIVE r (id) AS (SELECT 0 UNION SELECT e.id FROM r JOIN e ON e.id <= r.id + 3 WHERE at < now()) SELECT id FROM r`,
];

const viewsOf = (queries: string[]) => queries.map((query, i) => `CREATE VIEW v${i} AS ${query};`).join('\n');

/** Times are whole minutes around a midnight, so that the clock often lands exactly on a deadline. */
function randomHistory(seed: number): string {
  const below = seededRandom(seed);
  const millisecondsAt = (minute: number) => Date.UTC(2026, 1, 28, 23, 50 + minute);
  const timeAt = (minute: number) => `'${new Date(millisecondsAt(minute)).toISOString().slice(0, 16)}'`;
  let minute = 0;
  const orNull = (value: string | number) => (below(9) ? value : 'NULL');
  const kind = () => orNull(`'${'abc'[below(3)]}'`);
  const near = () => minute + below(12) - 6;
  const row = () =>
    `(${below(12)}, ${kind()}, ${below(5) ? orNull(timeAt(near())) : 'DEFAULT'}, ${orNull(millisecondsAt(near()))})`;
  const advance = () => `SET now = ${timeAt((minute += below(4)))};`;
  const insert = () => `INSERT INTO e VALUES ${row()}, ${row()}, ${row()};`;
  const remove = () => `DELETE FROM e WHERE id % 4 = ${below(4)}${below(3) ? '' : ' AND at < now()'};`;
  const statements = [
    ...[advance, advance, advance, insert, insert, remove],
    () => `UPDATE e SET at = at + interval '3 minutes' WHERE id % 3 = ${below(3)};`,
    () => `INSERT INTO k VALUES (${kind()}, '${below(6)} minutes');`,
    () => `INSERT INTO e (id, ms) SELECT max(id), mz_now() FROM v0;`,
    () => `BEGIN; ${remove()} ${advance()} ${insert()} ${below(3) ? 'COMMIT' : 'ROLLBACK'};`,
  ];
  return [insert(), ...Array.from({ length: 35 }, () => statements[below(statements.length)]!())].join('\n');
}

test.each([1, 2, 3, 4])(
  'temporal views equal PostgreSQL at each clock value, on history %i',
  async (seed) => {
    const rest = viewsOf([...SCHEDULED, ...JOINED]) + randomHistory(seed);
    judgeBothForms(compileSql(TABLES + rest), await record(postgres, forPostgres(rest)));
  },
);

test('every step of their derivation keeps the meaning, and equals the reference evaluator', () => {
  const circuit = compileSql(TABLES + viewsOf([0, 8, 10].map((i) => SCHEDULED[i]!)) + randomHistory(5));
  const steps = derive(circuit);
  expectSameMeaning(circuit, steps, 'temporal views');
  for (const form of [circuit, steps.at(-1)!.circuit]) {
    const simulation = new Simulation(form);
    Array.from(simulation.runTo(30));
    expect(simulation.matchesReference(30)).toBe(true);
  }
});

test.each(SCHEDULED)('%s is scheduled, and never joined with the time', (query) => {
  const { nodes } = compileSql(TABLES + viewsOf([query]));
  const times = nodes.filter(({ op }) => op === 'clock' || op === 'watermark').map(({ id }) => id);
  const readers = nodes.filter(({ inputs }) => inputs?.some((id) => times.includes(id!)));
  expect([...new Set(readers.map(({ op }) => op))]).toEqual(['temporal']);
});

const WINDOW = `CREATE TABLE t (ms bigint, d integer);
  CREATE VIEW v AS SELECT ms, 10 / d AS q FROM t WHERE ms <= mz_now() AND mz_now() < ms + 5000;`;
const setTo = (seconds: number) => [[[new Date(seconds * 1000).toISOString().slice(0, 19)], 1]];

test('a window stores only the rows that are in it or to come, and a tick touches only those that enter or leave', () => {
  const ticks = Array.from({ length: 200 }, (_, second) => ({
    now: setTo(second),
    t: [[[(second + 100) * 1000, 1], 1]],
  }));
  const simulation = new Simulation({ ...incrementalize(compileSql(WINDOW)), ticks });
  Array.from(simulation.runTo(199));
  expect(simulation.cost(199, 'v_timed_t')!.stored).toBe(105);
  expect(simulation.cost(199)!.touched).toBeLessThan(20);
});

test('deleting a row cancels what was scheduled, and a tick that fails leaves the schedule as it was', () => {
  const run = start(incrementalize(compileSql(WINDOW)), { history: false });
  const [good, bad] = [
    [2000, 5],
    [3000, 0],
  ];
  run.step({
    now: setTo(1),
    t: [
      [good, 1],
      [bad, 1],
    ],
  });
  expect(() => run.step({ now: setTo(3) })).toThrow('division by zero');
  expect(run.step({ now: setTo(4), t: [[bad, -1]] }).v).toEqual([[[2000, 2], 1]]);
  expect(() => run.step({ now: setTo(3) })).toThrow(
    'the clock cannot move back, from 1970-01-01 00:00:04 to',
  );
  expect(run.step({ now: setTo(60) }).v).toEqual([[[2000, 2], -1]]);
  expect(run.step({ t: [[good, -1]] }).v).toEqual([]);
});

test.each([
  [`SET now = '2026-01-02';\nSET now = '2026-01-01'`, 'the clock cannot move back', 3],
  [`SET now = 'soon'`, 'invalid input syntax', 2],
  ['RESET now', 'the clock only moves forward', 2],
  ['CREATE VIEW v AS SELECT * FROM k WHERE watermark_ts() IS NULL', 'needs to know the event time', 2],
  [
    'CREATE VIEW v AS SELECT * FROM e WHERE at < watermark_ts();\nINSERT INTO e SELECT * FROM v',
    'cannot read a view with a watermark',
    3,
  ],
  ['CREATE TABLE c (at timestamp CHECK (at < now()))', 'now() is not allowed here', 2],
])('%j is refused', (statements, message, line) => {
  const failure = failureOf(() => compileSql(`${TABLES.replace('\n', '')}\n${statements}`));
  expect(failure).toMatchObject({ message: expect.stringContaining(message), line });
});

test('the clock takes milliseconds and zones, and another id where a table has its name', () => {
  const { ticks } = compileSql(`CREATE TABLE now (n int); SET now = 1500; SET now TO '2026-03-01 09:30+02';`);
  expect(ticks).toEqual([
    { now2: [[['1970-01-01 00:00:01.5'], 1]] },
    { now2: [[['2026-03-01 07:30:00'], 1]] },
  ]);
});

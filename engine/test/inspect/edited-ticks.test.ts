import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { analyze, circuitOf, Holdings, loadParser, Simulation, tickCheckerOf } from '../../src/index.js';

beforeAll(loadParser);

const columns = [{ name: 'n', type: 'integer' }];
const TABLES = circuitOf([
  { id: 'a', op: 'table', columns },
  { id: 'b', op: 'table', columns, constraints: 'UNIQUE (n)' },
]);
const PAGE = { offset: 0, limit: 100 };

const cell = fc.oneof({ weight: 30, arbitrary: fc.nat(5) }, fc.constant('unreadable'));
const entry = fc.array(fc.tuple(fc.tuple(cell), fc.constantFrom(1, 1, 1, -1)), { maxLength: 2 });
const edits = fc.array(
  fc.tuple(fc.nat(4), fc.nat(1), fc.array(fc.record({ a: entry, b: entry }), { maxLength: 2 })),
  { maxLength: 20, size: 'max' },
);

/** The document after each edit. Ticks that an edit leaves alone keep their identity. */
function* documents(series) {
  let ticks = [];
  for (const [at, removed, added] of series)
    yield { ...TABLES, ticks: (ticks = ticks.toSpliced(at, removed, ...added)) };
}

test('a checker that follows edits says what a fresh one does', () => {
  fc.assert(
    fc.property(edits, (series) => {
      const checker = tickCheckerOf(TABLES);
      for (const document of documents(series))
        expect(checker.check(document.ticks)).toEqual(analyze(document).diagnostics[0]);
    }),
  );
});

test('held rows that follow edits are the sum of the entries', () => {
  const sum = circuitOf([
    { id: 'a', op: 'input', columns },
    { id: 'sum', op: 'integrate', inputs: ['a'] },
  ]);
  fc.assert(
    fc.property(
      edits,
      fc.infiniteStream(fc.tuple(fc.nat(5), fc.constantFrom('', '', '1', '2'))),
      (series, looks) => {
        const holdings = new Holdings();
        for (const document of documents(series)) {
          const [tick, search] = looks.next().value;
          const fresh = new Simulation({ ...sum, ticks: document.ticks.map(({ a }) => ({ a })) });
          Array.from(fresh.runTo(tick));
          const expected = fresh.failure ? undefined : fresh.rows('sum', { tick }, { ...PAGE, search });
          expect(holdings.rows(document, 'a', tick, { ...PAGE, search })).toEqual(expected);
        }
      },
    ),
  );
});

test('editing a later tick reads no row of an earlier one', () => {
  let reads = 0;
  const watched = new Proxy([[[1], 1]], { get: (rows, key) => (reads++, rows[key]) });
  const nodes = TABLES.nodes.map((node) => ({ ...node, incremental: ['tick'] }));
  const deleting = (n) => ({ ...TABLES, nodes, ticks: [{ a: watched }, { a: [[[n], -1]] }] });
  const [holdings, simulation] = [new Holdings(), new Simulation(deleting(2))];
  Array.from(simulation.runTo(1));
  expect(simulation.failure?.tick).toBe(1);
  expect(holdings.rows(deleting(2), 'a', 1, PAGE).total).toBe(2);

  reads = 0;
  expect(simulation.adopt(deleting(1))).toBe(true);
  Array.from(simulation.runTo(1));
  expect([simulation.ticks, holdings.rows(deleting(1), 'a', 1, PAGE).total, reads]).toEqual([2, 0, 0]);
});

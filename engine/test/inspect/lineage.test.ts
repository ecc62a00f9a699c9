import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check, type Checked } from '../../src/circuit/check.js';
import { reachable } from '../../src/circuit/graph.js';
import {
  compileSql,
  derive,
  incrementalize,
  parseCircuit,
  Simulation,
  traceRow,
  type Circuit,
  type Entries,
  type Json,
  type Lineage,
} from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { BOUNDS } from '../../src/inspect/why/tracer.js';
import { circuit, columns, loadCase } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';

type Pair = [Json[], number];
type Entry = { source: string; tick: number; row: readonly Json[]; weight: number };

const ALL = { offset: 0, limit: Infinity };

function ran(subject: Circuit, budget?: number): Simulation {
  const simulation = new Simulation(subject, budget);
  Array.from(simulation.runTo(subject.ticks!.length - 1));
  return simulation;
}

const why = (run: Simulation, wire: string, row: readonly Json[], tick: number): Lineage =>
  traceRow(run, { wire, row }, { tick })!(Infinity);

const entriesOf = ({ entries }: Lineage): Entry[] =>
  entries.flatMap(({ id, rows }) =>
    rows.map(({ json, time, weight }) => ({ source: id, tick: time[0]!, row: json, weight })),
  );

const describeEntry = ({ source, tick, row, weight }: Entry) =>
  `${tick} ${source} ${weight > 0 ? '+' : ''}${weight} ${row.join()}`;

const listed = (lineage: Lineage) => entriesOf(lineage).map(describeEntry).sort();

function withEntries(subject: Circuit, entries: readonly Entry[]): Circuit {
  const ticks = subject.ticks!.map((): Record<string, Json[]> => ({}));
  for (const { source, tick, row, weight } of entries) (ticks[tick]![source] ??= []).push([row, weight]);
  return { ...subject, ticks };
}

function weightOf(run: Simulation, wire: string, row: readonly Json[], tick: number): number {
  const rows = tick < 0 ? [] : run.rows(wire, { tick }, ALL)!.rows;
  return rows.find(({ json }) => JSON.stringify(json) === JSON.stringify(row))?.weight ?? 0;
}

const example = (name: string) =>
  parseCircuit(readFileSync(new URL(`../../../public/examples/${name}.json`, import.meta.url), 'utf8'));

test('a joined row is traced to the same entries at every step of the derivation', () => {
  for (const { circuit: form, rule } of derive(example('large-orders'))) {
    const run = ran(form);
    expect(listed(why(run, 'deliveries', ['Lima', 120], 1)), rule).toEqual([
      '0 customers +1 Bo,Lima',
      '1 orders +1 Bo,120',
    ]);
    expect(listed(why(run, 'deliveries', ['Lima', 120], 2)), rule).toEqual([
      '0 customers +1 Bo,Lima',
      '1 orders +1 Bo,120',
    ]);
    expect(listed(why(run, 'deliveries', ['Lima', 120], 3)), rule).toEqual(
      expect.arrayContaining(['1 orders +1 Bo,120', '3 customers -1 Bo,Lima']),
    );
    expect(listed(why(run, 'deliveries', ['Lima', 120], 3)).join(), rule).not.toMatch(/Ada|Kyiv|40/);
  }
});

test('the wires on the way hold the traced rows, and a retracted one shows the weight that it lost', () => {
  const { wires, links, weight, before } = why(ran(example('large-orders')), 'deliveries', ['Oslo', 250], 2);
  expect([before, weight]).toEqual([1, 0]);
  expect(
    Object.fromEntries(
      wires.map(({ id, rows }) => [id, rows.map((row) => `${row.weight} ${row.cells.join()}`)]),
    ),
  ).toEqual({
    orders: ['-1 Ada,250'],
    large: ['-1 Ada,250'],
    customers: ['1 Ada,Oslo'],
    addressed: ['-1 Oslo,250'],
    deliveries: ['-1 Oslo,250'],
  });
  expect(links.map((link) => link.join('>')).sort()).toEqual([
    'addressed>deliveries',
    'customers>addressed',
    'large>addressed',
    'orders>large',
  ]);
});

test('a path is traced to its edges, and its loss to the deleted one, in every form of the recursion', () => {
  for (const { circuit: form, rule } of derive(example('closure-naive'))) {
    const run = ran(form);
    expect(listed(why(run, 'reach', ['a', 'd'], 1)), rule).toEqual([
      '0 edges +1 a,b',
      '0 edges +1 b,c',
      '1 edges +1 c,d',
    ]);
    const lost = listed(why(run, 'reach', ['b', 'd'], 3));
    expect(lost, rule).toEqual(expect.arrayContaining(['1 edges +1 c,d', '3 edges -1 b,c']));
    expect(lost.join(), rule).not.toContain('a,');
  }
});

test('a row inside a loop is traced at its iteration', () => {
  const run = ran(example('closure-incremental'));
  const at = (loop: number) =>
    traceRow(run, { wire: 'paths', row: ['a', 'c'], clock: 'loop' }, { tick: 0, iterations: { loop } })!(9);
  expect(listed(at(0))).toEqual([]);
  expect(listed(at(1))).toEqual(['0 edges +1 a,b', '0 edges +1 b,c']);
  expect(listed(at(2))).toEqual(listed(at(1)));
});

test('integers are traced through z⁻¹, ℐ and 𝒟, and a sum forgets what has cancelled', () => {
  const run = ran(
    circuit(
      [
        { id: 's', op: 'input' },
        { id: 'late', op: 'delay', inputs: ['s'] },
        { id: 'sum', op: 'integrate', inputs: ['s'] },
        { id: 'square', op: 'apply', inputs: ['s'], expression: 'x * x' },
        { id: 'change', op: 'differentiate', inputs: ['square'] },
      ],
      [2, -2, 5, 0, 7, 1, 0].map((s) => ({ s })),
    ),
  );
  const ticks = (wire: string, tick: number) =>
    entriesOf(why(run, wire, [], tick)).map((entry) => entry.tick);
  expect(ticks('late', 3)).toEqual([2]);
  expect(ticks('sum', 6)).toEqual([5, 4, 2]);
  expect(ticks('change', 5)).toEqual([5, 4]);
});

const TABLES = 'CREATE TABLE r (a integer, b integer); CREATE TABLE s (a integer, b integer);';

/** Rows of r and s, none twice. After a load, each tick has one insertion or one deletion. */
function randomEntries(seed: number, length: number): Entry[] {
  const below = seededRandom(seed);
  const unused = ['r', 's'].flatMap((source) =>
    Array.from({ length: 16 }, (_, i) => ({ source, row: [i >> 2, i & 3] })),
  );
  const held: typeof unused = [];
  const move = (from: typeof unused) => from.splice(below(from.length), 1)[0]!;
  return Array.from({ length: 10 + length }, (_, i) => {
    const tick = Math.max(0, i - 10);
    if (tick > 0 && below(2) === 0) return { ...move(held), tick, weight: -1 };
    held.push(move(unused));
    return { ...held.at(-1)!, tick, weight: 1 };
  });
}

const CLOSURE =
  'WITH RECURSIVE p (a, b) AS (SELECT * FROM r UNION SELECT p.a, r.b FROM p JOIN r ON p.b = r.a)';

/** `exact` where each traced row of a snapshot is one that the result would miss. */
test.each([
  ['SELECT r.a, s.b FROM r JOIN s ON r.b = s.a WHERE r.a <> s.b', 'exact'],
  ['SELECT (r.a + s.b) % 2 FROM r JOIN s ON r.b < s.a', 'exact'],
  ['SELECT x.a FROM r x, r y, s z WHERE x.b = y.a AND y.b = z.a AND z.b = x.a', 'exact'],
  ['SELECT a, count(*), sum(b) FROM r GROUP BY a', 'exact'],
  ['SELECT a, b, count(*) OVER (PARTITION BY a) FROM r', 'exact'],
  ['SELECT a, n FROM r, generate_series(1, b) AS n', 'exact'],
  ['SELECT min(r.a), max(s.b) FROM r JOIN s ON r.b = s.a', ''],
  ['SELECT * FROM r ORDER BY b DESC, a LIMIT 2 OFFSET 1', ''],
  ['SELECT a, b, rank() OVER (ORDER BY b) FROM r', ''],
  ['SELECT r.a, r.b, s.b AS c FROM r LEFT JOIN s ON r.b = s.a AND r.a < s.b', ''],
  ['SELECT r.a, s.b FROM r FULL JOIN s ON r.b = s.a', ''],
  ['SELECT * FROM r WHERE NOT EXISTS (SELECT FROM s WHERE s.a = r.b)', ''],
  ['SELECT * FROM r WHERE b IN (SELECT a FROM s)', ''],
  ['SELECT a FROM r EXCEPT SELECT b FROM s', ''],
  ['SELECT a FROM r EXCEPT (SELECT b FROM r EXCEPT SELECT a FROM s)', ''],
  ['SELECT a FROM r INTERSECT ALL SELECT b::numeric FROM s', ''],
  [`${CLOSURE} SELECT * FROM p`, ''],
  [`${CLOSURE} SELECT a, count(*) FROM p GROUP BY a`, ''],
])('brute force agrees on %s', async (query, kind) => {
  const compiled = await compileSql(`${TABLES} CREATE VIEW v AS ${query};`);
  const length = 7;
  let checked = 0;
  for (let seed = 0; seed < 3; seed++) {
    const entries = randomEntries(seed, length);
    const blank = { ...compiled, ticks: Array.from({ length }, (): Entries => ({})) };
    const whole = withEntries(blank, entries);
    const [run, changes] = [ran(whole), ran(incrementalize(whole))];
    const isOf = (entry: Entry) => (other: Entry) => other.source === entry.source && other.row === entry.row;
    const inserted = entries.filter(({ weight }) => weight > 0);
    const without = inserted.map((entry) =>
      ran(
        withEntries(
          blank,
          entries.filter((other) => !isOf(entry)(other)),
        ),
      ),
    );

    for (let tick = 0; tick < length; tick++) {
      for (const { json: row, before, after } of run.diff('v', { tick }, ALL)!.rows) {
        const context = `seed ${seed}, tick ${tick}, row ${row.join()}`;
        const lineages = [why(run, 'v', row, tick), why(changes, 'v', row, tick)];
        const traced = listed(lineages[0]!);
        for (const lineage of lineages) {
          expect(entries.map(describeEntry), context).toEqual(expect.arrayContaining(listed(lineage)));
          // The one entry of a tick is behind whatever changes in it.
          if (tick > 0 && before !== after)
            expect(listed(lineage), context).toContain(describeEntry(entries[10 + tick]!));
        }
        if (after === 0) continue;
        checked++;
        // Every row without which this one would have less weight is traced, and the traced rows are enough.
        const needed = inserted
          .filter((_, i) => weightOf(without[i]!, 'v', row, tick) < after)
          .map(describeEntry);
        expect(traced, context).toEqual(expect.arrayContaining(needed));
        if (kind === 'exact' && before === after) expect(traced, context).toEqual(needed.sort());
        const alone = ran(withEntries(blank, entriesOf(lineages[0]!)));
        expect(weightOf(alone, 'v', row, tick), context).toBeGreaterThan(0);
      }
    }
  }
  expect(checked).toBeGreaterThan(10);
});

/** More rows in never means fewer rows out. The 𝒟 before an ∫ only ends a loop. */
function isMonotone(wire: Checked): boolean {
  const monotone =
    'table filter map join plus distinct union intersect semijoin group flatmap delay integrate enter leave output';
  const endsLoop = ({ node, readers, clock, clocks }: Checked, cone: Set<Checked>) =>
    node.op === 'differentiate' &&
    clock === clocks.length - 1 &&
    readers.every((reader) => reader.node.op === 'leave' || !cone.has(reader));
  const cone = reachable([wire], ({ inputs }) => inputs);
  return [...cone].every(
    (node) => monotone.split(' ').includes(node.node.op) || (node !== wire && endsLoop(node, cone)),
  );
}

test('on random circuits the traced insertions alone give the row of a monotone wire, as drawn and incrementalized', () => {
  let checked = 0;
  for (const { seed, circuit: drawn } of randomCircuits(6_000_000, 120, { incremental: 0, faults: false })) {
    const wires = check(drawn).nodes.filter(
      (wire) =>
        wire.operator.role === 'output' &&
        wire.clocks.length === 1 &&
        wire.inputs[0]!.inputs.length > 0 &&
        isMonotone(wire),
    );
    const cone = reachable(wires, ({ inputs }) => inputs);
    const ids = new Set([...cone].flatMap(({ id, clocks }) => [id, ...clocks]));
    const ticks = drawn.ticks!.map((entries) =>
      Object.fromEntries(Object.entries(entries).filter(([id]) => ids.has(id))),
    );
    const subject = { ...drawn, ticks, nodes: drawn.nodes.filter(({ id }) => ids.has(id)) };
    const runs = [subject, incrementalize(subject), derive(subject).at(-1)!.circuit].map((form) => ran(form));
    const tick = Math.min(...runs.map((run) => run.ticks)) - 1;
    for (const { id } of tick < 0 ? [] : wires) {
      for (const { json } of runs[0]!.rows(id, { tick }, { offset: 0, limit: 3 })!.rows) {
        for (const run of runs) {
          const lineage = why(run, id, json, tick);
          // A wire of changes that takes a copy away is traced to the deletion alone.
          if (lineage.weight < 0) continue;
          const insertions = entriesOf(lineage).filter(({ weight }) => weight > 0);
          expect(
            weightOf(ran(withEntries(subject, insertions)), id, json, tick),
            `seed ${seed}, ${id}`,
          ).toBeGreaterThan(0);
          checked++;
        }
      }
    }
  }
  expect(checked).toBeGreaterThan(200);
});

test('on any wire of random circuits, a row leads to entries that were written, or to a node that makes rows from nothing', () => {
  const operators = new Set<string>();
  for (const { seed, circuit: subject } of randomCircuits(7_000_000, 200, {
    incremental: 25,
    faults: true,
  })) {
    const run = ran(subject);
    const tick = run.ticks - 1;
    for (const { id, node, wireClocks } of tick < 0 ? [] : run.drawn.nodes) {
      const cursor = {
        tick,
        iterations: Object.fromEntries(wireClocks.slice(1).map((scope) => [scope, seed % 2])),
      };
      const [row] = run.rows(id, cursor, ALL)!.rows.filter(({ weight }) => weight !== 0);
      if (!row) continue;
      const { entries, wires, shortfall } = traceRow(run, { wire: id, row: row.json }, cursor)!(Infinity);
      const context = `seed ${seed}, ${id}`;
      expect(shortfall, context).toBeUndefined();
      const makesRows = wires.some((trail) => /^(constant|aggregate|makeset|apply)/.test(trail.id));
      expect(entries.length > 0 || makesRows, context).toBe(true);
      for (const { id: source, rows } of entries) {
        for (const { json, time, weight } of rows) {
          const written = time
            .slice(1)
            .reduce((part, index) => (part as Json[])[index]!, subject.ticks![time[0]!]![source]!);
          const pairs = (typeof written === 'number' ? [[[], written]] : written) as Pair[];
          const same = pairs.filter(([cells]) => JSON.stringify(cells) === JSON.stringify(json));
          expect(
            same.reduce((sum, pair) => sum + pair[1], 0),
            context,
          ).toBe(weight);
        }
      }
      operators.add(node.op);
    }
  }
  expect(operators.size).toBeGreaterThan(28);
});

const COUNT = circuit(
  [
    { id: 't', op: 'table', columns: columns('n integer') },
    { id: 'counted', op: 'aggregate', inputs: ['t'], select: 'count(*)' },
    { id: 'v', op: 'output', inputs: ['counted'] },
  ],
  [
    { t: Array.from({ length: 500 }, (_, n) => [[n], 1]) },
    ...[500, 501, 502, 503, 504, 505].map((n) => ({ t: [[[n], 1]] })),
  ],
);

test('a trace that meets its bounds says so, and keeps the row that changed', () => {
  const bounded = (rows: number, effort: number) =>
    traceRow(ran(COUNT), { wire: 'v', row: [501] }, { tick: 1 }, { ...BOUNDS, rows, effort })!(3);
  expect(bounded(1000, 1e6)).toMatchObject({ shortfall: undefined, entries: [{ total: 501 }] });
  expect(bounded(10, 1e6)).toMatchObject({ shortfall: 'size', entries: [{ total: 10, ticks: [1, 0] }] });
  expect(bounded(1000, 200)).toMatchObject({ shortfall: 'size', entries: [] });
});

test('a trace that runs out of effort has the latest entries', () => {
  const ticks = Array.from({ length: 60 }, (_, n) => ({ t: [[[n], 1]] }));
  const run = ran(incrementalize({ ...COUNT, ticks }));
  const { shortfall, entries } = traceRow(
    run,
    { wire: 'v', row: [60] },
    { tick: 59 },
    { ...BOUNDS, effort: 950 },
  )!(1);
  expect([shortfall, entries[0]!.rows[0]!.time]).toEqual(['size', [59]]);
});

test('a trace through very many ticks stops looking back, and still finishes what it has found', () => {
  const nodes = [
    COUNT.nodes[0]!,
    { id: 'pairs', op: 'join', inputs: ['t', 't'], on: 'l.n = r.n', select: '1 AS one' },
    { id: 'v', op: 'output', inputs: ['pairs'] },
  ];
  const run = ran(
    incrementalize(circuit(nodes, [...Array.from({ length: 60 }, (_, n) => ({ t: [[[n], 1]] })), {}]), {
      optimize: [],
    }),
  );
  const lineage = traceRow(run, { wire: 'v', row: [1] }, { tick: 60 }, { ...BOUNDS, ticks: 200 })!(1);
  expect(lineage).toMatchObject({ shortfall: 'size', entries: [{ total: 60 }] });
});

test('compacted history hides nothing of a table, and is owned up to where it does', () => {
  expect(why(ran(COUNT, 20), 'v', [506], 6)).toMatchObject({
    shortfall: undefined,
    entries: [{ total: 506 }],
  });
  expect(why(ran(incrementalize(COUNT), 20), 'v', [506], 6).shortfall).toBe('history');
});

test('there is nothing to trace on a wire or at a tick that is not there', () => {
  const run = ran(loadCase('closure-naive'));
  expect(traceRow(run, { wire: 'nowhere', row: [] }, { tick: 0 })).toBeUndefined();
  expect(traceRow(run, { wire: 'reach', row: [1, 2] }, { tick: 99 })).toBeUndefined();
});

import { expect, test } from 'vitest';
import { incrementalize, Simulation, start, type Circuit, type Entries } from '../../src/index.js';
import { circuit, columns, failureOf } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';

const ALL = { offset: 0, limit: 1000 };

const evens = (ticks: Entries[]) =>
  circuit(
    [
      { id: 't', op: 'table', columns: columns('n integer') },
      { id: 'even', op: 'filter', inputs: ['t'], where: 'n % 2 = 0' },
      { id: 'out', op: 'output', inputs: ['even'] },
    ],
    ticks,
  );

/** A thousand rows, and then one replaced at each tick. */
const sliding = (length: number) =>
  Array.from({ length }, (_, tick): Entries => ({
    t:
      tick === 0
        ? Array.from({ length: 1000 }, (_, n) => [[n], 1])
        : [
            [[tick - 1], -1],
            [[tick + 999], 1],
          ],
  }));

function ran(subject: Circuit, tick: number, budget?: number): Simulation {
  const simulation = new Simulation(subject, budget);
  Array.from(simulation.runTo(tick));
  return simulation;
}

test('the history of a query on snapshots is charged for its changes, not for ticks times rows', () => {
  const simulation = ran(evens(sliding(200)), 199, 5000);
  expect(simulation.since).toBe(0);
  expect(simulation.rows('out', { tick: 7 }, { offset: 0, limit: 1 })).toMatchObject({
    total: 500,
    rows: [{ json: [8] }],
  });
});

test('past the budget the oldest ticks are compacted, and going there replays them', () => {
  const subject = evens(sliding(400));
  const [bounded, whole] = [ran(subject, 399, 1500), ran(subject, 399)];
  const { since } = bounded;
  expect(since).toBeGreaterThan(100);
  expect(bounded.summary('out', { tick: since - 1 })).toBeUndefined();
  for (const tick of [399, since, 398])
    expect(bounded.diff('t', { tick }, ALL)).toEqual(whole.diff('t', { tick }, ALL));

  Array.from(bounded.runTo(5));
  expect(bounded.diff('out', { tick: 5 }, ALL)).toEqual(whole.diff('out', { tick: 5 }, ALL));
});

test('a wire of changes says when its sum no longer starts at tick 0', () => {
  const bounded = ran(incrementalize(evens(sliding(400))), 399, 1500);
  expect(bounded.diff('out', { tick: 399 }, ALL)!.since).toBe(bounded.since - 1);
});

test('a page of a diff is that part of the whole diff, wherever the cursor has been', () => {
  const simulation = ran(evens(sliding(30)), 29);
  for (const tick of [29, 3, 4, 20, 0]) {
    const whole = ran(evens(sliding(30)), tick).diff('t', { tick }, { offset: 0, limit: 2000 })!;
    for (const offset of [0, 1, 2, 500, 995]) {
      expect(simulation.diff('t', { tick }, { offset, limit: 10 })).toEqual({
        ...whole,
        rows: whole.rows.slice(offset, offset + 10),
      });
    }
  }
});

test('compaction leaves the ticks that remain as they were, in random circuits', () => {
  let compared = 0;
  for (const { seed, circuit: random } of randomCircuits(7_000_000, 120, {
    incremental: 30,
    faults: false,
  })) {
    const [bounded, whole] = [
      start(random, { historyBudget: 1, sorted: true }),
      start(random, { sorted: true }),
    ];
    const ticks = [...random.ticks!, {}, {}];
    if (failureOf(() => ticks.forEach((entries) => [bounded, whole].forEach((run) => run.step(entries)))))
      continue;
    const depthOf = (id?: string): number =>
      id ? 1 + depthOf(random.nodes.find((node) => node.id === id)!.scope) : 0;
    for (const { id, op, scope } of random.nodes.filter(({ op }) => op !== 'scope')) {
      for (const [tick, iteration] of [
        [4, 0],
        [4, 2],
        [6, 1],
      ] as const) {
        const time = [tick, ...Array<number>(depthOf(scope) - (op === 'leave' ? 1 : 0)).fill(iteration)];
        expect(bounded.read(id, time), `seed ${seed}, ${id} at ${time}`).toEqual(whole.read(id, time));
      }
    }
    expect(() => bounded.read('table0', [3])).toThrow('compacted');
    compared++;
  }
  expect(compared).toBeGreaterThan(60);
});

import { expect, test } from 'vitest';
import {
  agreement,
  derive,
  incrementalize,
  Simulation,
  start,
  type Circuit,
  type Summary,
} from '../../src/index.js';
import { circuit, columns, loadCase } from '../support/circuits.js';

const ALL = { offset: 0, limit: 100 };
const RANGE = { from: 0, to: 100 };

function ran(subject: Circuit, tick = subject.ticks!.length - 1): Simulation {
  const simulation = new Simulation(subject);
  Array.from(simulation.runTo(tick));
  return simulation;
}

const brief = ({ positive, negative }: Summary) => `+${positive}−${negative}`;

test('a run reads any wire at any past time', () => {
  const subject = loadCase('nested-matrices');
  const run = start(subject);
  for (const entries of subject.ticks!) run.step(entries);
  expect([run.read('i_both', [3, 3]), run.read('i_both', [1, 2]), run.read('z_both', [2, 1])]).toEqual([
    72, 12, 2,
  ]);
  expect(() => run.read('i_both', [4, 0])).toThrow('Tick 4 has not run');
  expect(() => start(subject, { history: false }).read('i', [0, 0])).toThrow('no history');
});

test('a diff reads the same from a snapshot as from its changes', () => {
  const subject = loadCase('join-distinct');
  const [snapshots, changes] = [ran(subject), ran(incrementalize(subject))].map((run) =>
    run.diff('v', { tick: 4 }, ALL)!,
  );
  expect(snapshots!.rows.map(({ cells, before, change, after }) => [cells, before, change, after])).toEqual([
    [['10', '7'], 1, -1, 0],
    [['40', '1'], 1, 0, 1],
  ]);
  expect(changes).toEqual({ ...snapshots, wire: 'change' });
});

test('rows come sorted, searched and paged', () => {
  const { total, rows } = ran(loadCase('closure-naive')).rows(
    'reach',
    { tick: 4 },
    { offset: 5, limit: 2, search: '6' },
  )!;
  expect([total, rows.map(({ json }) => json)]).toEqual([
    11,
    [
      [6, 1],
      [6, 2],
    ],
  ]);
});

test('the matrix shows a loop that is quiet and then late', () => {
  const { rows } = ran(loadCase('quiet-then-late')).matrix('seen', { tick: 0 }, RANGE, { from: 3, to: 6 });
  expect(rows.map(({ cells }) => cells.map(brief))).toEqual([
    ['+1−0', '+1−0', '+0−0'],
    ['+0−0', '+0−1', '+0−0'],
    ['+0−0', '+1−0', '+1−0'],
  ]);
});

test('a cell knows the cells it was computed from', () => {
  const simulation = ran(loadCase('nested-matrices'));
  const origin = (id: string) =>
    simulation.origins(id, { tick: 2, iterations: { loop: 1 } }).map(({ from, to }) => [from, to]);
  expect(origin('i_outer')).toEqual([
    [
      [0, 1],
      [2, 1],
    ],
  ]);
  expect(origin('d_inner')).toEqual([
    [
      [2, 0],
      [2, 1],
    ],
  ]);
  expect(origin('z_outer')).toEqual([
    [
      [1, 1],
      [1, 1],
    ],
  ]);
});

test('an incremental join shows the sum of each input, at a past tick too', () => {
  const state = ran(incrementalize(loadCase('join-distinct'))).state('joined', { tick: 1 }, ALL);
  expect(state.map(({ rows }) => rows.map(({ json }) => json))).toEqual([
    [
      [10, 1],
      [10, 2],
    ],
    [
      [7, 1],
      [7, 2],
      [9, 3],
    ],
  ]);
});

test('the rows that the expanded circuit touches do not grow with the rows it stores', () => {
  const touched = (name: string, size: number) => {
    const load = (columnsOf: (id: number) => number[]) =>
      Array.from({ length: size }, (_, id) => [columnsOf(id), 1]);
    const ticks = [{ t: load((id) => [id, id, 3]), r: load((id) => [id, id, 6]) }, { t: [[[1, -1, 3], 1]] }];
    return ran({ ...loadCase(name), ticks }).cost(1)!.touched;
  };
  expect(touched('join-distinct-expanded', 2000)).toBe(touched('join-distinct-expanded', 20));
  expect(touched('join-distinct', 2000)).toBeGreaterThan(50 * touched('join-distinct', 20));
});

test('a failed loop keeps its iterations and the earlier ticks on view, and an edit clears it', () => {
  const subject = circuit(
    [
      { id: 'loop', op: 'scope', limit: 5 },
      { id: 'i', op: 'input', scope: 'loop' },
      { id: 'sum', op: 'integrate', inputs: ['i'], scope: 'loop' },
      { id: 'twice', op: 'integrate', inputs: ['sum'], scope: 'loop' },
    ],
    [{ i: [1, -1] }, { i: [1] }],
  );
  const simulation = ran(subject);
  expect(simulation.failure).toMatchObject({ node: 'loop', tick: 1 });
  const row = (tick: number) =>
    simulation.matrix('twice', { tick }, RANGE, RANGE).rows[tick]!.cells.map(({ integer }) => integer);
  expect([row(0), row(1)]).toEqual([
    [1, 1, 1, 1, 1],
    [1, 2, 3, 4, 5],
  ]);

  expect(simulation.adopt({ ...subject, ticks: [{ i: [2, -2] }] })).toBe(false);
  expect(simulation.adopt({ ...subject, ticks: [{ i: [1, -1] }, { i: [3, -3] }] })).toBe(true);
  Array.from(simulation.runTo(1));
  expect(row(1)).toEqual([3, 3, 3]);
});

test('a table that stores nothing still stops at a delete that it cannot honour', () => {
  const table = { id: 't', op: 'table', columns: columns('n integer'), incremental: ['tick'] };
  const simulation = ran(circuit([table], [{ t: [[[1], 1]] }, { t: [[[2], -1]] }, {}]));
  expect([simulation.ticks, simulation.failure?.tick]).toEqual([1, 1]);
});

test('Q and each step agree, and a wrong circuit does not', () => {
  const subject = loadCase('closure-naive');
  const original = ran(subject);
  for (const step of derive(subject)) {
    const run = ran(step.circuit);
    expect(
      subject.ticks!.map((_, tick) => agreement(original, run, step.outputs, tick)!.agree),
    ).not.toContain(false);
  }
  expect(agreement(original, ran(subject), 'changes', 1)!.agree).toBe(false);
});

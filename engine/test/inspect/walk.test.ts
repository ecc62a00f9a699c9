import { expect, test } from 'vitest';
import { moveOf, Simulation, type Circuit } from '../../src/index.js';
import { loadCase } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';

function movesOf(subject: Circuit, tick: number) {
  const run = new Simulation(subject);
  Array.from(run.runTo(tick));
  const total = run.failure ? 0 : moveOf(run, tick, 0)!.count;
  return { run, moves: Array.from({ length: total }, (_, index) => moveOf(run, tick, index)!) };
}

test('a loop is walked once for each iteration, and its ∫ after the last', () => {
  const { run, moves } = movesOf(loadCase('closure-naive'), 0);
  const iterations = run.iterations('loop', { tick: 0 });
  const of = (op: string) => moves.filter(({ node }) => run.drawn.byId.get(node)!.node.op === op);
  expect(iterations).toBeGreaterThan(2);
  expect(of('distinct').map(({ cursor }) => cursor.iterations!.loop)).toEqual([...Array(iterations).keys()]);
  expect(
    of('delay')
      .map(({ kind }) => kind)
      .join(' '),
  ).toBe(Array(iterations).fill('step absorb').join(' '));
  expect(of('leave')).toEqual([moves.at(-2)]);
  expect(moves.at(-1)!.output).toEqual(run.summary('reach', { tick: 0 }));
  expect(moveOf(run, 0, 1e9)).toEqual(moves.at(-1));
});

test('on random circuits every node has its turn, after the wires that it reads', () => {
  for (const { seed, circuit } of randomCircuits(8_000_000, 40, { incremental: 20, faults: false })) {
    const { run, moves } = movesOf(circuit, 1);
    if (run.failure) continue;
    expect(new Set(moves.map(({ node }) => node)).size, `seed ${seed}`).toBe(run.drawn.nodes.length);
    const done = new Set<string>();
    for (const { node, inputs, output, wires, kind } of moves) {
      expect(
        inputs.filter(({ id }) => !done.has(id)),
        `seed ${seed}, ${node}`,
      ).toEqual([]);
      if (kind === 'step') expect(wires.get(node), `seed ${seed}, ${node}`).toEqual(output);
      done.add(node);
      expect([...wires.keys()].filter((id) => !done.has(id))).toEqual([]);
    }
  }
});

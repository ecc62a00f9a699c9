import { expect, test } from 'vitest';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { derive, incrementalize, Simulation, start, type CircuitNode, type Json } from '../../src/index.js';
import { subtract } from '../support/changes.js';
import { circuit, columns, failureOf, loadCase, outputsOf } from '../support/circuits.js';

function closureBySearch(edges: number[][]): Json {
  return [...new Set(edges.map(([from]) => from!))].flatMap((source) => {
    const reached = new Set(edges.filter(([from]) => from === source).map(([, to]) => to!));
    for (const node of reached) for (const [from, to] of edges) if (from === node) reached.add(to!);
    return [...reached].map((target) => [[source, target], 1]);
  });
}

const linear = loadCase('closure-naive');
const nonLinear = {
  ...linear,
  nodes: linear.nodes.map((node) =>
    node.id === 'longer' ? { ...node, inputs: ['previous', 'previous'] } : node,
  ),
};

test.each([
  ['linear', incrementalize(linear)],
  ['linear, from primitives', derive(linear).at(-1)!.circuit],
  ['non-linear', incrementalize(nonLinear)],
  ['non-linear, from primitives', derive(nonLinear).at(-1)!.circuit],
])('incremental closure (%s) equals a graph search under inserts and deletes', (_, subject) => {
  const below = seededRandom(7);
  const run = start(subject, { history: false });
  const edges: number[][] = [];
  let before: Json = [];
  for (let tick = 0; tick < 120; tick++) {
    const entry = Array.from({ length: below(4) }, (): Json => {
      if (below(30) < edges.length) return [edges.splice(below(edges.length), 1)[0]!, -1];
      edges.push([below(12), below(12)]);
      return [edges.at(-1)!, 1];
    });
    const after = closureBySearch(edges);
    expect(subtract(run.step({ edges: entry }).reach!, undefined, 0)).toEqual(subtract(after, before, 0));
    before = after;
  }
});

const inLoop = (nodes: CircuitNode[]) => nodes.map((node) => ({ ...node, scope: 'loop' }));

test('a later tick reads an earlier row as its last value repeated', () => {
  const subject = circuit(
    [
      { id: 'loop', op: 'scope' },
      ...inLoop([
        { id: 'i', op: 'input' },
        { id: 'held', op: 'integrate', inputs: ['i'] },
        { id: 'late', op: 'delay', inputs: ['held'], clock: 'tick' },
        { id: 'sum', op: 'plus', inputs: ['late', 'i'] },
        { id: 'out', op: 'output', inputs: ['sum'] },
      ]),
    ],
    [{ i: [1, 2] }, { i: [0, 0, 0, 0, 10] }],
  );
  expect(outputsOf(subject)).toEqual([{ out: [1, 2, 0] }, { out: [1, 3, 3, 3, 13, 3] }]);
});

test('a cycle may leave a scope and be delayed inside it, on the tick clock', () => {
  const subject = circuit(
    [
      { id: 's', op: 'input' },
      { id: 'sum', op: 'plus', inputs: ['s', 'back'] },
      { id: 'loop', op: 'scope' },
      ...inLoop([
        { id: 'in', op: 'enter', inputs: ['sum'] },
        { id: 'late', op: 'delay', inputs: ['in'], clock: 'tick' },
        { id: 'back', op: 'leave', inputs: ['late'] },
      ]),
      { id: 'out', op: 'output', inputs: ['sum'] },
    ],
    [{ s: 1 }, { s: 2 }, { s: 3 }],
  );
  expect(outputsOf(subject).map(({ out }) => out)).toEqual([1, 3, 6]);
});

function counter(where: string, scope: object = {}) {
  return circuit([
    { id: 'start', op: 'table', columns: columns('n integer') },
    { id: 'loop', op: 'scope', ...scope },
    ...inLoop([
      { id: 'in', op: 'enter', inputs: ['start'] },
      { id: 'all', op: 'plus', inputs: ['in', 'next'] },
      { id: 'previous', op: 'delay', inputs: ['all'] },
      { id: 'small', op: 'filter', inputs: ['previous'], where },
      { id: 'next', op: 'map', inputs: ['small'], select: 'n + 1 AS n' },
      { id: 'total', op: 'leave', inputs: ['all'] },
    ]),
    { id: 'out', op: 'output', inputs: ['total'] },
  ]);
}

test('a long loop that ends is not mistaken for one that does not', () => {
  expect(start(counter('n < 20000'), { history: false }).step({ start: [[[1], 1]] }).out).toHaveLength(
    20_000,
  );
});

test('a loop that never converges names its scope, and the run goes on as if that tick had not been', () => {
  const run = start(incrementalize(counter('n < 2 OR n > 5')), { history: false, sorted: true });
  expect(failureOf(() => run.step({ start: [[[6], 1]] }))).toMatchObject({
    node: 'loop',
    tick: 0,
    message: expect.stringContaining('does not converge'),
  });
  expect(run.step({ start: [[[1], 1]] })).toEqual({
    out: [
      [[1], 1],
      [[2], 1],
    ],
  });
});

test('a scope may set its own limit', () => {
  const failure = failureOf(() => start(counter('n < 50', { limit: 10 })).step({ start: [[[1], 1]] }));
  expect(failure!.message).toContain('after 10 iterations');
});

test('an ∫ whose input settles on something other than zero does not converge', () => {
  const subject = {
    ...linear,
    nodes: linear.nodes.map((node) => (node.id === 'total' ? { ...node, inputs: ['paths'] } : node)),
  };
  expect(failureOf(() => outputsOf(subject))).toMatchObject({
    node: 'loop',
    message: expect.stringContaining('put 𝒟 before it'),
  });
});

test('a tick that disturbs nothing does not run as long as the deepest one before it', () => {
  const chain = Array.from({ length: 500 }, (_, n): Json => [[n, n + 1], 1]);
  const ticks = [{ roots: [[[0], 1]], edges: chain }, { edges: [[[-1, -2], 1]] }];
  const simulation = new Simulation({ ...loadCase('quiet-then-late'), ticks });
  Array.from(simulation.runTo(1));
  expect([0, 1].map((tick) => simulation.iterations('loop', { tick }))).toEqual([503, 2]);
});

test('a loop that swings between two values for ever is given up in every form', () => {
  const swinging = {
    ...linear,
    nodes: linear.nodes.map((node) =>
      node.id === 'all' ? { ...node, op: 'minus', inputs: ['held', 'previous'] } : node,
    ),
  };
  for (const form of [incrementalize(swinging), derive(swinging).at(-1)!.circuit]) {
    const failure = failureOf(() => start(form, { history: false }).step({ edges: [[[1, 2], 1]] }));
    expect(failure).toMatchObject({ node: 'loop', message: expect.stringContaining('does not converge') });
  }
});

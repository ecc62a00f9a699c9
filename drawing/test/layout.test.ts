import { circuitOf, derive, parseCircuit } from '@deltaboard/engine';
import ELK from 'elkjs';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { draw } from '../drawing.js';
import { centre, right } from '../geometry.js';
import { layOut } from '../layout/arrange.js';
import { makeRoom } from '../layout/make-room.js';
import { settle } from '../layout/settle.js';
import { faultsOf } from './faults.js';

const EXAMPLES = new URL('../../public/examples/', import.meta.url);
const example = (file) => parseCircuit(readFileSync(new URL(file, EXAMPLES), 'utf8'));
const elk = new ELK();

const FIGURES = [
  'figure-1.json',
  'figure-2.json',
  'airports.json',
  'while.json',
  'set-operations.json',
  'time-window.json',
  'matrices.json',
];

function expectCleanDerivation(circuit) {
  let boxes = settle(circuit);
  expect(faultsOf(draw(circuit.nodes, boxes))).toEqual([]);
  for (const { title, circuit: step } of derive(circuit).slice(1)) {
    boxes = makeRoom(step.nodes, boxes, 'when worthwhile');
    expect(faultsOf(draw(step.nodes, boxes)), title).toEqual([]);
  }
}

test.each(FIGURES)(
  '%s is laid out, and every step of its derivation placed, without a fault',
  async (file) => {
    expectCleanDerivation(await layOut(example(file), elk));
  },
);

test.each(['join-distinct.json', 'closure-naive.json', 'airports.json'])(
  'the derivation of %s is placed from its own positions without a fault',
  (file) => {
    expectCleanDerivation(example(file));
  },
);

test('the delay that closes a loop is drawn turned round, and the other delays are not', async () => {
  const circuit = await layOut(example('figure-2.json'), elk);
  const { ports } = draw(circuit.nodes, settle(circuit));
  expect([...ports].filter(([, { reversed }]) => reversed).map(([id]) => id)).toEqual(['previous']);
});

const chain = (...ids) =>
  ids.map((id, i) => (i === 0 ? { id, op: 'input' } : { id, op: 'negate', inputs: [ids[i - 1]] }));

test('a new node that fits on its wire moves nothing', () => {
  const before = settle({ ...circuitOf(chain('a', 'c')), layout: { a: [0, 0], c: [400, 0] } });
  const after = makeRoom(chain('a', 'b', 'c'), before, 'when worthwhile');
  expect([after.get('a'), after.get('c')]).toEqual([before.get('a'), before.get('c')]);
  expect(centre(after.get('b')).y).toBe(centre(before.get('a')).y);
});

test('a new node that does not fit parts its neighbours, and the larger side stays put', () => {
  const before = settle({
    ...circuitOf(chain('a', 'c', 'd')),
    layout: { a: [0, 0], c: [100, 0], d: [200, 0] },
  });
  const after = makeRoom(chain('a', 'b', 'c', 'd'), before, 'when worthwhile');
  expect([after.get('c'), after.get('d')]).toEqual([before.get('c'), before.get('d')]);
  expect(right(after.get('a'))).toBeLessThan(after.get('b').x);
  expect(right(after.get('b'))).toBeLessThan(after.get('c').x);
});

test('an unfinished drawing is laid out: loops without a delay, missing inputs, empty and circular scopes', async () => {
  const circuit = circuitOf([
    { id: '__proto__', op: 'plus', inputs: ['a "b"', 'nobody'] },
    { id: 'a "b"', op: 'negate', inputs: ['__proto__'], scope: 'nowhere' },
    { id: 'self', op: 'delay', inputs: ['self'], scope: 'x' },
    { id: 'x', op: 'scope', scope: 'y' },
    { id: 'y', op: 'scope', scope: 'x' },
    { id: 'empty', op: 'scope' },
    { id: 'odd', op: 'unheard-of', inputs: ['x', null] },
  ]);
  for (const placed of [await layOut(circuit, elk), circuit]) {
    const boxes = settle(placed);
    expect([...boxes.values()].filter(({ x, y }) => Number.isFinite(x + y))).toHaveLength(7);
    expect(faultsOf(draw(circuit.nodes, boxes))).toEqual([]);
  }
});

import { circuitOf, parseCircuit, printCircuit } from '@deltaboard/engine';
import { expect, test } from 'vitest';
import { fragmentOf, insertFragment } from '../edits/fragments.js';
import { dissolve, removeNodes } from '../edits/removal.js';
import { enclose, moveToScopes } from '../edits/scoping.js';
import { disconnect, moveHead } from '../edits/wiring.js';
import { notationOf } from '../../../drawing/notation.js';

const circuit = {
  ...circuitOf([
    { id: '__proto__', op: 'input' },
    { id: 'loop', op: 'scope' },
    { id: 'in', op: 'enter', inputs: ['__proto__'], scope: 'loop' },
    {
      id: 'sum',
      op: 'integrate',
      inputs: ['in'],
      scope: 'loop',
      clock: 'loop',
      incremental: ['loop', 'tick'],
    },
    { id: 'out', op: 'leave', inputs: ['sum'], scope: 'loop' },
    { id: 'all', op: 'plus', inputs: ['__proto__', 'out', '__proto__'] },
    { id: 'less', op: 'minus', inputs: ['all', 'out'] },
  ]),
  ticks: JSON.parse('[{"__proto__":1},{},{"__proto__":3}]'),
};
const nodeOf = ({ nodes }, id) => nodes.find((node) => node.id === id);

test('removing a frame removes its contents and every mention of them', () => {
  expect(removeNodes(circuit, ['loop']).nodes).toEqual([
    { id: '__proto__', op: 'input' },
    { id: 'all', op: 'plus', inputs: ['__proto__', '__proto__'] },
    { id: 'less', op: 'minus', inputs: ['all', null] },
  ]);
});

test('removing a source removes its entries and keeps the ticks', () => {
  expect(JSON.stringify(removeNodes(circuit, ['__proto__']).ticks)).toBe('[{},{},{}]');
});

test('dissolving a frame keeps its contents and drops its clock from them', () => {
  expect(nodeOf(dissolve(circuit, 'loop'), 'sum')).toEqual({
    id: 'sum',
    op: 'integrate',
    inputs: ['in'],
    incremental: ['tick'],
  });
});

test('a new frame goes inside the scope that holds the whole selection', () => {
  const { circuit: nested, frame } = enclose(circuit, ['sum', 'in']);
  expect(nodeOf(nested, frame).scope).toBe('loop');
  expect(nodeOf(nested, 'sum')).toEqual({ ...nodeOf(circuit, 'sum'), scope: frame });
});

test('a source that enters a scope and leaves it again has its entries back', () => {
  const inside = moveToScopes(circuit, new Map([['__proto__', 'loop']]));
  expect(JSON.stringify(inside.ticks)).toBe('[{"__proto__":[1]},{},{"__proto__":[3]}]');
  expect(printCircuit(moveToScopes(inside, new Map([['__proto__', undefined]])))).toBe(printCircuit(circuit));
});

test('a sum keeps two ports, and a wire moved to the other port of a node swaps with it', () => {
  const cut = disconnect(circuit, [
    { node: 'all', port: 0 },
    { node: 'all', port: 2 },
  ]);
  expect(nodeOf(cut, 'all').inputs).toEqual([null, 'out']);
  expect(
    nodeOf(moveHead(circuit, { node: 'less', port: 0 }, { node: 'less', port: 1 }), 'less').inputs,
  ).toEqual(['out', 'all']);
});

test('a pasted copy has its own ids, wires, clocks and entries', () => {
  const copied = parseCircuit(printCircuit(fragmentOf(circuit, ['__proto__', 'loop', 'less'])));
  const pasted = insertFragment(circuit, copied).circuit;
  expect(nodeOf(pasted, 'sum2')).toEqual({
    id: 'sum2',
    op: 'integrate',
    inputs: ['in2'],
    scope: 'loop2',
    clock: 'loop2',
    incremental: ['loop2', 'tick'],
  });
  expect(nodeOf(pasted, 'less2').inputs).toEqual([null, 'out2']);
  expect(JSON.stringify(pasted.ticks[2])).toBe('{"__proto__":3,"__proto__2":3}');
});

test.each([
  [{ op: 'filter' }, ['tick'], false, 'σ'],
  [{ op: 'filter' }, ['tick'], true, '↑σ'],
  [{ op: 'plus' }, ['tick'], true, '+'],
  [{ op: 'apply' }, ['tick'], true, '↑f'],
  [{ op: 'delay' }, ['tick', 'loop'], false, '↑z⁻¹'],
  [{ op: 'delay', clock: 'tick' }, ['tick', 'loop'], true, 'z⁻¹'],
  [{ op: 'enter' }, ['tick', 'loop'], true, '↑δ₀'],
  [{ op: 'join', incremental: ['tick'] }, ['tick'], false, '(↑⋈)^Δ'],
  [{ op: 'join', incremental: ['loop'] }, ['tick', 'loop'], true, '↑(↑⋈)^Δ'],
  [{ op: 'join', incremental: ['loop', 'tick'] }, ['tick', 'loop'], true, '(↑(↑⋈)^Δ)^Δ'],
])('%j on %j, lifted: %s, is written %s', (node, clocks, lifted, notation) => {
  expect(notationOf({ id: 'n', ...node }, clocks, lifted)).toBe(notation);
});

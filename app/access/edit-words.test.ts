import { circuitOf } from '@deltaboard/engine';
import { expect, test } from 'vitest';
import { removeNodes } from '../canvas/edits/removal.js';
import { connect, moveHead } from '../canvas/edits/wiring.js';
import { group, withCollapsed } from '../subcircuits/edits.js';
import { describeEdit } from './edit-words.js';

const circuit = {
  ...circuitOf([
    { id: 'a', op: 'input' },
    { id: 'b', op: 'input' },
    { id: 'less', op: 'minus', inputs: ['a', 'b'] },
  ]),
  layout: { a: [0, 0], b: [0, 100], less: [200, 0] },
};
const grouped = group(circuit, ['b', 'less'], 'rest');

test.each([
  [circuit, removeNodes(circuit, ['b']), 'Removed Input b.'],
  [removeNodes(circuit, ['b']), circuit, 'Added Input b.'],
  [
    circuit,
    connect(circuit, 'a', { node: 'less', port: 1 }),
    'Disconnected b from less. Connected a to less.',
  ],
  [circuit, moveHead(circuit, { node: 'less', port: 0 }, { node: 'less', port: 1 }), 'Rewired less.'],
  [circuit, { ...circuit, layout: { ...circuit.layout, a: [4, 0] } }, 'Moved a.'],
  [
    circuit,
    { ...circuit, nodes: circuit.nodes.with(0, { id: 'a', op: 'input', columns: [] }) },
    'Changed a.',
  ],
  [circuit, grouped, 'Made subcircuit rest.'],
  [grouped, withCollapsed(grouped, 'rest', true), 'Collapsed rest.'],
  [circuit, { ...circuit, title: 'Typing' }, ''],
])('edit %# is put into words', (before, after, words) => {
  expect(describeEdit(before, after)).toBe(words);
});

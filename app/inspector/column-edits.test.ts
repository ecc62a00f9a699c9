import { circuitOf } from '@deltaboard/engine';
import { expect, test } from 'vitest';
import { withColumnAdded, withColumnRemoved, withColumnRetyped } from './column-edits.js';

const columns = [{ name: 'price', type: 'numeric' }];

test('rows are rewritten inside the lists of a scope, and other entries keep their identity', () => {
  const node = { id: '__proto__', op: 'input', scope: 'loop', columns };
  const other = [[[1], 1]];
  const ticks = [{ ['__proto__']: [[], [[['3.00'], 2]]], other }];
  const circuit = { ...circuitOf([node, { id: 'loop', op: 'scope' }]), ticks };
  const [edited] = withColumnRetyped(circuit, node, 0, 'int').ticks;
  expect(Object.entries(edited)[0]).toEqual(['__proto__', [[], [[[3], 2]]]]);
  expect(edited.other).toBe(other);
});

test('a value that does not fit the new type refuses the edit, or becomes NULL when forced', () => {
  const node = { id: 'c', op: 'constant', columns, value: [[['3.50'], 1]] };
  const circuit = circuitOf([node]);
  expect(() => withColumnRetyped(circuit, node, 0, 'integer')).toThrow('3.50');
  expect(withColumnRetyped(circuit, node, 0, 'integer', true).nodes[0].value).toEqual([[[null], 1]]);
});

test('a source that changes between integers and rows starts with no values', () => {
  const node = { id: 's', op: 'input' };
  const withRows = withColumnAdded({ ...circuitOf([node]), ticks: [{ s: 4 }] }, node);
  expect(withRows.ticks).toEqual([{}]);
  expect(withColumnRemoved(withRows, withRows.nodes[0], 0).nodes).toEqual([node]);
});

/**
 * G_p(a)[k] = the part of a whose key p(x) is k.
 *
 *     G by left(name, 1)   {joe +1, anne −1}  =  {a ↦ {anne −1}, j ↦ {joe +1}}
 */
import { checkSelect } from '../expression/index.js';
import { columnItems } from './columns.js';
import { columnsOf, projected } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

export const group: Operator = {
  op: 'group',
  name: 'Group',
  glyph: 'G',
  family: 'Groups',
  help: 'Sorts rows into groups by a key, giving an indexed Z-set. It is linear: a change can be grouped by itself.',
  equation: String.raw`G_p(a)[k] = \sum_{p(x) = k} a[x] \cdot x`,
  ports: ['rows'],
  parameters: [
    { name: 'by', label: 'Key', kind: 'select', example: 'city', help: 'The columns of the key.' },
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      optional: true,
      help: 'The rows within a group. By default, every column that is not part of the key.',
    },
  ],
  algebra: 'linear',
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs) {
    node.expect(inputs, 'zset');
    const input = inputs[0]!;
    const keys = node.code('by', (text) => checkSelect(text, inputs));
    const isKey = (index: number): boolean =>
      keys.some(({ expr }) => expr.kind === 'column' && expr.index === index);
    const values =
      node.optionalCode('select', (text) => checkSelect(text, inputs)) ??
      columnItems(input.columns).filter((_, index) => !isKey(index));
    const items = [...keys, ...values];
    return projected(node, input, { kind: 'indexed', columns: columnsOf(items), keys: keys.length }, items);
  },
};

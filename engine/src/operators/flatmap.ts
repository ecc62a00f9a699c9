/**
 * flatmap(g)[(k, x)] = g[k][x]: the inverse of grouping.
 *
 *     flatmap {a ↦ {anne −1}, j ↦ {joe +1}}  =  {(a, anne) −1, (j, joe) +1}
 */
import { zsetOf } from '../algebra/wire-type.js';
import { checkSelect } from '../expression/index.js';
import { columnItems } from './columns.js';
import { columnsOf, projected } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

export const flatmap: Operator = {
  op: 'flatmap',
  name: 'Flatmap',
  glyph: 'flatmap',
  family: 'Groups',
  help: 'Turns groups back into rows: one for each member of each group, with its key in front.',
  equation: String.raw`\mathrm{flatmap}(g)[(k, x)] = g[k][x]`,
  ports: ['groups'],
  parameters: [
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      optional: true,
      help: 'Over the key’s and the member’s columns. By default, all of them.',
    },
  ],
  algebra: 'linear',
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs) {
    node.expect(inputs, 'indexed');
    const input = inputs[0]!;
    const items =
      node.optionalCode('select', (text) => checkSelect(text, inputs)) ?? columnItems(input.columns);
    return projected(node, input, zsetOf(columnsOf(items)), items);
  },
};

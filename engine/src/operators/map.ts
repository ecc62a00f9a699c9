/**
 * π_f(m)[y] = the sum of m[x] over all x with f(x) = y.
 *
 *     π n % 2   {1 +1, 2 +1, 3 +1}  =  {0 +1, 1 +2}
 */
import { zsetOf } from '../algebra/wire-type.js';
import { checkSelect } from '../expression/index.js';
import { columnsOf, projected } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

export const map: Operator = {
  op: 'map',
  name: 'Map',
  glyph: 'π',
  family: 'Relational',
  help: 'Rewrites each row with a select list. Rows that become equal add their weights.',
  equation: String.raw`\pi_f(m)[y] = \sum_{f(x) = y} m[x]`,
  ports: ['rows'],
  parameters: [
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      initial: '*',
      example: 'id, price * 2 AS doubled',
      help: 'The columns of the new row.',
    },
  ],
  algebra: 'linear',
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs) {
    node.expect(inputs, 'zset');
    const items = node.code('select', (text) => checkSelect(text, inputs));
    return {
      ...projected(node, inputs[0]!, zsetOf(columnsOf(items)), items),
      block: { conjuncts: [], items },
    };
  },
};

/**
 * (a + b)[x] = a[x] + b[x].
 *
 *     {x +1, y +1} + {y −1, z +2}  =  {x +1, z +2}
 */
import { lazySum } from '../algebra/zset.js';
import { onWholeRows } from './columns.js';
import type { Operator } from './operator.js';

export const plus: Operator = {
  op: 'plus',
  name: 'Plus',
  glyph: '+',
  family: 'Arithmetic',
  help: 'Adds integers, or adds the weights of equal rows, as UNION ALL does. Columns match by position.',
  equation: String.raw`(a + b)[x] = a[x] + b[x]`,
  ports: ['a', 'b'],
  variadic: true,
  parameters: [],
  algebra: 'linear',
  keepsType: true,
  nonNegative: 'inputs',
  ignoresCounts: true,
  check: (_, inputs) => onWholeRows(inputs, (...terms) => lazySum(terms)),
};

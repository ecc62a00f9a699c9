/**
 * (a − b)[x] = a[x] − b[x].
 *
 *     {x +1} − {x +1, y +1}  =  {y −1}
 */
import { difference } from '../algebra/zset.js';
import { onWholeRows } from './columns.js';
import type { Operator } from './operator.js';

export const minus: Operator = {
  op: 'minus',
  name: 'Minus',
  glyph: '−',
  family: 'Arithmetic',
  help: 'Subtracts the second input from the first. Weights may go negative, so this is not yet EXCEPT.',
  equation: String.raw`(a - b)[x] = a[x] - b[x]`,
  ports: ['+', '−'],
  parameters: [],
  algebra: 'linear',
  keepsType: true,
  check: (_, inputs) => onWholeRows(inputs, difference),
};

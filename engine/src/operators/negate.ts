/** (−a)[x] = −a[x]: insertions become deletions. */
import { difference, ZERO } from '../algebra/zset.js';
import { onWholeRows } from './columns.js';
import type { Operator } from './operator.js';

export const negate: Operator = {
  op: 'negate',
  name: 'Negate',
  glyph: '−x',
  family: 'Arithmetic',
  help: 'Flips the sign of an integer or of every weight.',
  equation: String.raw`(-a)[x] = -a[x]`,
  ports: ['a'],
  parameters: [],
  algebra: 'linear',
  keepsType: true,
  check: (_, inputs) => onWholeRows(inputs, (value) => difference(ZERO, value)),
};

/**
 * H(i, d) = distinct(i + d) − distinct(i). Only rows of d can cross zero, so only they are looked at.
 *
 *     H({a +1, b +2}, {a −1, b −1, c +5})  =  {a −1, c +1}
 */
import { ZSet, type Collection } from '../algebra/zset.js';
import { onWholeRows } from './columns.js';
import type { Operator } from './operator.js';

function crossings(state: Collection, change: Collection): ZSet {
  const output = new ZSet();
  change.forEach((row, weight, hash) => {
    const before = state.weight(row, hash);
    output.add(row, Number(before + weight > 0) - Number(before > 0), hash);
  });
  return output;
}

export const h: Operator = {
  op: 'h',
  name: 'Zero crossing',
  glyph: 'H',
  family: 'Relational',
  help: 'The change to distinct, from the old state and the change to it: +1 where a row’s weight turns positive, −1 where it stops being so.',
  equation: String.raw`H(i, d) = \mathrm{distinct}(i + d) - \mathrm{distinct}(i)`,
  ports: ['state', 'change'],
  parameters: [],
  algebra: 'opaque',
  keepsType: true,
  check(node, inputs) {
    node.expect(inputs, 'zset', 'indexed');
    return onWholeRows(inputs, crossings);
  },
};

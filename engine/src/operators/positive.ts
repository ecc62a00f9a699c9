/**
 * m⁺[x] = max(m[x], 0).
 *
 *     {a +3, b −1}⁺  =  {a +3}
 */
import { reweighting } from './kernels/reweighting.js';
import type { Operator } from './operator.js';

export const positive: Operator = {
  op: 'positive',
  name: 'Positive part',
  glyph: 'max 0',
  family: 'Sets',
  help: 'Turns a Z-set into a bag: rows of positive weight keep it, and the others go.',
  equation: String.raw`m^{+}[x] = \max(m[x], 0)`,
  ports: ['rows'],
  parameters: [],
  algebra: 'keyed',
  keepsType: true,
  nonNegative: 'always',
  check(node, inputs) {
    node.expect(inputs, 'zset', 'indexed');
    return reweighting(inputs[0]!, (weight) => Math.max(weight, 0));
  },
};

/**
 * distinct(m)[x] = 1 where m[x] > 0, else 0.
 *
 *     distinct {a +3, b −1}  =  {a +1}
 */
import { reweighting } from './kernels/reweighting.js';
import type { Operator } from './operator.js';

export const distinct: Operator = {
  op: 'distinct',
  name: 'Distinct',
  glyph: 'distinct',
  family: 'Relational',
  help: 'Turns a Z-set into a set: weight 1 for each row of positive weight. It is not linear, so it needs the whole collection.',
  equation: String.raw`\mathrm{distinct}(m)[x] = \begin{cases} 1 & \text{if } m[x] > 0 \\ 0 & \text{otherwise} \end{cases}`,
  ports: ['rows'],
  parameters: [],
  algebra: 'keyed',
  keepsType: true,
  nonNegative: 'always',
  check(node, inputs) {
    node.expect(inputs, 'zset', 'indexed');
    return reweighting(inputs[0]!, (weight) => (weight > 0 ? 1 : 0));
  },
};

/** a ∖ b = distinct(a − b) on sets. A bag is made a set first, or two copies in a would survive one in b. */
import { widenedParts } from './columns.js';
import type { Operator } from './operator.js';
import { byWeights, SET_OPERATION } from './set-operation.js';

export const except: Operator = {
  ...SET_OPERATION,
  op: 'except',
  name: 'Except',
  glyph: '∖',
  help: 'The rows of the first input that are not in the second, once each.',
  equation: String.raw`a \setminus b = \mathrm{distinct}(\mathrm{distinct}(a) - b)`,
  check(node, inputs) {
    const { type, define } = byWeights(node, inputs, (a, b) => Number(Number(a > 0) - b > 0));
    return {
      type,
      define,
      parts(sketch, both) {
        const [a, b] = widenedParts(sketch, both, inputs, type);
        const difference = sketch.add('difference', 'minus', [sketch.add('left_set', 'distinct', [a!]), b!]);
        return sketch.add('set', 'distinct', [difference]);
      },
    };
  },
};

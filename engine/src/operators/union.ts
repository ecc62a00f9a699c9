/** a ∪ b = distinct(a + b). UNION ALL is the sum alone. */
import type { Operator } from './operator.js';
import { byWeights, SET_OPERATION } from './set-operation.js';

export const union: Operator = {
  ...SET_OPERATION,
  op: 'union',
  name: 'Union',
  glyph: '∪',
  help: 'The rows that are in either input, once each. For UNION ALL use Plus.',
  equation: String.raw`a \cup b = \mathrm{distinct}(a + b)`,
  check: (node, inputs) => ({
    ...byWeights(node, inputs, (a, b) => Number(a + b > 0)),
    parts: (sketch, both) => sketch.add('set', 'distinct', [sketch.add('sum', 'plus', both)]),
  }),
};

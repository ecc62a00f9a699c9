/** EXCEPT ALL: each copy in b takes away one copy in a, and the count never goes below zero. */
import type { Operator } from './operator.js';
import { byWeights, SET_OPERATION } from './set-operation.js';

export const exceptall: Operator = {
  ...SET_OPERATION,
  op: 'exceptall',
  name: 'Except all',
  glyph: '∖ all',
  help: 'Each copy of a row in the second input takes away one copy in the first.',
  equation: String.raw`(a \setminus_{\text{all}} b)[x] = \max(a[x] - b[x], 0)`,
  check: (node, inputs) => ({
    ...byWeights(node, inputs, (a, b) => Math.max(a - b, 0)),
    parts: (sketch, both) => sketch.add('left', 'positive', [sketch.add('difference', 'minus', both)]),
  }),
};

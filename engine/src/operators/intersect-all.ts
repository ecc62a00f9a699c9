/** INTERSECT ALL: min(a, b) = a − max(a − b, 0). */
import type { Operator } from './operator.js';
import { byWeights, SET_OPERATION } from './set-operation.js';

export const intersectall: Operator = {
  ...SET_OPERATION,
  op: 'intersectall',
  name: 'Intersect all',
  glyph: '∩ all',
  help: 'Each row as many times as the input that has fewer copies of it.',
  equation: String.raw`(a \cap_{\text{all}} b)[x] = \min(a[x], b[x])`,
  nonNegative: 'inputs',
  check: (node, inputs) => ({
    ...byWeights(node, inputs, Math.min),
    parts: (sketch, both) =>
      sketch.add('shared', 'minus', [both[0]!, sketch.add('surplus', 'exceptall', both)]),
  }),
};

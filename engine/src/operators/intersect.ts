/** a ∩ b is the join of a and b on every column. Two sets join to a set; the distinct is for bags. */
import { sameRowCondition, widenedParts } from './columns.js';
import type { Operator } from './operator.js';
import { byWeights, SET_OPERATION } from './set-operation.js';

export const intersect: Operator = {
  ...SET_OPERATION,
  op: 'intersect',
  name: 'Intersect',
  glyph: '∩',
  help: 'The rows that are in both inputs, once each. NULLs count as equal.',
  equation: String.raw`a \cap b = \mathrm{distinct}(a \bowtie_{\text{all columns}} b)`,
  check(node, inputs) {
    const { type, define } = byWeights(node, inputs, (a, b) => Number(a * b > 0));
    return {
      type,
      define,
      parts(sketch, both) {
        const on = sameRowCondition(inputs[0]!.columns, inputs[1]!.columns);
        const pairs = sketch.add('pairs', 'join', widenedParts(sketch, both, inputs, type), {
          on,
          select: 'l.*',
        });
        return sketch.add('set', 'distinct', [pairs]);
      },
    };
  },
};

/**
 * a ▷ b = a − a ⋉ b: the rows of a that match nothing in b, with their weights.
 *
 *     {1 +2, 2 +1, NULL +1} ▷ {2 +5}  =  {1 +2, NULL +1}
 */
import { lift } from '../algebra/stream.js';
import { difference } from '../algebra/zset.js';
import { joinCondition } from './join.js';
import { matching } from './matching.js';
import type { Operator } from './operator.js';
import { semijoin } from './semijoin.js';

export const antijoin: Operator = {
  ...semijoin,
  op: 'antijoin',
  name: 'Antijoin',
  glyph: '⊳',
  help: 'Keeps the left rows that match no right row, as NOT EXISTS and Datalog’s negation do.',
  equation: String.raw`a \mathbin{\triangleright} b = a - a \bowtie \mathrm{distinct}(\pi_{\mathrm{key}}\, b)`,
  check(node, inputs) {
    const { matched, draw } = matching(joinCondition(node, inputs), inputs);
    return {
      type: inputs[0]!,
      define: lift((a, b) => difference(a, matched(a, b))),
      parts: (sketch, [a, b]) => sketch.add('unmatched', 'minus', [a!, draw(sketch, a!, b!)]),
    };
  },
};

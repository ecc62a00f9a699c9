/**
 * a ⋉ b: the rows of a that match something in b, with their own weights however many matches they have.
 *
 *     {1 +2, 2 +3} ⋉ {2 +5}  =  {2 +3}
 */
import { lift } from '../algebra/stream.js';
import { JOIN_ALIASES, JOIN_CONDITION, joinCondition } from './join.js';
import { matching } from './matching.js';
import type { Operator } from './operator.js';

export const semijoin: Operator = {
  op: 'semijoin',
  name: 'Semijoin',
  glyph: '⋉',
  family: 'Joins',
  help: 'Keeps the left rows that match some right row, as EXISTS and IN do. More matches do not make more copies.',
  equation: String.raw`a \ltimes b = a \bowtie \mathrm{distinct}(\pi_{\mathrm{key}}\, b)`,
  ports: JOIN_ALIASES,
  aliases: JOIN_ALIASES,
  parameters: [JOIN_CONDITION],
  algebra: 'keyed',
  nonNegative: 'inputs',
  check(node, inputs) {
    const { matched, draw } = matching(joinCondition(node, inputs), inputs);
    return { type: inputs[0]!, define: lift(matched), parts: (sketch, [a, b]) => draw(sketch, a!, b!) };
  },
};

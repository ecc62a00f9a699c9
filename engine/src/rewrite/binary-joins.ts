import { intoParts } from '../circuit/replace.js';
import { mayBeNegative } from '../circuit/signs.js';
import { Parameters } from '../operators/parameters.js';
import { agreeing, named, type LocalLaw } from './law.js';

/** The way from a multi-way join to the paper's primitives. `incrementalize` stops before it, and so keeps Delta-GJ. */
export const binaryJoins: LocalLaw = {
  rule: 'binary-joins',
  title: 'Two inputs at a time',
  formula: String.raw`(r_1 \bowtie r_2 \bowtie r_3)^\Delta = (r_1 \bowtie^\Delta r_2) \bowtie^\Delta r_3`,
  targets: ({ nodes }) => nodes.filter(({ node }) => node.op === 'multijoin'),
  reason: (targets) =>
    `${named(targets)} ${agreeing(targets, 'is', 'are')} written with binary joins, which the bilinear law can expand. ` +
    'The rows are the same, but the cost is not: each join now stores the result of the one before it.',
  whyNot: ({ id }) => `“${id}” is not a multi-way join.`,
  replacer({ nodes }, fresh) {
    const negative = mayBeNegative(nodes);
    return (target) => {
      const { node, operator, inputs } = target;
      const types = inputs.map(({ type }) => type);
      const behaviour = operator.check(new Parameters({ ...node, binary: true }, operator), types);
      return intoParts({ ...target, behaviour }, fresh, negative);
    };
  },
};

import { intoParts } from '../circuit/replace.js';
import { mayBeNegative } from '../circuit/signs.js';
import { agreeing, named, type LocalLaw } from './law.js';

/** Step 1 of the paper's algorithm: write each composite operator with the primitives of Table 1. */
export const definition: LocalLaw = {
  rule: 'definition',
  title: 'Write out the definitions',
  formula: String.raw`a \cup b = \mathrm{distinct}(a + b), \;\ldots`,
  targets: ({ nodes }) => nodes.filter(({ behaviour }) => behaviour.parts),
  reason: (targets) =>
    `${named(targets)} ${agreeing(targets, 'is', 'are')} shorthand for simpler operators, and the laws speak of those.`,
  whyNot: ({ operator }) => `${operator.name} is a primitive already.`,
  replacer({ nodes }, fresh) {
    const negative = mayBeNegative(nodes);
    return (target) => intoParts(target, fresh, negative);
  },
};

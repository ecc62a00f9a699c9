import { withIncremental } from '../circuit/replace.js';
import { agreeing, named, type LocalLaw } from './law.js';

/** Q^Δ = Q where Q(a + b) = Q(a) + Q(b) and Q does not depend on the time. */
export const linear: LocalLaw = {
  rule: 'linear',
  title: 'Linear operators',
  formula: String.raw`Q^\Delta = Q \quad \text{if } Q(a + b) = Q(a) + Q(b)`,
  targets: ({ nodes }) =>
    nodes.filter(({ algebra, incremental }) => algebra === 'linear' && incremental.length > 0),
  reason: (targets) =>
    `${named(targets)} ${agreeing(targets, 'is', 'are')} linear: applied to a change, ` +
    `${agreeing(targets, 'it gives', 'each gives')} the change of its result, so the Δ can be dropped.`,
  replacer: () => (target) => ({ nodes: [withIncremental(target.node, [])] }),
};

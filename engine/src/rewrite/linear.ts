import type { Algebra } from '../operators/operator.js';
import { withIncremental } from '../circuit/replace.js';
import { agreeing, named, wrongClocks, type LocalLaw } from './law.js';

const NOT_LINEAR: Partial<Record<Algebra, string>> = {
  source: 'is a source, with no input to be linear in',
  bilinear: 'is linear in each input but not in both at once: doubling both gives four times the result',
  multilinear: 'is linear in each input but not in all at once',
  keyed: 'is not linear: what a change does to its result depends on the rows that are there already',
};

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
  whyNot: (node) =>
    node.algebra === 'linear'
      ? wrongClocks(node)
      : `“${node.id}” ${NOT_LINEAR[node.algebra] ?? 'is not linear: its result on a sum is not the sum of its results'}.`,
  replacer: () => (target) => ({ nodes: [withIncremental(target.node, [])] }),
};

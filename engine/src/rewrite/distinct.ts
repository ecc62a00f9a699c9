/** (↑distinct)^Δ(d) = H(z⁻¹(ℐ(d)), d). */
import type { Checked } from '../circuit/check.js';
import { onClock, unfolded, without } from '../circuit/replace.js';
import { Sketch } from '../operators/sketch.js';
import { named, wrongClocks, type LocalLaw } from './law.js';

function isDistinct({ node }: Checked): boolean {
  return node.op === 'distinct';
}

function whyNot(node: Checked): string {
  return isDistinct(node) ? wrongClocks(node) : `“${node.id}” is not a distinct.`;
}

/** H is the law for one clock, the innermost. On the others the definition of Δ is written out around it. */
export const nestedDistinct: LocalLaw = {
  rule: 'nested-distinct',
  title: 'Distinct on two clocks',
  formula: String.raw`({\uparrow}({\uparrow}\mathrm{distinct})^\Delta)^\Delta = \mathcal{D} \circ {\uparrow}({\uparrow}\mathrm{distinct})^\Delta \circ \mathcal{I}`,
  isShownSingly: true,
  targets: ({ nodes }) => nodes.filter((node) => isDistinct(node) && node.incremental.length > 1),
  reason: (targets) =>
    `The law for distinct speaks of one clock. In ${named(targets)} the outer Δ is written out as ℐ before and 𝒟 after, ` +
    'which leaves the inner one for that law.',
  whyNot,
  replacer: (_, fresh) => (target) =>
    unfolded(target, without(target.incremental, [Math.max(...target.incremental)]), fresh),
};

export const zeroCrossing: LocalLaw = {
  rule: 'distinct',
  title: 'Distinct becomes H',
  formula: String.raw`({\uparrow}\mathrm{distinct})^\Delta(d) = H(z^{-1}\mathcal{I}d,\; d)`,
  isShownSingly: true,
  targets: ({ nodes }) => nodes.filter((node) => isDistinct(node) && node.incremental.length === 1),
  reason: (targets) =>
    `A row enters or leaves ${named(targets)} only when its weight crosses zero. ` +
    'H looks up the old weight of each row in the change, and no other row.',
  whyNot,
  replacer: (_, fresh) => (target) => {
    const sketch = new Sketch(target.node, fresh);
    const clock = onClock(target.clocks, target.incremental[0]!);
    const change = target.inputs[0]!.id;
    const old = sketch.add('old', 'delay', [sketch.add('state', 'integrate', [change], clock)], clock);
    return { nodes: sketch.finish(sketch.add('crossed', 'h', [old, change])) };
  },
};

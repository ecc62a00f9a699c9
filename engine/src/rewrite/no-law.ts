/** What no law simplifies stays 𝒟 ∘ Q ∘ ℐ. */
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { unfolded, without } from '../circuit/replace.js';
import { kernelClocks } from '../runtime/lower.js';
import { agreeing, idsOf, named, wrongClocks, type LocalLaw, type Rewrite } from './law.js';

const FORMULA = String.raw`Q^\Delta = \mathcal{D} \circ Q \circ \mathcal{I}`;

/** A table's own Δ is no computation: it is the table's entries. */
function clocksToWriteOut(node: Checked): number[] {
  return node.algebra === 'opaque' || node.algebra === 'source'
    ? without(node.incremental, kernelClocks(node))
    : [];
}

export const unfolding: LocalLaw = {
  rule: 'unfold',
  title: 'No shortcut',
  formula: FORMULA,
  targets: ({ nodes }) => nodes.filter((node) => clocksToWriteOut(node).length > 0),
  reason: (targets) =>
    `${named(targets)} ${agreeing(targets, 'is', 'are')} neither linear nor bilinear, so the definition of Δ is written out. ` +
    'Where f(0) is not 0, as for a constant, the first output comes at time 0 even if nothing is put in.',
  whyNot(node) {
    if (node.incremental.length === 0) return wrongClocks(node);
    if (node.algebra === 'source') return `The Δ of “${node.id}” is its entries, as they are written.`;
    return node.algebra === 'keyed'
      ? `“${node.id}” looks only at the keys that changed. Written out, it would recompute them all.`
      : `“${node.id}” has a law of its own, which does better.`;
  },
  replacer: (_, fresh) => (target) => unfolded(target, clocksToWriteOut(target), fresh),
};

/** A step that changes nothing: written out, these would lose their keys and recompute everything. */
export function keyedThatStay({ circuit, nodes }: CheckedCircuit): Rewrite | undefined {
  const kept = nodes.filter(({ algebra, incremental }) => algebra === 'keyed' && incremental.length > 0);
  if (kept.length === 0) return undefined;
  return {
    rule: 'keyed',
    title: 'Only the keys that changed',
    formula: FORMULA,
    reason:
      `No law takes the Δ off ${named(kept)}. But a group’s result depends on that group alone, ` +
      'so only the groups in a change are looked at: the old result is retracted and the new one inserted.',
    circuit,
    before: idsOf(kept),
    after: idsOf(kept),
  };
}

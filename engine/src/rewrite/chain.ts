/** (Q₁ ∘ Q₂)^Δ = Q₁^Δ ∘ Q₂^Δ, and the incremental form of a loop around T is the loop around T^Δ. */
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { components, groupBy, isCyclic } from '../circuit/graph.js';
import { agreeing, idsOf, named, type Fresh, type LawName, type Rewrite } from './law.js';
import { pushIntegrals } from './push.js';

export const CHAIN: LawName = {
  rule: 'chain',
  title: 'Chain rule',
  formula: String.raw`(Q_1 \circ Q_2)^\Delta = Q_1^\Delta \circ Q_2^\Delta`,
};

export const CYCLE: LawName = {
  rule: 'cycle',
  title: 'Cycle rule',
  formula: String.raw`\big(\mathrm{fix}\,\alpha.\, T(s, z^{-1}\alpha)\big)^\Delta = \mathrm{fix}\,\alpha.\, T^\Delta(s, z^{-1}\alpha)`,
};

/** Nodes that ℐ passes in one step: a stretch without feedback, or some whole cycles. */
export interface Layer {
  readonly ids: readonly string[];
  readonly isCycle: boolean;
}

/** Splits a query into layers, each of which reads only earlier ones. */
export function layersOf(query: readonly Checked[]): Layer[] {
  const members = new Set(query);
  const inputsOf = ({ inputs }: Checked): Checked[] => inputs.filter((input) => members.has(input));
  // Even levels hold no cycle, and odd levels only cycles.
  const levels = new Map<Checked, number>();
  for (const component of components(query, inputsOf)) {
    const after = component
      .flatMap(inputsOf)
      .reduce((latest, input) => Math.max(latest, levels.get(input) ?? 0), 0);
    const level = after % 2 === Number(isCyclic(component, inputsOf)) ? after : after + 1;
    for (const node of component) levels.set(node, level);
  }
  return [...groupBy(query, (node) => levels.get(node)!)]
    .sort(([a], [b]) => a - b)
    .map(([level, nodes]) => ({ ids: idsOf(nodes), isCycle: level % 2 === 1 }));
}

export function chain(circuit: CheckedCircuit, { ids, isCycle }: Layer, fresh: Fresh, clock = 0): Rewrite {
  const members = ids.map((id) => circuit.byId.get(id)!);
  const pushed = pushIntegrals(circuit, members, clock, fresh);
  if (isCycle) {
    const reason = `${named(members)} ${agreeing(members, 'forms', 'form')} a feedback loop. ℐ passes it whole: the loop stays as it is drawn, around the incremental form of each operator.`;
    return { ...CYCLE, reason, ...pushed };
  }
  const reason = `Since Q ∘ ℐ = ℐ ∘ Q^Δ, ℐ moves past ${named(members)}, and each operator that it passes is left working on changes.`;
  return { ...CHAIN, reason, ...pushed };
}

import type { Checked, CheckedCircuit } from '../circuit/check.js';
import type { Circuit } from '../circuit/document.js';
import { replaceNodes, type Replacement } from '../circuit/replace.js';

/** One use of a law. */
export interface Rewrite {
  readonly rule: string;
  readonly title: string;
  /** The law, in TeX. */
  readonly formula: string;
  /** Why it applies here, in plain text. */
  readonly reason: string;
  readonly circuit: Circuit;
  /** The nodes that it touches, in the circuit before it and in the circuit after. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

export type LawName = Pick<Rewrite, 'rule' | 'title' | 'formula'>;

export type Fresh = (base: string) => string;

/** A law that rewrites nodes one at a time, wherever its side condition holds. */
export interface LocalLaw extends LawName {
  /** Whether it is worth a step for each node, rather than one for all. */
  readonly isShownSingly?: boolean;
  targets(circuit: CheckedCircuit): readonly Checked[];
  reason(targets: readonly Checked[]): string;
  /** Why a node is not a target. */
  whyNot(node: Checked, circuit: CheckedCircuit): string;
  replacer(circuit: CheckedCircuit, fresh: Fresh): (target: Checked) => Replacement;
}

export function applyLaw(
  law: LocalLaw,
  circuit: CheckedCircuit,
  targets: readonly Checked[],
  fresh: Fresh,
): Rewrite {
  const replace = law.replacer(circuit, fresh);
  const replacements = new Map(targets.map((target) => [target.id, replace(target)]));
  // Where a node simply goes, the wire that takes its place is marked.
  const after = [...replacements.values()].flatMap(({ nodes, wire }) =>
    nodes.length > 0 ? idsOf(nodes) : [wire!],
  );
  const rewritten = replaceNodes(circuit.circuit, replacements);
  const remaining = new Set(idsOf(rewritten.nodes));
  return {
    rule: law.rule,
    title: law.title,
    formula: law.formula,
    reason: law.reason(targets),
    circuit: rewritten,
    before: idsOf(targets),
    after: after.filter((id) => remaining.has(id)),
  };
}

export function idsOf(nodes: Iterable<{ readonly id: string }>): string[] {
  return Array.from(nodes, ({ id }) => id);
}

const MOST_NAMED = 5;

/** “a”, “b” and “c” */
export function named(nodes: readonly { readonly id: string }[]): string {
  const names = nodes.map(({ id }) => `“${id}”`);
  const shown =
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`]
      : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? 'nothing');
}

/** The word that agrees with so many nodes. */
export function agreeing(nodes: readonly unknown[], one: string, many: string): string {
  return nodes.length === 1 ? one : many;
}

/** Why a law about Q^Δ has nothing to say of a node, if it is not incremental on the right number of clocks. */
export function wrongClocks({ id, incremental }: Checked): string {
  if (incremental.length === 0) return `“${id}” has no Δ on it to take off. The chain rule gives it one.`;
  return incremental.length === 1
    ? `“${id}” is incremental on one clock, and this law is for two.`
    : `“${id}” is incremental on several clocks, and this law is for one.`;
}

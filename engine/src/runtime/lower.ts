/** Rewrites a circuit until every node has a kernel, and remembers which node of the drawing each part came from. */
import { check, type Checked, type CheckedCircuit } from '../circuit/check.js';
import { idSupply, intoParts, replaceNodes, unfolded, withIncremental, without } from '../circuit/replace.js';
import type { Replacement } from '../circuit/replace.js';
import { mayBeNegative } from '../circuit/signs.js';

export interface Lowered extends CheckedCircuit {
  /** The drawn node that a lowered one is part of. */
  originOf(id: string): string;
  /** The lowered node that carries a drawn node's output. */
  wireOf(id: string): Checked | undefined;
}

/** The clocks that a node's incremental kernel can take: a run of its innermost clocks, and one more. */
export function kernelClocks({ incremental, clocks, behaviour }: Checked): number[] {
  if (!behaviour.incrementalKernel) return [];
  const taken: number[] = [];
  for (const clock of [...new Set(incremental)].sort((a, b) => b - a)) {
    if (clock !== clocks.length - taken.push(clock)) break;
  }
  return taken;
}

function lowerNode(
  node: Checked,
  fresh: (base: string) => string,
  negative: Set<Checked>,
): Replacement | undefined {
  if (node.behaviour.parts) return intoParts(node, fresh, negative);
  // A linear operator is its own incremental form.
  const unsupported = node.algebra === 'linear' ? [] : without(node.incremental, kernelClocks(node));
  return unsupported.length > 0 ? unfolded(node, unsupported, fresh) : undefined;
}

/** The same circuit with each scope's `incremental` clocks moved onto the nodes inside it. */
export function withScopeClocksOnNodes(checked: CheckedCircuit): CheckedCircuit {
  const all = [...checked.byId.values()];
  const isScope = ({ operator }: Checked): boolean => operator.role === 'frame';
  if (!all.some((node) => isScope(node) && node.incremental.length > 0)) return checked;
  const nodes = all.map((found) => (isScope(found) ? withIncremental(found.node, []) : found.node));
  return check({ ...checked.circuit, nodes });
}

export function lower(drawn: CheckedCircuit): Lowered {
  const fresh = idSupply(drawn.circuit);
  const origins = new Map<string, string>();
  const wires = new Map<string, string>();
  const originOf = (id: string): string => origins.get(id) ?? id;
  let current = withScopeClocksOnNodes(drawn);
  for (;;) {
    const negative = mayBeNegative(current.nodes);
    const replacements = new Map<string, Replacement>();
    for (const node of current.nodes) {
      const replacement = lowerNode(node, fresh, negative);
      if (!replacement) continue;
      replacements.set(node.id, replacement);
      for (const { id } of replacement.nodes) origins.set(id, originOf(node.id));
      if (replacement.wire !== undefined) wires.set(node.id, replacement.wire);
    }
    if (replacements.size === 0) break;
    current = check(replaceNodes(current.circuit, replacements));
  }
  const { byId } = current;
  return {
    ...current,
    originOf,
    wireOf: (id) => (drawn.byId.has(id) ? byId.get(wires.get(id) ?? id) : undefined),
  };
}

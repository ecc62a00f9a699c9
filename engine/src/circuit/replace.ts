/** Replacing nodes by what they stand for. The runtime and the rewrite laws both do it this way. */
import { TICK, type CircuitNode } from '../operators/node.js';
import { Sketch } from '../operators/sketch.js';
import type { Checked } from './check.js';
import { own, type Circuit } from './document.js';

/** Hands out ids that the circuit has never had. */
export function idSupply(circuit: Circuit): (base: string) => string {
  const taken = new Set([TICK, ...circuit.nodes.map(({ id }) => id)]);
  const uses = new Map<string, number>();
  return (base) => {
    let id = base;
    while (taken.has(id)) id = `${base}${uses.set(base, (uses.get(base) ?? 1) + 1).get(base)}`;
    taken.add(id);
    return id;
  };
}

export interface Replacement {
  readonly nodes: readonly CircuitNode[];
  /** What the replaced node's readers should read instead, if not its id. */
  readonly wire?: string;
}

/** Replaces nodes, by id, all at once. */
export function replaceNodes(circuit: Circuit, replacements: ReadonlyMap<string, Replacement>): Circuit {
  const resolve = (id: string | null): string | null => {
    let wire = id;
    // A node that is removed hands its readers on to a wire that may itself be replaced.
    for (let next = replacements.get(wire!); next?.wire !== undefined; next = replacements.get(wire)) {
      wire = next.wire;
      if (next.nodes.length > 0) break;
    }
    return wire;
  };
  const nodes = circuit.nodes.flatMap((old) => {
    const replacement = replacements.get(old.id);
    const keepsOwnWire = replacement?.wire !== undefined;
    return (replacement?.nodes ?? [old]).map((node) => {
      const inputs = node.inputs?.map((id) => (keepsOwnWire && id === old.id ? id : resolve(id)));
      return inputs?.some((id, port) => id !== node.inputs![port]) ? { ...node, inputs } : node;
    });
  });
  return withNodes(circuit, nodes);
}

/** The same document with other nodes. Those that remain keep their positions. */
export function withNodes(circuit: Circuit, nodes: readonly CircuitNode[]): Circuit {
  if (!circuit.layout) return { ...circuit, nodes };
  const kept = nodes.flatMap(({ id }) =>
    own(circuit.layout, id) ? [[id, circuit.layout![id]!] as const] : [],
  );
  return { ...circuit, nodes, layout: Object.fromEntries(kept) };
}

export function withIncremental(node: CircuitNode, clocks: readonly string[]): CircuitNode {
  const fields = Object.entries(node).filter(([name]) => name !== 'incremental');
  return {
    ...(Object.fromEntries(fields) as CircuitNode),
    ...(clocks.length > 0 && { incremental: clocks }),
  };
}

/** The `clock` field of a z⁻¹, ℐ or 𝒟 that lives among these clocks. The innermost goes without saying. */
export function onClock(clocks: readonly string[], clock: number): { clock?: string } {
  return clock === clocks.length - 1 ? {} : { clock: clocks[clock]! };
}

/** A list of clocks with one occurrence of each of `removed` taken out. */
export function without(clocks: readonly number[], removed: readonly number[]): number[] {
  return removed.reduce((rest, clock) => rest.toSpliced(rest.indexOf(clock), 1), [...clocks]);
}

/** A composite operator drawn from its parts. By the chain rule each part is as incremental as the whole was. */
export function intoParts(
  checked: Checked,
  fresh: (base: string) => string,
  negative: Set<Checked>,
): Replacement {
  const { node, inputs, behaviour, incremental } = checked;
  const isNonNegative = (id: string): boolean =>
    incremental.length === 0 && inputs.some((input) => input.id === id && !negative.has(input));
  const sketch = new Sketch(node, fresh, isNonNegative);
  const parts = sketch.finish(behaviour.parts!(sketch, node.inputs as string[]));
  return { nodes: parts.map((part) => withIncremental(part, node.incremental ?? [])) };
}

/** Writes out 𝒟 ∘ op ∘ ℐ for some of the clocks on which a node is incremental. */
export function unfolded(
  checked: Checked,
  unfold: readonly number[],
  fresh: (base: string) => string,
): Replacement {
  const { node, clocks, inputs } = checked;
  const sketch = new Sketch(node, fresh);
  const chain = (start: string, suffix: string, op: string): string =>
    unfold.reduce((wire, clock) => sketch.add(suffix, op, [wire], onClock(clocks, clock)), start);
  const remaining = without(checked.incremental, unfold).map((clock) => clocks[clock]!);
  const core = withIncremental(node, remaining);
  if (inputs.length === 0) {
    // The ticks name a source by its id, so the source keeps it and its readers move.
    const wire = chain(node.id, 'changes', 'differentiate');
    return { nodes: [core, ...sketch.nodes], wire };
  }
  const sums = new Map([...new Set(inputs)].map((input) => [input, chain(input.id, 'total', 'integrate')]));
  const whole = sketch.add(
    'now',
    node.op,
    inputs.map((input) => sums.get(input)!),
    core,
  );
  return { nodes: sketch.finish(chain(whole, 'changes', 'differentiate')) };
}

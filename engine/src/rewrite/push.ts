/**
 * Q ∘ ℐ = ℐ ∘ Q^Δ: the one move behind the chain law, the cycle law and semi-naive evaluation. The ℐs that feed a
 * region move to its far side, and each node in it becomes incremental.
 *
 * Side condition: every wire into the region comes from an ℐ on that clock.
 */
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { withIncremental, withNodes } from '../circuit/replace.js';
import type { CircuitNode } from '../operators/node.js';
import { idsOf, type Fresh, type Rewrite } from './law.js';
import { besideWire } from './wrap.js';

export function pushIntegrals(
  { circuit, byId }: CheckedCircuit,
  members: readonly Checked[],
  clock: number,
  fresh: Fresh,
): Pick<Rewrite, 'circuit' | 'before' | 'after'> {
  const region = new Set(members);
  const isOutside = (node: Checked): boolean => !region.has(node);
  const feeds = new Set(members.flatMap(({ inputs }) => inputs.filter(isOutside)));
  const exits = members.filter(({ readers }) => readers.some(isOutside));
  const sums = new Map(
    exits.map((exit) => [exit, besideWire(exit, 'integrate', clock, fresh(`${exit.id}_sum`))]),
  );

  const snapshotsOf = (node: Checked): string => sums.get(node)?.id ?? node.id;
  const changesOf = (node: Checked): string => (region.has(node) ? node.id : snapshotsOf(node.inputs[0]!));
  const rewired = (found: Checked, wireOf: (input: Checked) => string): CircuitNode =>
    found.inputs.length > 0 ? { ...found.node, inputs: found.inputs.map(wireOf) } : found.node;

  const nodes = [...byId.values()].flatMap((found): CircuitNode[] => {
    if (isOutside(found))
      return feeds.has(found) && !found.readers.some(isOutside) ? [] : [rewired(found, snapshotsOf)];
    const clocks = [...(found.node.incremental ?? []), found.clocks[clock]!];
    const sum = sums.get(found);
    return [withIncremental(rewired(found, changesOf), clocks), ...(sum ? [sum] : [])];
  });
  return {
    circuit: withNodes(circuit, nodes),
    before: idsOf([...feeds, ...members]),
    after: idsOf([...members, ...sums.values()]),
  };
}

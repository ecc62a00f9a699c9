/** Q^Δ = 𝒟 ∘ Q ∘ ℐ. The circuit is fed changes and emits changes, but inside it still recomputes everything. */
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { onClock, withIncremental, withNodes } from '../circuit/replace.js';
import { TICK, type CircuitNode } from '../operators/node.js';
import { idsOf, type Fresh, type LawName, type Rewrite } from './law.js';

export const WRAP: LawName = {
  rule: 'wrap',
  title: 'Wrap in ℐ and 𝒟',
  formula: String.raw`Q^\Delta = \mathcal{D} \circ Q \circ \mathcal{I}`,
};

/** A new ℐ or 𝒟 where a node's output wire lives, reading that node unless told otherwise. */
export function besideWire(
  wire: Checked,
  op: string,
  clock: number,
  id: string,
  input = wire.id,
): CircuitNode {
  const { wireClocks } = wire;
  const scope = wireClocks.length > 1 && { scope: wireClocks.at(-1)! };
  return { id, op, inputs: [input], ...onClock(wireClocks, clock), ...scope };
}

/** A source's changes, summed back into the stream that the query expects. */
function fromChanges(source: Checked, fresh: Fresh): CircuitNode[] {
  const { id, node, incremental, behaviour, readers } = source;
  const isTable = behaviour.incrementalKernel !== undefined && incremental.length === 0;
  const changes = isTable ? [withIncremental(node, [TICK])] : [node];
  if (readers.length === 0) return changes;
  if (!isTable) changes.push(besideWire(source, 'differentiate', 0, fresh(`${id}_changes`)));
  return [...changes, besideWire(source, 'integrate', 0, fresh(`${id}_sum`), changes.at(-1)!.id)];
}

export function wrap({ circuit, nodes, byId }: CheckedCircuit, fresh: Fresh): Rewrite {
  const withRole = (role: string): Checked[] => nodes.filter(({ operator }) => operator.role === role);
  const sources = new Map(withRole('entry').map((source) => [source, fromChanges(source, fresh)]));
  // An output will carry changes, so whatever read one reads its input instead.
  const snapshotsOf = (node: Checked): string =>
    node.operator.role === 'output'
      ? snapshotsOf(node.inputs[0]!)
      : (sources.get(node)?.at(-1)!.id ?? node.id);

  const wrapped = [...byId.values()].flatMap((found): CircuitNode[] => {
    const inputs = found.inputs.map(snapshotsOf);
    if (inputs.length === 0) return sources.get(found) ?? [found.node];
    if (found.operator.role !== 'output') return [{ ...found.node, inputs }];
    const changes = besideWire(found, 'differentiate', 0, fresh(`${found.id}_changes`), inputs[0]);
    return [changes, { ...found.node, inputs: [changes.id] }];
  });
  return {
    ...WRAP,
    reason:
      'The sources now give changes: ℐ rebuilds the snapshots, Q runs on them, and 𝒟 takes the change of each result. ' +
      'This is already incremental in meaning, but it costs as much as Q did.',
    circuit: withNodes(circuit, wrapped),
    before: idsOf([...sources.keys(), ...withRole('output')]),
    after: [...idsOf(sources.keys()), ...idsOf(wrapped).filter((id) => !byId.has(id))],
  };
}

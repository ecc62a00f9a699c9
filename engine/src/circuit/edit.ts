/** Small edits that keep a document consistent. Each returns a new circuit. */
import type { Json } from '../algebra/json.js';
import { descriptions } from '../operators/descriptions.js';
import type { CircuitNode } from '../operators/node.js';
import { withNodesRenamed } from './annotations.js';
import type { Diagnostic } from './diagnostic.js';
import { own, type Circuit } from './document.js';

export function freshId(base: string, isTaken: (id: string) => boolean): string {
  let id = base;
  for (let n = 2; isTaken(id); n++) id = `${base}${n}`;
  return id;
}

/** A node as it comes from the palette. */
export function newNode(op: string, id: string): CircuitNode {
  const { ports, parameters } = descriptions.get(op)!;
  const initial = parameters.flatMap(({ name, initial }) =>
    initial === undefined ? [] : [[name, initial] as const],
  );
  return {
    id,
    op,
    ...(ports.length > 0 && { inputs: ports.map(() => null) }),
    ...Object.fromEntries(initial),
  };
}

export function applyMend(circuit: Circuit, { node, port, mend }: Diagnostic): Circuit {
  const reader = circuit.nodes.find(({ id }) => id === node);
  if (!mend || port === undefined || !reader?.inputs?.[port]) return circuit;
  const taken = new Set(circuit.nodes.map(({ id }) => id));
  let wire = reader.inputs[port];
  const added = mend.insert.map(({ op, scope, clock }): CircuitNode => {
    const inputs = [wire];
    taken.add((wire = freshId(op, (id) => taken.has(id))));
    return { id: wire, op, inputs, ...(scope !== undefined && { scope, ...(clock && { clock }) }) };
  });
  const mended = {
    ...reader,
    inputs: reader.inputs.with(port, wire),
    ...(mend.incremental !== undefined && { incremental: [...(reader.incremental ?? []), mend.incremental] }),
  };
  return {
    ...circuit,
    nodes: circuit.nodes.flatMap((other) => (other === reader ? [...added, mended] : [other])),
  };
}

export function renameNode(circuit: Circuit, from: string, to: string): Circuit {
  const isScope = circuit.nodes.some(({ id, op }) => id === from && descriptions.get(op)?.role === 'frame');
  const rename = <T>(id: T): T | string => (id === from ? to : id);
  const renameKeys = <T>(record: Readonly<Record<string, T>>): Readonly<Record<string, T>> =>
    Object.hasOwn(record, from)
      ? Object.fromEntries(Object.entries(record).map(([id, value]) => [rename(id), value]))
      : record;
  const nodes = circuit.nodes.map((node) => ({
    ...node,
    id: rename(node.id),
    ...(node.inputs && { inputs: node.inputs.map(rename) }),
    ...(isScope && node.scope === from && { scope: to }),
    ...(isScope && node.clock === from && { clock: to }),
    ...(isScope && node.incremental && { incremental: node.incremental.map(rename) }),
  }));
  const { ticks, subcircuits, layout } = circuit;
  return {
    ...circuit,
    nodes,
    ...(ticks && { ticks: ticks.map(renameKeys) }),
    ...(subcircuits && { subcircuits: subcircuits.map((each) => withNodesRenamed(each, rename)) }),
    ...(layout && { layout: renameKeys(layout) }),
  };
}

/** Appends rows to a source's entry, adding empty ticks up to that one. */
export function addEntry(
  circuit: Circuit,
  tick: number,
  source: string,
  rows: readonly (readonly [readonly Json[], number])[],
): Circuit {
  const ticks = Array.from(
    { length: Math.max(circuit.ticks?.length ?? 0, tick + 1) },
    (_, t) => circuit.ticks?.[t] ?? {},
  );
  const written = own(ticks[tick], source) ?? [];
  // An entry that is not a list of rows stays in front, where the check of the ticks will name it.
  const entry = (Array.isArray(written) ? (written as Json[]) : [written]).concat(rows);
  return { ...circuit, ticks: ticks.with(tick, { ...ticks[tick], [source]: entry }) };
}

/** Keeps the records of subcircuits true to the drawing, as nodes come, go and move. */
import { freshId, own, type Circuit, type Subcircuit } from '@deltaboard/engine';
import type { Group } from '../../../drawing/group.js';
import { groupBy, linksOf } from '../../../drawing/links.js';
import { nestingOf, roleOf } from '../../../drawing/scopes.js';
import { groupsIn, wholeOf } from '../../../drawing/view.js';

/** An empty list is left out of the file. */
export function withList<Name extends 'subcircuits' | 'notes'>(
  circuit: Circuit,
  name: Name,
  list: NonNullable<Circuit[Name]>,
): Circuit {
  if (list.length === 0 && !circuit[name]) return circuit;
  return { ...circuit, [name]: list.length > 0 ? list : undefined };
}

/** A node that nothing reads is an output only until something inside does, so it is not recorded as one. */
export function recordOf(group: Group, { nodes }: Circuit): Subcircuit {
  const isOffered = (id: string): boolean =>
    !!group.subcircuit.outputs?.includes(group.partOf(id)!) ||
    nodes.some(({ inputs }) => inputs?.includes(id));
  return {
    ...group.subcircuit,
    nodes: Object.fromEntries([...group.parts].map(([part, { id }]) => [part, id])),
    inputs: group.ends.map((ends) => ends.map(({ node, port }) => [group.partOf(node)!, port])),
    outputs: group.outputs.filter(isOffered).map((id) => group.partOf(id)!),
  };
}

export function withMembers(subcircuit: Subcircuit, ids: Iterable<string>): Subcircuit {
  const parts = new Map(Object.entries(subcircuit.nodes));
  const members = new Set(parts.values());
  for (const id of ids)
    if (!members.has(id))
      parts.set(
        freshId(id, (part) => parts.has(part)),
        id,
      );
  return { ...subcircuit, nodes: Object.fromEntries(parts) };
}

export function withoutMembers(subcircuit: Subcircuit, ids: ReadonlySet<string>): Subcircuit {
  const kept = Object.entries(subcircuit.nodes).filter(([, id]) => !ids.has(id));
  return { ...subcircuit, nodes: Object.fromEntries(kept) };
}

/** The nodes that a law or a mend has made, and so have no position yet, which feed nothing outside a subcircuit. */
function newcomersTo({ nodes }: Subcircuit, circuit: Circuit): string[] {
  const readers = groupBy(linksOf(nestingOf(circuit.nodes)), ({ source }) => source);
  const members = new Set(Object.values(nodes));
  const joined = new Set<string>();
  for (const node of circuit.nodes)
    if (!own(circuit.layout, node.id) && !members.has(node.id) && roleOf(node) !== 'entry')
      joined.add(node.id);
  const feedsOnlyMembers = (id: string): boolean =>
    readers.get(id)?.every(({ target }) => members.has(target) || joined.has(target)) ?? false;
  for (let size = Infinity; joined.size < size;) {
    size = joined.size;
    for (const id of joined) if (!feedsOnlyMembers(id)) joined.delete(id);
  }
  return [...joined];
}

/** The circuit with each subcircuit's record saying what is drawn, newcomers included. */
export function recorded(circuit: Circuit): Circuit {
  if (!circuit.subcircuits) return circuit;
  const subcircuits = circuit.subcircuits.map((each) => withMembers(each, newcomersTo(each, circuit)));
  const groups = groupsIn(wholeOf({ ...circuit, subcircuits }));
  return withList(
    circuit,
    'subcircuits',
    groups.map((group) => recordOf(group, circuit)),
  );
}

export interface Home {
  readonly scope?: string;
  readonly subcircuits: ReadonlySet<Subcircuit>;
}

/** The scope and the subcircuits that a node in this frame belongs to. */
export function homeIn(circuit: Circuit, frame: string | undefined): Home {
  const nesting = nestingOf(wholeOf(circuit));
  const frames = frame === undefined ? [] : [...nesting.around(frame), frame];
  return {
    scope: frames.findLast((id) => !nesting.groupOf(id)),
    subcircuits: new Set(frames.flatMap((id) => nesting.groupOf(id)?.subcircuit ?? [])),
  };
}

/** Makes new nodes members of the subcircuits of their home. */
export function housed(circuit: Circuit, ids: readonly string[], home: Home): Circuit {
  const subcircuits = circuit.subcircuits?.map((each) =>
    home.subcircuits.has(each) ? withMembers(each, ids) : each,
  );
  return withList(circuit, 'subcircuits', subcircuits ?? []);
}

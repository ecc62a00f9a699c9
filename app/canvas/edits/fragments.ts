/** What is copied is a circuit of its own, so the clipboard holds the text of a file. */
import { circuitOf, freshId, withNodesRenamed, type Circuit, type CircuitNode } from '@deltaboard/engine';
import { nestingOf } from '../../../drawing/scopes.js';
import { groupsIn, wholeOf } from '../../../drawing/view.js';
import { homeIn, housed, recordOf, withList } from './membership.js';
import { withClocks, withField, withoutLostClocks } from './scoping.js';
import { withoutInputs } from './wiring.js';

function picked<Value>(
  record: Readonly<Record<string, Value>> = {},
  names: ReadonlyMap<string, string>,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(record).flatMap(([id, value]) => (names.has(id) ? [[names.get(id)!, value]] : [])),
  );
}

/** Some nodes, with their contents, subcircuits, entries and positions. Their wires from other nodes are cut unless `tied`. */
export function fragmentOf(circuit: Circuit, ids: readonly string[], tied = false): Circuit {
  const inside = nestingOf(circuit.nodes).withContents(ids);
  const names = new Map([...inside].map((id) => [id, id]));
  const whole = groupsIn(wholeOf(circuit)).filter(({ nodeIds }) => nodeIds.every((id) => inside.has(id)));
  const grouped = new Set(whole.flatMap(({ nodeIds }) => nodeIds));
  const nodes = circuit.nodes
    .filter(({ id }) => inside.has(id))
    .map((node) =>
      node.scope === undefined || inside.has(node.scope) ? node : withField(node, 'scope', undefined),
    )
    .map((node) =>
      tied ? node : withoutInputs(node, (source) => !inside.has(source), grouped.has(node.id)),
    );
  const ticks = (circuit.ticks ?? []).map((entries) => picked(entries, names));
  const used = ticks.findLastIndex((entries) => Object.keys(entries).length > 0) + 1;
  const fragment = {
    ...circuitOf(nodes),
    ticks: ticks.slice(0, used),
    layout: picked(circuit.layout, names),
  };
  return withList(
    fragment,
    'subcircuits',
    whole.map((group) => recordOf(group, circuit)),
  );
}

/** Adds a fragment at its `home`, renaming what would clash unless it has a `chosen` id. `ids` are the new nodes'. */
export function insertFragment(
  circuit: Circuit,
  fragment: Circuit,
  home = homeIn(circuit, undefined),
  chosen: ReadonlyMap<string, string> = new Map(),
): { circuit: Circuit; ids: string[] } {
  const existing = new Set([...nestingOf(circuit.nodes).byId.keys(), ...chosen.values()]);
  const taken = new Set([...existing, ...fragment.nodes.map(({ id }) => id)]);
  const names = new Map<string, string>();
  for (const { id } of fragment.nodes) {
    names.set(id, chosen.get(id) ?? (existing.has(id) ? freshId(id, (name) => taken.has(name)) : id));
    taken.add(names.get(id)!);
  }
  const rename = (id: string): string => names.get(id) ?? id;
  const added = fragment.nodes.map((node): CircuitNode => {
    const renamed = withField(
      { ...withClocks(node, rename), id: rename(node.id) },
      'inputs',
      node.inputs?.map((id) => id && rename(id)),
    );
    return withField(renamed, 'scope', (node.scope && names.get(node.scope)) ?? home.scope);
  });
  const ticks = Array.from(
    { length: Math.max(circuit.ticks?.length ?? 0, fragment.ticks?.length ?? 0) },
    (_, tick) => ({
      ...circuit.ticks?.[tick],
      ...picked(fragment.ticks?.[tick], names),
    }),
  );
  const ids = [...names.values()];
  const subcircuits = [
    ...(housed(circuit, ids, home).subcircuits ?? []),
    ...groupsIn(wholeOf(fragment)).map((group) => withNodesRenamed(recordOf(group, fragment), rename)),
  ];
  return {
    ids,
    circuit: {
      ...withList(circuit, 'subcircuits', subcircuits),
      nodes: withoutLostClocks([...circuit.nodes, ...added], new Set(ids)),
      ...(fragment.ticks?.length && { ticks }),
      layout: { ...circuit.layout, ...picked(fragment.layout, names) },
    },
  };
}

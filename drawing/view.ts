/**
 * A circuit's nodes as they are drawn, with a group for each subcircuit. Any tool may edit `nodes` without knowing of
 * subcircuits, so their records are read as wishes: what no longer exists, or would break the nesting, is left out.
 */
import { freshId, own, type Circuit, type CircuitNode, type Subcircuit } from '@deltaboard/engine';
import { Group, type Boundary } from './group.js';
import { groupBy } from './links.js';
import { isFrame, nestingOf, roleOf } from './scopes.js';
import { portCount } from './shape.js';

type Parts = ReadonlyMap<string, CircuitNode>;

function partsOf({ nodes }: Subcircuit, contents: readonly CircuitNode[]): Parts {
  const named = new Map(Object.entries(nodes).map(([part, id]) => [id, part]));
  const parts = new Map<string, CircuitNode>();
  const isTaken = (part: string): boolean => parts.has(part) || own(nodes, part) !== undefined;
  for (const node of contents) parts.set(named.get(node.id) ?? freshId(node.id, isTaken), node);
  return parts;
}

/** Ports that read the same node are one input. Those that read nothing stay together as the record had them. */
function inputsOf(subcircuit: Subcircuit, parts: Parts): Omit<Boundary, 'outputs'> {
  const inside = new Set([...parts.values()].map(({ id }) => id));
  const recorded = subcircuit.inputs ?? [];
  const ends = [...parts]
    .flatMap(([part, node]) =>
      Array.from({ length: portCount(node) }, (_, port) => {
        const place = recorded.findIndex((input) => input.some((end) => end[0] === part && end[1] === port));
        const source = node.inputs?.[port] ?? null;
        const key = JSON.stringify(place >= 0 ? [source, place] : (source ?? [port, part]));
        return { end: { node: node.id, port }, source, key, place: place < 0 ? recorded.length : place };
      }),
    )
    .filter(({ source }) => source === null || !inside.has(source))
    .sort((a, b) => a.place - b.place);
  const inputs = [...groupBy(ends, ({ key }) => key).values()];
  return {
    inputs: inputs.map(([first]) => first!.source),
    ends: inputs.map((input) => input.map(({ end }) => end)),
  };
}

/**
 * What is read from outside, what nothing reads, and what the record offers. An offer lapses when the reading has moved
 * on to a node further down, so that putting a node after the last one does not leave two outputs.
 */
function outputsOf(subcircuit: Subcircuit, parts: Parts, nodes: readonly CircuitNode[]): string[] {
  const inside = new Map([...parts.values()].map((node) => [node.id, node]));
  const readBy = (isInside: boolean): Set<string | null> =>
    new Set(nodes.filter(({ id }) => inside.has(id) === isInside).flatMap((node) => node.inputs ?? []));
  const [readInside, readOutside] = [readBy(true), readBy(false)];
  const offered = (subcircuit.outputs ?? []).flatMap((part) => parts.get(part)?.id ?? []);
  const passed = new Set([...inside.keys()].filter((id) => readOutside.has(id) && !offered.includes(id)));
  for (const id of passed)
    for (const source of inside.get(id)?.inputs ?? []) if (inside.has(source!)) passed.add(source!);
  const isLoose = (id: string): boolean => !readInside.has(id) && roleOf(inside.get(id)!) !== 'output';
  const outputs = new Set([
    ...offered.filter((id) => readOutside.has(id) || !passed.has(id)),
    ...[...inside.keys()].filter((id) => readOutside.has(id) || isLoose(id)),
  ]);
  return [...outputs].filter((id) => !isFrame(inside.get(id)!));
}

function groupsOf(nodes: readonly CircuitNode[], subcircuits: readonly Subcircuit[]): Group[] {
  const nesting = nestingOf(nodes);
  const parents = new Map(nodes.map(({ id }) => [id, nesting.parentOf(id)]));
  const records = subcircuits.flatMap((subcircuit) => {
    const wanted = nesting.withContents(Object.values(subcircuit.nodes));
    if (wanted.size === 0) return [];
    const id = freshId(subcircuit.name, (taken) => parents.has(taken));
    parents.set(id, undefined);
    return { id, subcircuit, wanted, roots: [] as string[] };
  });
  // Larger ones first, so that each finds the one that it lies in already there.
  for (const record of records.toSorted((a, b) => b.wanted.size - a.wanted.size)) {
    const roots = nesting.outermost(record.wanted);
    const byHome = groupBy(roots, (root) => parents.get(root) ?? '');
    record.roots = [...byHome.values()].reduce((most, some) => (some.length > most.length ? some : most));
    parents.set(record.id, parents.get(record.roots[0]!));
    for (const root of record.roots) parents.set(root, record.id);
  }
  return records.map(({ id, subcircuit, roots }) => {
    const inside = nesting.withContents(roots);
    const members = [...parents.keys()].filter((member) => parents.get(member) === id);
    const contents = nodes.filter((node) => inside.has(node.id));
    const parts = partsOf(subcircuit, contents);
    const boundary = { ...inputsOf(subcircuit, parts), outputs: outputsOf(subcircuit, parts, nodes) };
    return new Group(id, subcircuit, nesting.parentOf(roots[0]!), members, parts, boundary);
  });
}

interface Views {
  readonly whole: readonly CircuitNode[];
  readonly drawn: readonly CircuitNode[];
}

const views = new WeakMap<readonly CircuitNode[], WeakMap<object, Views>>();

function viewsOf({ nodes, subcircuits }: Circuit): Views {
  if (!subcircuits?.length) return { whole: nodes, drawn: nodes };
  const known = views.get(nodes) ?? new WeakMap<object, Views>();
  views.set(nodes, known);
  if (!known.has(subcircuits)) {
    const groups = groupsOf(nodes, subcircuits);
    const whole = [...nodes, ...groups];
    const nesting = nestingOf(whole);
    const hidden = nesting.withContents(
      groups.flatMap(({ collapsed, members }) => (collapsed ? members : [])),
    );
    known.set(subcircuits, { whole, drawn: whole.filter(({ id }) => !hidden.has(id)) });
  }
  return known.get(subcircuits)!;
}

/** The nodes and groups on view. Without subcircuits it is `nodes` itself. */
export function viewOf(circuit: Circuit): readonly CircuitNode[] {
  return viewsOf(circuit).drawn;
}

/** Every node and group, on view or not. */
export function wholeOf(circuit: Circuit): readonly CircuitNode[] {
  return viewsOf(circuit).whole;
}

export function groupsIn(nodes: readonly CircuitNode[]): Group[] {
  return nodes.filter((node) => node instanceof Group);
}

/** The circuit with every subcircuit open. */
export function opened(circuit: Circuit): Circuit {
  if (!circuit.subcircuits?.some(({ collapsed }) => collapsed)) return circuit;
  return { ...circuit, subcircuits: circuit.subcircuits.map((each) => ({ ...each, collapsed: undefined })) };
}

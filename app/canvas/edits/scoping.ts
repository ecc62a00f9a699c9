/** Edits to the nesting. None leaves a node naming a clock that is no longer around it. */
import {
  freshId,
  newNode,
  operators,
  type Circuit,
  type CircuitNode,
  type Entries,
} from '@deltaboard/engine';
import { nestingOf, roleOf } from '../../../drawing/scopes.js';
import { wholeOf } from '../../../drawing/view.js';
import { boxesFor } from '../selected.js';
import { homeIn, housed, withList, withMembers, withoutMembers } from './membership.js';

/** Sets a field, or removes it when the value is undefined. */
export function withField(node: CircuitNode, name: string, value: unknown): CircuitNode {
  const fields = Object.entries({ ...node, [name]: value });
  return Object.fromEntries(fields.filter(([, field]) => field !== undefined)) as CircuitNode;
}

/** Passes each clock that a node names through `change`, which returns undefined to drop it. */
export function withClocks(node: CircuitNode, change: (clock: string) => string | undefined): CircuitNode {
  let result = node;
  for (const { name, kind } of operators.get(node.op)?.parameters ?? []) {
    const clock = node[name];
    if (kind === 'clock' && typeof clock === 'string' && change(clock) !== clock)
      result = withField(result, name, change(clock));
  }
  if (!node.incremental?.some((clock) => change(clock) !== clock)) return result;
  const incremental = node.incremental.flatMap((clock) => change(clock) ?? []);
  return withField(result, 'incremental', incremental.length > 0 ? incremental : undefined);
}

export function withoutLostClocks(nodes: readonly CircuitNode[], among: ReadonlySet<string>): CircuitNode[] {
  const nesting = nestingOf(nodes);
  return nodes.map((node) =>
    among.has(node.id)
      ? withClocks(node, (clock) => (nesting.clocksOf(node.id).includes(clock) ? clock : undefined))
      : node,
  );
}

/** In a scope an entry is a list, one value an iteration. Taking it out undoes that only where nothing is lost. */
function atDepth(entry: Entries[string], deeper: number): Entries[string] {
  if (deeper > 0) return atDepth([entry], deeper - 1);
  return deeper < 0 && Array.isArray(entry) && entry.length === 1
    ? atDepth(entry[0] as Entries[string], deeper + 1)
    : entry;
}

/** Puts each listed node in its scope, or outside all of them. */
export function moveToScopes(circuit: Circuit, scopes: ReadonlyMap<string, string | undefined>): Circuit {
  const before = nestingOf(circuit.nodes);
  const moved = [...scopes.keys()].filter((id) => before.byId.get(id)?.scope !== scopes.get(id));
  if (moved.length === 0) return circuit;
  const affected = before.withContents(moved);
  const placed = circuit.nodes.map((node) =>
    moved.includes(node.id) ? withField(node, 'scope', scopes.get(node.id)) : node,
  );
  const nodes = withoutLostClocks(placed, affected);
  const sources = new Set([...affected].filter((id) => roleOf(before.byId.get(id)!) === 'entry'));
  if (sources.size === 0 || !circuit.ticks) return { ...circuit, nodes };

  const deeper = (id: string): number =>
    sources.has(id) ? nestingOf(nodes).around(id).length - before.around(id).length : 0;
  const ticks = circuit.ticks.map((entries) =>
    Object.fromEntries(Object.entries(entries).map(([id, entry]) => [id, atDepth(entry, deeper(id))])),
  );
  return { ...circuit, nodes, ticks };
}

/** Puts each listed node or subcircuit in its frame, be that a scope or a subcircuit, or outside all of them. */
export function moveToFrames(circuit: Circuit, frames: ReadonlyMap<string, string | undefined>): Circuit {
  const nesting = nestingOf(wholeOf(circuit));
  const scopes = new Map<string, string | undefined>();
  let subcircuits = circuit.subcircuits ?? [];
  for (const [id, frame] of frames) {
    const moved = new Set(nesting.nodesFor([...nesting.withContents([id])]));
    const [from, to] = [homeIn(circuit, nesting.parentOf(id)), homeIn(circuit, frame)];
    for (const root of nestingOf(circuit.nodes).outermost(moved)) scopes.set(root, to.scope);
    subcircuits = subcircuits.map((each, i) => {
      const [was, is] = [from, to].map((home) => home.subcircuits.has(circuit.subcircuits![i]!));
      return was === is ? each : is ? withMembers(each, moved) : withoutMembers(each, moved);
    });
  }
  return withList(moveToScopes(circuit, scopes), 'subcircuits', subcircuits);
}

/** The outermost of what these nodes make up, and the innermost frame that holds all of that. */
export function gathered(circuit: Circuit, ids: readonly string[]): { members: string[]; parent?: string } {
  const nesting = nestingOf(wholeOf(circuit));
  const members = nesting.outermost(boxesFor(nesting, ids));
  const parent = nesting
    .around(members[0]!)
    .findLast((frame) => members.every((id) => nesting.around(id).includes(frame)));
  return { members, parent };
}

/** Draws a new scope around some nodes, inside the innermost frame that holds them all. */
export function enclose(circuit: Circuit, ids: readonly string[]): { circuit: Circuit; frame: string } {
  const { members, parent } = gathered(circuit, ids);
  const home = homeIn(circuit, parent);
  const { op } = [...operators.values()].find(({ role }) => role === 'frame')!;
  const frame = freshId('loop', (id) => nestingOf(wholeOf(circuit)).byId.has(id));
  const nodes = [...circuit.nodes, withField(newNode(op, frame), 'scope', home.scope)];
  const framed = housed({ ...circuit, nodes }, [frame], home);
  return { circuit: moveToFrames(framed, new Map(members.map((id) => [id, frame]))), frame };
}

/** Making, naming and folding subcircuits. None of this changes `nodes`, so none of it runs the circuit again. */
import { DataError, freshId, type Circuit, type Subcircuit } from '@deltaboard/engine';
import { centre, right, shifted, snap, type Boxes } from '../../drawing/geometry.js';
import type { Group } from '../../drawing/group.js';
import { carried, cornerOf, storedBoxes, withBoxes } from '../../drawing/layout/frames.js';
import { nestingOf } from '../../drawing/scopes.js';
import { viewOf, wholeOf } from '../../drawing/view.js';
import { withList } from '../canvas/edits/membership.js';
import { gathered } from '../canvas/edits/scoping.js';

/** Room for a wire's value between an opened subcircuit and what follows it. */
const LEAST_ROOM = 48;

export function groupIn(circuit: Circuit, id: string): Group {
  return nestingOf(wholeOf(circuit)).groupOf(id)!;
}

function withRecords(circuit: Circuit, change: (subcircuit: Subcircuit) => Subcircuit | []): Circuit {
  return withList(circuit, 'subcircuits', (circuit.subcircuits ?? []).flatMap(change));
}

export function unusedName({ subcircuits = [] }: Circuit, base: string): string {
  return freshId(base, (name) => subcircuits.some((other) => other.name === name));
}

function requireUnused(circuit: Circuit, name: string): void {
  if (name === '') throw new DataError('A subcircuit needs a name.');
  if (unusedName(circuit, name) !== name) throw new DataError(`Another subcircuit is named "${name}".`);
}

/** What a new subcircuit around these nodes would hold: a frame that they reach into comes whole. */
export function contentsFor(circuit: Circuit, ids: readonly string[]): string[] {
  const nesting = nestingOf(wholeOf(circuit));
  const { members, parent } = gathered(circuit, ids);
  const depth = parent === undefined ? 0 : nesting.around(parent).length + 1;
  const roots = members.map((id) => nesting.around(id)[depth] ?? id);
  return nesting.nodesFor([...nesting.withContents(roots)]);
}

export function group(circuit: Circuit, ids: readonly string[], name: string): Circuit {
  requireUnused(circuit, name);
  const nodes = Object.fromEntries(contentsFor(circuit, ids).map((id) => [id, id]));
  return { ...circuit, subcircuits: [...(circuit.subcircuits ?? []), { name, nodes }] };
}

export function ungroup(circuit: Circuit, id: string): Circuit {
  const open = groupIn(circuit, id).collapsed ? withCollapsed(circuit, id, false) : circuit;
  return withRecords(open, (each) => (each === groupIn(open, id).subcircuit ? [] : each));
}

/** Renames every copy. */
export function rename(circuit: Circuit, from: string, to: string): Circuit {
  if (to === from) return circuit;
  requireUnused(circuit, to);
  return withRecords(circuit, (each) => (each.name === from ? { ...each, name: to } : each));
}

/** Gives one copy a name of its own, so that it no longer follows the others. */
export function detach(circuit: Circuit, id: string, name: string): Circuit {
  requireUnused(circuit, name);
  return withRecords(circuit, (each) =>
    each === groupIn(circuit, id).subcircuit ? { ...each, name } : each,
  );
}

/** What stood to the right of a box that has changed its size moves with that edge, in each frame around it. */
function closingRanks(circuit: Circuit, id: string, before: Boxes): Circuit {
  const nesting = nestingOf(viewOf(circuit));
  for (const resized of [id, ...nesting.around(id).reverse()]) {
    const boxes = storedBoxes(circuit);
    const siblings = nesting.membersOf(nesting.parentOf(resized));
    const following = siblings.filter((other) => before.get(other)!.x >= right(before.get(resized)!));
    const edgeIn = (placed: Boxes): number =>
      Math.max(
        ...siblings.map((other) => (following.includes(other) ? -Infinity : right(placed.get(other)!))),
      );
    const next = Math.min(...following.map((other) => before.get(other)!.x));
    const room = Math.min(LEAST_ROOM, next - right(before.get(resized)!));
    const x = snap(Math.max(edgeIn(boxes) - edgeIn(before), right(boxes.get(resized)!) + room - next));
    for (const moved of nesting.withContents(following))
      boxes.set(moved, shifted(boxes.get(moved)!, { x, y: 0 }));
    circuit = withBoxes(circuit, boxes);
  }
  return circuit;
}

/** The box and the frame take each other's place, with the same left edge and the same middle. */
export function withCollapsed(circuit: Circuit, id: string, collapsed: boolean): Circuit {
  const { subcircuit, nodeIds } = groupIn(circuit, id);
  const folded = withRecords(circuit, (each) =>
    each === subcircuit ? { ...each, collapsed: collapsed || undefined } : each,
  );
  const before = storedBoxes(circuit);
  const [was, is] = [before.get(id)!, storedBoxes(folded).get(id)!];
  const { x, y } = cornerOf(circuit, nodeIds)!;
  const corner = { x: x + snap(was.x - is.x), y: y + snap(centre(was).y - centre(is).y) };
  const layout = { ...circuit.layout, ...Object.fromEntries(carried(circuit, nodeIds, corner)) };
  return closingRanks({ ...folded, layout }, id, before);
}

/**
 * Between a circuit's `layout` and boxes. A frame's box is never stored as such: it follows from its contents. Nor is a
 * collapsed subcircuit's: it stands at the top left corner of the nodes that it hides, and takes them along.
 */
import { own, type Circuit, type Position } from '@deltaboard/engine';
import { CHARACTER_WIDTH, columnsOf, parameterTexts } from '../caption.js';
import { boundsOf, union, type Box, type Boxes, type Point, type Size } from '../geometry.js';
import { Group } from '../group.js';
import { nestingOf, type Nesting } from '../scopes.js';
import { shapeOf } from '../shape.js';
import { groupsIn, viewOf } from '../view.js';

export const FRAME_PADDING = { top: 44, side: 28, bottom: 32 };
export const EMPTY_FRAME: Size = { width: 360, height: 208 };
const TITLE = { height: 24, fixedWidth: 76, mostColumns: 40 };

/** The frame's caption, in its top left corner. */
export function titleBox(frame: Box, id: string, nesting: Nesting): Box {
  const columns = columnsOf([id, ...parameterTexts(nesting.byId.get(id)!)].join('  '));
  const width = Math.ceil(TITLE.fixedWidth + Math.min(columns, TITLE.mostColumns) * CHARACTER_WIDTH);
  return { x: frame.x, y: frame.y, width, height: TITLE.height };
}

/** The box around a frame's members, and at least the `room` that was asked for. */
export function fitFrame(id: string, nesting: Nesting, boxes: Boxes, room?: Box): Box | undefined {
  const contents = boundsOf(nesting.membersOf(id).flatMap((member) => boxes.get(member) ?? []));
  if (!contents) return room ?? boxes.get(id);
  const { top, side, bottom } = FRAME_PADDING;
  const padded = {
    x: contents.x - side,
    y: contents.y - top,
    width: contents.width + 2 * side,
    height: contents.height + top + bottom,
  };
  const fitted = union(padded, titleBox(padded, id, nesting));
  return room ? union(fitted, room) : fitted;
}

/** The boxes, with every frame fitted that has anything to go by. */
export function withFrames(nesting: Nesting, placed: Boxes, rooms?: Boxes): Map<string, Box> {
  const boxes = new Map(placed);
  for (const id of nesting.frames) {
    const box = fitFrame(id, nesting, boxes, rooms?.get(id));
    if (box) boxes.set(id, box);
  }
  return boxes;
}

/** The frames that were given a size of their own, which they keep even when their contents need less. */
export function roomsOf({ nodes, layout }: Circuit): Map<string, Box> {
  const rooms = new Map<string, Box>();
  for (const id of nestingOf(nodes).frames) {
    const [x = 0, y = 0, width = 0, height = 0] = own(layout, id) ?? [];
    if (width > 0 && height > 0) rooms.set(id, { x, y, width, height });
  }
  return rooms;
}

/** The top left corner of those of these nodes that have a position. */
export function cornerOf({ layout }: Circuit, ids: readonly string[]): Point | undefined {
  const positions = ids.map((id) => own(layout, id)).filter((position) => position !== undefined);
  if (positions.length === 0) return undefined;
  return { x: Math.min(...positions.map(([x]) => x!)), y: Math.min(...positions.map(([, y]) => y!)) };
}

/** The positions of these nodes, moved together so that their corner is at `to`. One that has none gets that. */
export function carried(circuit: Circuit, ids: readonly string[], to: Point): [string, Position][] {
  const from = cornerOf(circuit, ids) ?? to;
  return ids.map((id) => {
    const [x = from.x, y = from.y, ...size] = own(circuit.layout, id) ?? [];
    return [id, [x + to.x - from.x, y + to.y - from.y, ...size]];
  });
}

/** The boxes of whatever has a position. */
export function storedBoxes(circuit: Circuit): Map<string, Box> {
  const nesting = nestingOf(viewOf(circuit));
  const boxes = new Map<string, Box>();
  for (const node of nesting.nodes) {
    const corner = cornerOf(circuit, nesting.nodesFor([node.id]));
    if (!corner || (node instanceof Group && !node.collapsed)) continue;
    const { x, y } = corner;
    const { width, height } = nesting.isFrame(node.id) ? EMPTY_FRAME : shapeOf(node, nesting);
    boxes.set(node.id, { x: Math.round(x), y: Math.round(y), width, height });
  }
  return withFrames(nesting, boxes, roomsOf(circuit));
}

/** The circuit with these positions. The frames in `sized` keep their size too. */
export function withBoxes(
  circuit: Circuit,
  boxes: Boxes,
  sized: { has(id: string): boolean } = roomsOf(circuit),
): Circuit {
  const positions = circuit.nodes.flatMap(({ id }): [string, Position][] => {
    const box = boxes.get(id);
    if (!box) return [];
    return [[id, sized.has(id) ? [box.x, box.y, box.width, box.height] : [box.x, box.y]]];
  });
  const hidden = groupsIn(viewOf(circuit)).flatMap(({ id, collapsed, nodeIds }) =>
    collapsed && boxes.has(id) ? carried(circuit, nodeIds, boxes.get(id)!) : [],
  );
  return { ...circuit, layout: Object.fromEntries([...positions, ...hidden]) };
}

/** A node whose text has changed grows about its centre, so that its straight wires stay straight. */
export function keepCentres(before: Circuit, after: Circuit): Circuit {
  if (before.nodes === after.nodes || before.layout !== after.layout || !after.layout) return after;
  const [old, nesting] = [nestingOf(before.nodes), nestingOf(after.nodes)];
  const moved = after.nodes.flatMap((node): [string, Position][] => {
    const was = old.byId.get(node.id);
    const [x, y] = own(after.layout, node.id) ?? [];
    if (!was || was === node || nesting.isFrame(node.id) || x === undefined || y === undefined) return [];
    const [from, to] = [shapeOf(was, old), shapeOf(node, nesting)];
    if (from.width === to.width && from.height === to.height) return [];
    return [[node.id, [x + (from.width - to.width) / 2, y + (from.height - to.height) / 2]]];
  });
  return moved.length === 0 ? after : { ...after, layout: { ...after.layout, ...Object.fromEntries(moved) } };
}

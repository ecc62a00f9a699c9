/** Places new nodes in an existing drawing, disturbing it as little as it can. */
import type { CircuitNode } from '@deltaboard/engine';
import { bottom, boundsOf, centre, centredOn, right, shifted, type Box, type Boxes } from '../geometry.js';
import { nestingOf, type Nesting } from '../scopes.js';
import { shapeOf } from '../shape.js';
import { closeGaps, placeColumns } from './columns.js';
import { EMPTY_FRAME, withFrames } from './frames.js';
import { orderOf } from './order.js';
import { lowerFeedback } from './feedback.js';
import { placeRows } from './rows.js';
import { LEAST_GAP, separate } from './separate.js';

/** When the gaps that removed nodes left are closed. */
export type Closing = 'never' | 'when worthwhile' | 'always';

/** Closing them is worthwhile when nodes have to move anyway, and it leaves less than this share of the width. */
const WORTHWHILE_SHARE = 0.85;

/** Shifts the whole drawing so that the typical node is where it was. */
function anchor(kept: Boxes, boxes: Map<string, Box>): void {
  const moves = [...kept].map(([id, box]) => centre(box).x - centre(boxes.get(id)!).x).sort((a, b) => a - b);
  const x = moves[moves.length >> 1] ?? 0;
  for (const [id, box] of boxes) boxes.set(id, shifted(box, { x, y: 0 }));
}

/** When a frame grows taller, what stood above or below it moves away as a whole and so keeps its shape. */
function pushAside(nesting: Nesting, frame: string, before: Boxes, boxes: Map<string, Box>): void {
  const fitted = withFrames(nesting, boxes);
  const [was, is] = [before.get(frame), fitted.get(frame)];
  if (!was || !is) return;
  const siblings = nesting
    .membersOf(nesting.parentOf(frame))
    .filter((id) => before.has(id) && fitted.has(id));
  const push = (ids: readonly string[], needed: (box: Box) => number, sign: number): void => {
    const inLine = ids.map((id) => fitted.get(id)!).filter((box) => box.x < right(is) && is.x < right(box));
    const y = sign * Math.max(0, ...inLine.map((box) => needed(box) + 2 * LEAST_GAP.y));
    for (const id of nesting.withContents(ids))
      if (boxes.has(id)) boxes.set(id, shifted(boxes.get(id)!, { x: 0, y }));
  };
  push(
    siblings.filter((id) => bottom(before.get(id)!) <= was.y),
    (box) => bottom(box) - is.y,
    -1,
  );
  push(
    siblings.filter((id) => before.get(id)!.y >= bottom(was)),
    (box) => bottom(is) - box.y,
    1,
  );
}

/** A box for every node and frame. A node that had one `before` keeps its centre unless it is in the way. */
export function makeRoom(nodes: readonly CircuitNode[], before: Boxes, closing: Closing): Boxes {
  const nesting = nestingOf(nodes);
  const order = orderOf(nesting);
  const kept = new Map<string, Box>();
  let boxes = new Map<string, Box>();
  for (const id of order.sequence) {
    const box = before.get(id);
    if (box) kept.set(id, box);
    boxes.set(id, centredOn(box ? centre(box) : { x: 0, y: 0 }, shapeOf(nesting.byId.get(id)!, nesting)));
  }

  const pushed = placeColumns(nesting, order, kept, boxes);
  const added = order.sequence.filter((id) => !kept.has(id));
  if (closing === 'always' || (closing === 'when worthwhile' && pushed)) {
    const closed = new Map(boxes);
    closeGaps(nesting, order, closed);
    const share = (boundsOf(closed.values())?.width ?? 0) / (boundsOf(boxes.values())?.width ?? 1);
    if (share < (closing === 'always' ? 1 : WORTHWHILE_SHARE)) boxes = closed;
  }
  anchor(kept, boxes);
  if (added.length > 0) placeRows(nesting, order, added, boxes);
  lowerFeedback(order, added, boxes);
  for (const frame of nesting.frames) pushAside(nesting, frame, before, boxes);

  for (const id of nesting.frames.filter((frame) => nesting.membersOf(frame).length === 0)) {
    const bounds = boundsOf(boxes.values());
    boxes.set(id, before.get(id) ?? { x: bounds?.x ?? 0, y: bounds ? bottom(bounds) : 0, ...EMPTY_FRAME });
  }
  return separate(nesting, boxes, new Map(), new Set(added));
}

/** The horizontal half of making room: new nodes go between their neighbours, which move only if they must. */
import { right, shifted, type Box, type Boxes } from '../geometry.js';
import { groupBy } from '../links.js';
import { LANE } from '../routing/grid.js';
import type { Nesting } from '../scopes.js';
import { FRAME_PADDING } from './frames.js';
import type { Order, Precedence } from './order.js';

/** Room for the label of a count. */
const TIGHT_GAP = 44;
/** A node with several inputs needs room before it for their wires to turn. */
const MOST_LANES = 2;

function gapBetween(nesting: Nesting, a: string, b: string): number {
  const [aroundA, aroundB] = [nesting.around(a), nesting.around(b)];
  const edges =
    aroundA.length + aroundB.length - 2 * aroundA.filter((frame) => aroundB.includes(frame)).length;
  const lanes = Math.min(MOST_LANES, (nesting.byId.get(b)!.inputs?.length ?? 1) - 1);
  return TIGHT_GAP + Math.max(FRAME_PADDING.side * edges, 2 * LANE * lanes);
}

/**
 * Gives an x to each node that had no box `before`, and pushes the others right where they are in the way.
 * Returns whether any was pushed.
 */
export function placeColumns(
  nesting: Nesting,
  order: Order,
  before: Boxes,
  boxes: Map<string, Box>,
): boolean {
  const gapOf = ({ left, right: next }: Precedence): number => {
    const gap = gapBetween(nesting, left, next);
    const [a, b] = [before.get(left), before.get(next)];
    if (!a || !b) return gap;
    // Nodes that were drawn closer than this, or in the other order, are left so.
    return b.x < right(a) ? -Infinity : Math.min(gap, b.x - right(a));
  };
  const moveTo = (id: string, x: number): void => void boxes.set(id, { ...boxes.get(id)!, x });
  const leftOf = groupBy(order.precedences, (precedence) => precedence.right);
  const rightOf = groupBy(order.precedences, (precedence) => precedence.left);
  // What reads from a frame stands right of all that is in it.
  const reachOf = ({ left, right: next }: Precedence): number => {
    const frame = nesting.around(left).find((each) => !nesting.around(next).includes(each));
    const wasBeyond = (id: string): boolean =>
      !before.has(id) || !before.has(next) || right(before.get(id)!) < before.get(next)!.x;
    const members = frame === undefined ? [left] : [...nesting.withContents([frame])].filter(wasBeyond);
    return Math.max(...members.flatMap((id) => (boxes.has(id) ? right(boxes.get(id)!) : [])));
  };
  const earliest = (id: string): number =>
    Math.max(...(leftOf.get(id) ?? []).map((p) => reachOf(p) + gapOf(p)));

  let pushed = false;
  for (const id of order.sequence) if (!before.has(id)) moveTo(id, -Infinity);
  // Twice, because a frame's last member may come later in the sequence than what reads from the frame.
  for (const id of [...order.sequence, ...order.sequence]) {
    const x = earliest(id);
    if (x <= boxes.get(id)!.x) continue;
    pushed ||= before.has(id);
    moveTo(id, x);
  }

  // As late as possible, which lines up the terms of a sum.
  const added = order.sequence.filter((id) => !before.has(id));
  for (const id of added.toReversed()) {
    const limits = (rightOf.get(id) ?? [])
      .map((p) => boxes.get(p.right)!.x - gapOf(p))
      .filter(Number.isFinite);
    if (limits.length > 0) moveTo(id, Math.min(...limits) - boxes.get(id)!.width);
  }

  // What is tied to nothing that has a place starts at the left edge.
  const edge = before.size > 0 ? Math.min(...[...before.values()].map(({ x }) => x)) : 0;
  for (const id of added) if (!Number.isFinite(boxes.get(id)!.x)) moveTo(id, Math.max(edge, earliest(id)));
  return pushed;
}

/** Narrows each upright strip that holds no node, such as one that a removed node left. Feedback has its own row, and does not count. */
export function closeGaps(nesting: Nesting, { sequence, feedback }: Order, boxes: Map<string, Box>): void {
  let closed = 0;
  let furthest: string | undefined;
  for (const id of sequence.toSorted((a, b) => boxes.get(a)!.x - boxes.get(b)!.x)) {
    if (furthest !== undefined && !feedback.has(id)) {
      const gap = boxes.get(id)!.x - closed - right(boxes.get(furthest)!);
      closed += Math.max(0, gap - gapBetween(nesting, furthest, id));
    }
    boxes.set(id, shifted(boxes.get(id)!, { x: -closed, y: 0 }));
    if (feedback.has(id)) continue;
    if (furthest === undefined || right(boxes.get(id)!) > right(boxes.get(furthest)!)) furthest = id;
  }
}

import { bottom, centre, overlaps, right, shifted, type Box, type Boxes, type Point } from '../geometry.js';
import type { Nesting } from '../scopes.js';
import { fitFrame } from './frames.js';

/** The least distance between nodes: enough for wires to leave their ports and turn in lanes of their own. */
export const LEAST_GAP = { x: 36, y: 20 };

function crowds(a: Box, b: Box): boolean {
  return overlaps(a, b, LEAST_GAP.x) && a.y < bottom(b) + LEAST_GAP.y && b.y < bottom(a) + LEAST_GAP.y;
}

/** The shortest move along one axis that takes a box clear of all the others. */
export function wayOut(box: Box, others: readonly Box[]): Point {
  const hit = (at: Box): Box | undefined => others.find((other) => crowds(at, other));
  const moves: ((other: Box) => Point)[] = [
    (other) => ({ x: right(other) + LEAST_GAP.x - box.x, y: 0 }),
    (other) => ({ x: 0, y: bottom(other) + LEAST_GAP.y - box.y }),
    (other) => ({ x: 0, y: other.y - LEAST_GAP.y - bottom(box) }),
    (other) => ({ x: other.x - LEAST_GAP.x - right(box), y: 0 }),
  ];
  const ways = moves.map((past) => {
    let move = { x: 0, y: 0 };
    for (let other = hit(box); other; other = hit(shifted(box, move))) move = past(other);
    return move;
  });
  return ways.reduce((best, way) => (Math.abs(way.x + way.y) < Math.abs(best.x + best.y) ? way : best));
}

/**
 * Fits the frames and moves things apart until nothing overlaps and no frame covers a stranger. Within each frame,
 * what is `yielding` gives way first, then what lies further right.
 */
export function separate(
  nesting: Nesting,
  placed: Boxes,
  rooms: Boxes = new Map(),
  yielding: ReadonlySet<string> = new Set(),
): Map<string, Box> {
  const boxes = new Map(placed);
  for (const frame of [...nesting.frames, undefined]) {
    const order = nesting
      .membersOf(frame)
      .toSorted(
        (a, b) =>
          Number(yielding.has(a)) - Number(yielding.has(b)) ||
          centre(boxes.get(a)!).x - centre(boxes.get(b)!).x,
      );
    const settled: Box[] = [];
    for (const member of order) {
      if (settled.some((other) => crowds(boxes.get(member)!, other))) {
        const move = wayOut(boxes.get(member)!, settled);
        for (const id of nesting.withContents([member])) boxes.set(id, shifted(boxes.get(id)!, move));
      }
      settled.push(boxes.get(member)!);
    }
    if (frame !== undefined) boxes.set(frame, fitFrame(frame, nesting, boxes, rooms.get(frame))!);
  }
  return boxes;
}

import { bottom, boundsOf, centre, right, snap, type Box } from '../geometry.js';
import type { Order } from './order.js';
import { ROW_GAP } from './tangle.js';

/**
 * Moves each feedback delay whose way back the `added` nodes have blocked to a row beneath all that it spans, so
 * that its wires run around the loop and not through it.
 */
export function lowerFeedback(
  { feedback, links, sequence }: Order,
  added: readonly string[],
  boxes: Map<string, Box>,
): void {
  for (const delay of feedback) {
    const box = boxes.get(delay)!;
    const ends = links
      .filter(({ source, target }) => source === delay || target === delay)
      .flatMap(({ source, target }) => [source, target]);
    const loop = boundsOf(ends.map((id) => boxes.get(id)!))!;
    const isSpanned = (other: Box): boolean =>
      other !== box && other.x < right(loop) && loop.x < right(other);
    const isInTheWay = (other: Box): boolean =>
      isSpanned(other) && other.y < bottom(box) + ROW_GAP && box.y < bottom(other) + ROW_GAP / 2;
    if (!added.some((id) => id === delay || isInTheWay(boxes.get(id)!))) continue;

    const spanned = sequence.map((id) => boxes.get(id)!).filter(isSpanned);
    let floor = bottom(boundsOf(ends.filter((id) => id !== delay).map((id) => boxes.get(id)!)) ?? box);
    for (const other of spanned.sort((a, b) => a.y - b.y)) {
      if (other.y < floor + box.height + ROW_GAP) floor = Math.max(floor, bottom(other));
    }
    // Its wire passes beneath the lowest node; the delay itself needs to clear only those above it.
    const above = spanned.filter(
      (other) => centre(other).y < floor && other.x < right(box) + ROW_GAP && box.x < right(other) + ROW_GAP,
    );
    boxes.set(delay, {
      ...box,
      y: snap(Math.max(floor + ROW_GAP - box.height / 2, ...above.map((other) => bottom(other) + ROW_GAP))),
    });
  }
}

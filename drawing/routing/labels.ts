/**
 * Reserves a place beside each net for its value. Places depend on the drawing alone, so stepping moves nothing:
 * every net first gets room for a count, then as much more as is free for rows.
 */
import { bottom, boundsOf, grown, overlaps, right, segmentsOf, type Box, type Point } from '../geometry.js';
import type { Route } from './router.js';

export interface Slot extends Box {
  /** The corner nearest to the wire, which the label keeps to. */
  readonly fromRight: boolean;
  readonly fromBottom: boolean;
}

export const LABEL_LINE = 14;
const SMALLEST = { width: 36, height: LABEL_LINE };
const WIDTHS = [168, 144, 120, 104, 88, 76, 64, 56, 48, SMALLEST.width];
const MOST_LINES = 3;
const OFFSET = 4;
const STRIDE = 8;
const MOST_STRIDES = 24;
/** Covering a wire is as bad as being this many places further from the source. */
const COVERING_COST = 400;
const DETACHED_COST = 600;

function* placesAlong(a: Point, b: Point): Generator<Slot> {
  const isLevel = a.y === b.y;
  const length = Math.abs(b.x - a.x) + Math.abs(b.y - a.y);
  const backwards = b.x < a.x || b.y < a.y;
  const extent = isLevel ? SMALLEST.width : SMALLEST.height;
  for (let along = OFFSET + 1; along < Math.min(length - STRIDE, STRIDE * MOST_STRIDES); along += STRIDE) {
    const start = (isLevel ? a.x : a.y) + (backwards ? -along - extent : along);
    for (const isBefore of [true, false]) {
      yield isLevel
        ? {
            ...SMALLEST,
            x: start,
            y: a.y + (isBefore ? -OFFSET - LABEL_LINE : OFFSET),
            fromRight: backwards,
            fromBottom: isBefore,
          }
        : {
            ...SMALLEST,
            x: a.x + (isBefore ? -OFFSET - SMALLEST.width : OFFSET),
            y: start,
            fromRight: isBefore,
            fromBottom: backwards,
          };
    }
  }
}

/** Where wires are too short for a label, it goes above or below the nodes at the start of the first. */
function* placesAround({ x, y }: Point): Generator<Slot> {
  for (let away = STRIDE; away < STRIDE * MOST_STRIDES; away += STRIDE / 2) {
    yield { ...SMALLEST, x: x + OFFSET, y: y - away - LABEL_LINE, fromRight: false, fromBottom: true };
    yield { ...SMALLEST, x: x + OFFSET, y: y + away, fromRight: false, fromBottom: false };
  }
}

function* placesFor(route: Route): Generator<Slot> {
  for (let corner = 1; corner < route.length; corner++)
    yield* placesAlong(route[corner - 1]!, route[corner]!);
}

function resized(slot: Slot, width: number, height: number): Slot {
  const x = slot.fromRight ? right(slot) - width : slot.x;
  return { ...slot, x, y: slot.fromBottom ? bottom(slot) - height : slot.y, width, height };
}

/** `nets` holds each net's routes. A net with no free place gets no slot. */
export function placeLabels(
  nets: ReadonlyMap<string, readonly Route[]>,
  nodes: readonly Box[],
  frameEdges: readonly Box[],
  kept: ReadonlyMap<string, Slot> = new Map(),
): Map<string, Slot> {
  const slots = new Map(kept);
  const lines = [...frameEdges, ...[...nets.values()].flat().flatMap(segmentsOf)];
  const fresh = [...nets].filter(([net]) => !kept.has(net));
  const surroundings = (
    net: string,
    area: Box,
  ): { isFree(slot: Box): boolean; covered(slot: Box): number } => {
    const isNear = (box: Box): boolean => overlaps(box, area, STRIDE * MOST_STRIDES + LABEL_LINE);
    const others = [...slots.values()].filter((slot) => slot !== slots.get(net));
    const solid = [...nodes.filter(isNear).map((node) => grown(node, 0, 6)), ...others.filter(isNear)];
    const nearLines = lines.filter(isNear);
    return {
      isFree: (slot) => !solid.some((box) => overlaps(box, slot, 3)),
      covered: (slot) => nearLines.filter((line) => overlaps(line, slot, 2)).length,
    };
  };

  for (const [net, routes] of fresh) {
    const { isFree, covered } = surroundings(net, boundsOf(routes.flatMap(segmentsOf))!);
    let bestCost = Infinity;
    const consider = (places: Iterable<Slot>, firstCost: number): void => {
      let distance = firstCost;
      for (const slot of places) {
        if (++distance >= bestCost) return;
        const cost = isFree(slot) ? distance + COVERING_COST * covered(slot) : Infinity;
        if (cost >= bestCost) continue;
        bestCost = cost;
        slots.set(net, slot);
      }
    };
    for (const route of routes) consider(placesFor(route), 0);
    consider(placesAround(routes[0]![0]!), DETACHED_COST);
  }

  for (const [net] of fresh) {
    let slot = slots.get(net);
    if (!slot) continue;
    const { isFree, covered } = surroundings(net, slot);
    const fits = (larger: Slot): boolean => isFree(larger) && covered(larger) === 0;
    slot = WIDTHS.map((width) => resized(slot!, width, LABEL_LINE)).find(fits) ?? slot;
    while (
      slot.height < MOST_LINES * LABEL_LINE &&
      fits(resized(slot, slot.width, slot.height + LABEL_LINE))
    ) {
      slot = resized(slot, slot.width, slot.height + LABEL_LINE);
    }
    slots.set(net, slot);
  }
  return slots;
}

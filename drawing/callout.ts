/** Where a node's problem is written, so that the words hide as little of the drawing as they can. */
import { solidsOf, type Drawing } from './drawing.js';
import {
  bottom,
  centre,
  grown,
  overlaps,
  right,
  segmentsOf,
  sharedArea,
  type Box,
  type Size,
} from './geometry.js';

export const CALLOUT_WIDTH = 170;
const GAP = 10;
/** How much further from its node it may stand, to get past a wire. */
const DISTANCES = [0, 20, 40, 60];
/** A wire counts as this wide on each side. */
const WIRE_REACH = 6;
/** Each place is worse than the one before by as much as hiding this area. */
const PLACE_COST = 8;

export function calloutSize(message: string, hasButton: boolean): Size {
  return { width: CALLOUT_WIDTH, height: 8 + 13 * Math.ceil(message.length / 27) + (hasButton ? 26 : 0) };
}

export function placeCallout(drawing: Drawing, node: Box, size: Size): Box {
  const lefts = [
    centre(node).x - size.width / 2,
    node.x,
    right(node) - size.width,
    node.x + GAP - size.width,
  ];
  const places = DISTANCES.flatMap((distance) =>
    [bottom(node) + GAP + distance, node.y - GAP - distance - size.height].flatMap((y) =>
      lefts.map((x) => ({ ...size, x, y })),
    ),
  );
  const wires = [...drawing.routes.values()].flatMap(segmentsOf).map((segment) => grown(segment, WIRE_REACH));
  const reach = grown(node, size.width, size.height + GAP + DISTANCES.at(-1)!);
  const near = [...solidsOf(drawing), ...drawing.notes, ...wires].filter((box) => overlaps(box, reach));
  const costs = places.map((place, i) =>
    near.reduce((sum, box) => sum + sharedArea(place, box), i * PLACE_COST),
  );
  return places[costs.indexOf(Math.min(...costs))]!;
}

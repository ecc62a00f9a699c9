/** Where a node's problem is written, so that the words hide nothing of the drawing. */
import { solidsOf, type Drawing } from './drawing.js';
import { bottom, centre, grown, overlaps, segmentsOf, type Box, type Size } from './geometry.js';

export const CALLOUT_WIDTH = 170;
const GAP = 10;
/** How much further from its node it may stand to get past a wire; or nearer, to fit between two rows of nodes. */
const DISTANCES = [0, -4, 12, 24, 36, 48, 60];
/** How far it may stand to the side, in its own widths. */
const SIDEWAYS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5].map((steps) => steps / 8);
const CLEARANCE = 2;

export function calloutSize(message: string, hasButton: boolean): Size {
  return { width: CALLOUT_WIDTH, height: 8 + 13 * Math.ceil(message.length / 27) + (hasButton ? 26 : 0) };
}

/** The nearest place above or below the node that is clear of nodes, notes and wires, if there is one. */
export function placeCallout(drawing: Drawing, node: Box, size: Size): Box | undefined {
  const places = DISTANCES.flatMap((distance) =>
    SIDEWAYS.flatMap((share) => {
      const x = centre(node).x + (share - 1 / 2) * size.width;
      return [bottom(node) + GAP + distance, node.y - GAP - distance - size.height].map((y) => ({
        ...size,
        x,
        y,
      }));
    }),
  );
  const reach = grown(node, 2 * size.width, size.height + 2 * GAP + DISTANCES.at(-1)!);
  const wires = [...drawing.routes.values()].flatMap(segmentsOf);
  const near = [...solidsOf(drawing), ...drawing.notes, ...wires].filter((box) => overlaps(box, reach));
  return places.find((place) => !near.some((box) => overlaps(place, box, CLEARANCE)));
}

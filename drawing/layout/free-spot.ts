import { bottom, overlaps, right, snap, type Box } from '../geometry.js';
import { LEAST_GAP } from './separate.js';

const ROOM = { x: 48, y: 56 };

/** The box itself if it is clear of the others, or else the nearest place beside one of them that is. */
export function freeSpot(wanted: Box, others: readonly Box[]): Box {
  const at = (x: number, y: number): Box => ({ ...wanted, x: snap(x), y: snap(y) });
  const distance = ({ x, y }: Box): number => Math.hypot(x - wanted.x, y - wanted.y);
  const besides = others.flatMap((other) => [
    at(wanted.x, bottom(other) + ROOM.y),
    at(right(other) + ROOM.x, wanted.y),
    at(wanted.x, other.y - ROOM.y - wanted.height),
    at(other.x - ROOM.x - wanted.width, wanted.y),
  ]);
  const places = [at(wanted.x, wanted.y), ...besides.sort((a, b) => distance(a) - distance(b))];
  return places.find((place) => !others.some((other) => overlaps(place, other, LEAST_GAP.x)))!;
}

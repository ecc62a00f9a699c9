/** Routes as SVG paths. */
import type { Point } from '../geometry.js';
import type { Route } from './router.js';

const CORNER_RADIUS = 8;
const ARROW = { length: 8, halfWidth: 4 };

function distance(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

function towards(from: Point, to: Point, length: number): string {
  return `${from.x + Math.sign(to.x - from.x) * length} ${from.y + Math.sign(to.y - from.y) * length}`;
}

/** The line with rounded corners. It stops inside the arrowhead, whose tip a thick line would blunt. */
export function linePath(route: Route): string {
  let path = `M${route[0]!.x} ${route[0]!.y}`;
  for (let i = 1; i < route.length - 1; i++) {
    const [before, corner, after] = [route[i - 1]!, route[i]!, route[i + 1]!];
    const radius = Math.min(CORNER_RADIUS, distance(before, corner) / 2, distance(corner, after) / 2);
    path += `L${towards(corner, before, radius)}Q${corner.x} ${corner.y} ${towards(corner, after, radius)}`;
  }
  return `${path}L${towards(route.at(-1)!, route.at(-2) ?? route[0]!, ARROW.length - 3)}`;
}

export function arrowPath(route: Route): string {
  const tip = route.at(-1)!;
  const base = tip.x + Math.sign((route.at(-2) ?? tip).x - tip.x) * ARROW.length;
  return `M${tip.x} ${tip.y}L${base} ${tip.y - ARROW.halfWidth}V${tip.y + ARROW.halfWidth}Z`;
}

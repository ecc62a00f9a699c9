/** Routes as SVG paths. */
import { between, contains, type Point } from '../geometry.js';
import type { Route } from './router.js';

const CORNER_RADIUS = 8;
const ARROW = { length: 8, halfWidth: 4 };

function distance(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

function towards(from: Point, to: Point, length: number): string {
  return `${from.x + Math.sign(to.x - from.x) * length} ${from.y + Math.sign(to.y - from.y) * length}`;
}

/** The directions in which a route leaves a point: none unless it passes through it. */
function waysFrom(point: Point, route: Route): string[] {
  return route.slice(1).flatMap((end, i) => {
    const ends = contains(between(route[i]!, end), point) ? [route[i]!, end] : [];
    return ends.filter((each) => distance(point, each) > 0).map((each) => towards(point, each, 1));
  });
}

/** The corners at which a route parts from others of its net. They get a dot, which tells a branch from a crossing. */
export function junctionsOf(route: Route, net: readonly Route[]): Point[] {
  if (net.length < 2) return [];
  return route
    .slice(1, -1)
    .filter((corner) => new Set(net.flatMap((each) => waysFrom(corner, each))).size > 2);
}

/** The line, its corners rounded except at junctions. It stops inside the arrowhead, whose tip a thick line would blunt. */
export function linePath(route: Route, junctions: readonly Point[]): string {
  let path = `M${route[0]!.x} ${route[0]!.y}`;
  for (let i = 1; i < route.length - 1; i++) {
    const [before, corner, after] = [route[i - 1]!, route[i]!, route[i + 1]!];
    const radius = junctions.includes(corner)
      ? 0
      : Math.min(CORNER_RADIUS, distance(before, corner) / 2, distance(corner, after) / 2);
    path += `L${towards(corner, before, radius)}Q${corner.x} ${corner.y} ${towards(corner, after, radius)}`;
  }
  return `${path}L${towards(route.at(-1)!, route.at(-2) ?? route[0]!, ARROW.length - 3)}`;
}

export function arrowPath(route: Route): string {
  const tip = route.at(-1)!;
  const base = tip.x + Math.sign((route.at(-2) ?? tip).x - tip.x) * ARROW.length;
  return `M${tip.x} ${tip.y}L${base} ${tip.y - ARROW.halfWidth}V${tip.y + ARROW.halfWidth}Z`;
}

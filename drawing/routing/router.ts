/**
 * Routes wires at right angles around nodes. Wires of one net branch from a shared trunk; wires of different nets
 * cross but keep to lanes of their own.
 */
import {
  between,
  bottom,
  boundsOf,
  grown,
  overlaps,
  right,
  segmentsOf,
  type Box,
  type Point,
} from '../geometry.js';
import { buildGrid, CLEARANCE, LANE, type Track } from './grid.js';
import { BEND_COST, CROSSING_COST, search, type End, type Found } from './search.js';

export interface Wire {
  readonly id: string;
  /** The node that feeds it. */
  readonly net: string;
  readonly from: End;
  readonly to: End;
}

/** The two ports and the corners between them. */
export type Route = readonly Point[];
export type Routes = ReadonlyMap<string, Route>;

export interface Board {
  readonly nodes: readonly Box[];
  /** A wire crosses a frame's edge only to reach a port inside, and does not run along it. */
  readonly frames: readonly Box[];
  readonly wires: readonly Wire[];
}

/** Every wire leaves and arrives level for at least this long. */
const STUB = 10;
/** Each try looks further beyond the wire's ends, or squeezes into narrower lanes, than the one before. */
const TRIES = [
  { reach: 48, lane: LANE },
  { reach: 200, lane: LANE },
  { reach: 200, lane: LANE / 2 },
  { reach: Infinity, lane: LANE / 2 },
];
const MOST_UNTANGLINGS = 40;

function beyond(end: End, distance: number): End {
  return { ...end, x: end.x + end.heading * distance };
}

function trackOf({ x, y, width, height }: Box, net?: string): Track {
  return { x, y, width, height, net };
}

function stubsOf({ net, from, to }: Wire): Track[] {
  return [between(from, beyond(from, STUB)), between(to, beyond(to, -STUB))].map((box) => trackOf(box, net));
}

export function outlineOf(box: Box): Box[] {
  const [x, y] = [right(box), bottom(box)];
  return segmentsOf([box, { x, y: box.y }, { x, y }, { x: box.x, y }, box]);
}

function cornersOf(points: readonly Point[]): Route {
  const corners: Point[] = [];
  for (const { x, y } of points) {
    const [a, b] = [corners.at(-2), corners.at(-1)];
    if (b?.x === x && b.y === y) continue;
    if (a && b && ((a.x === x && b.x === x) || (a.y === y && b.y === y))) corners.pop();
    corners.push({ x, y });
  }
  return corners;
}

function findRoute({ net, from, to }: Wire, { nodes, frames }: Board, tracks: readonly Track[]): Route {
  const [start, goal] = [beyond(from, STUB), beyond(to, -STUB)];
  const ends = between(start, goal);
  // What holds an end is no obstacle: the frames around it, or a node that is being dragged over the port.
  const obstacles = [...nodes, ...frames].filter(
    (node) => ![start, goal].some((end) => overlaps(node, between(end, end), CLEARANCE)),
  );
  let best: Found | undefined;
  for (const { reach, lane } of TRIES) {
    if (best && (!best.crowded || reach === Infinity)) break;
    const area =
      reach < Infinity ? grown(ends, reach) : grown(boundsOf([ends, ...obstacles, ...tracks])!, 4 * LANE);
    best = search(buildGrid(area, [start, goal], net, obstacles, tracks, lane), start, goal) ?? best;
  }
  return cornersOf([from, ...(best?.points ?? [start, { x: goal.x, y: start.y }, goal]), to]);
}

export function joins(route: Route, { from, to }: Wire): boolean {
  const isAt = (point: Point, end: End): boolean => point.x === end.x && point.y === end.y;
  return isAt(route[0]!, from) && isAt(route.at(-1)!, to);
}

/** A test of whether a net's route is clear of every node and of other nets' ports. */
export function clearOf({ nodes, wires }: Board): (route: Route, net: string) => boolean {
  const ports = wires.flatMap(stubsOf).map((stub) => trackOf(grown(stub, 0, LANE / 2), stub.net));
  return (route, net) => {
    const segments = segmentsOf(route);
    const bounds = boundsOf(segments)!;
    const hits = (box: Box): boolean =>
      overlaps(bounds, box) && segments.some((segment) => overlaps(segment, box));
    const blocks = (port: Track): boolean => port.net !== net && hits(port);
    return !nodes.some(hits) && !ports.some(blocks);
  };
}

class Router {
  readonly routes = new Map<string, Route>();
  private readonly laid = new Map<Wire, Track[]>();
  private readonly fixed: Track[];

  constructor(private readonly board: Board) {
    this.fixed = [
      ...board.frames.flatMap(outlineOf).map((edge) => trackOf(edge)),
      ...board.wires.flatMap(stubsOf),
    ];
  }

  lay(wire: Wire, route = findRoute(wire, this.board, this.fixed.concat(...this.laid.values()))): void {
    this.routes.set(wire.id, route);
    this.laid.set(
      wire,
      segmentsOf(route).map((box) => trackOf(box, wire.net)),
    );
  }

  meetings(a: Wire, b: Wire): number {
    if (a.net === b.net) return 0;
    let count = 0;
    for (const one of this.laid.get(a)!) {
      for (const other of this.laid.get(b)!) {
        const areParallel = (one.height === 0) === (other.height === 0);
        if (overlaps(one, other, 1)) count += areParallel ? 50 : 1;
      }
    }
    return count;
  }

  /** Lays two wires again in the other order, and keeps that if it is better: the first may have taken the other's lane. */
  untangle(first: Wire, second: Wire): void {
    const pair = [second, first];
    const cost = (): number => this.costOf(first) + this.costOf(second);
    const [costBefore, before] = [cost(), pair.map(({ id }) => this.routes.get(id))];
    for (const wire of pair) this.laid.delete(wire);
    for (const wire of pair) this.lay(wire);
    if (cost() >= costBefore) pair.forEach((wire, i) => this.lay(wire, before[i]));
  }

  private costOf(wire: Wire): number {
    const length = this.laid
      .get(wire)!
      .reduce((sum, { width, height }) => sum + width + height + BEND_COST, 0);
    return this.board.wires.reduce((sum, other) => sum + CROSSING_COST * this.meetings(wire, other), length);
  }
}

/** Straight wires go first and long ones last: a short wire has the fewest good routes. */
function difficulty({ from, to }: Wire): number {
  return Math.abs(from.x - to.x) + Math.abs(from.y - to.y) + (from.y === to.y && from.x < to.x ? 0 : 1e5);
}

/** Routes every wire that has no route in `kept`. */
export function routeWires(board: Board, kept: Routes = new Map(), untangles = true): Routes {
  const router = new Router(board);
  for (const wire of board.wires) if (kept.has(wire.id)) router.lay(wire, kept.get(wire.id));
  const fresh = board.wires.filter(({ id }) => !kept.has(id)).sort((a, b) => difficulty(a) - difficulty(b));
  for (const wire of fresh) router.lay(wire);

  let tries = untangles ? MOST_UNTANGLINGS : 0;
  for (let second = 1; second < fresh.length && tries > 0; second++) {
    for (let first = 0; first < second && tries > 0; first++) {
      if (router.meetings(fresh[first]!, fresh[second]!) === 0) continue;
      router.untangle(fresh[first]!, fresh[second]!);
      tries--;
    }
  }
  return router.routes;
}

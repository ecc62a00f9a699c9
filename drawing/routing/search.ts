/** A* over (grid point, heading), so that a bend has a price as length and crossings do. */
import type { Point } from '../geometry.js';
import { BLOCKED, CROSSES_WIRE, NEAR_NODE, ON_OTHER_WIRE, ON_OWN_WIRE, type Grid } from './grid.js';
import { Heap } from './heap.js';

/** An end of a wire, and whether the wire travels right (1) or left (−1) there. */
export interface End extends Point {
  readonly heading: 1 | -1;
}

export const BEND_COST = 28;
export const CROSSING_COST = 44;
const OVERLAP_COST = 2000;
const SHARED_RATE = 0.4;
const NEAR_NODE_RATE = 3;
/** Of equal routes, the one that turns late leaves room for the label at its start. */
const EARLY_TURN_RATE = 0.05;
/** On grids with more points than this, the search gives up a little quality to head straight for the goal. */
const LARGE_GRID = 6000;

const [RIGHT, DOWN, LEFT] = [0, 1, 2];
const COLUMN_STEP = [1, 0, -1, 0];
const ROW_STEP = [0, 1, 0, -1];

function stepCost(flags: number, length: number): number {
  if (flags & ON_OWN_WIRE) return length * SHARED_RATE;
  const overlap = flags & ON_OTHER_WIRE ? OVERLAP_COST + length * 10 : 0;
  return (
    length * (flags & NEAR_NODE ? NEAR_NODE_RATE : 1) + (flags & CROSSES_WIRE ? CROSSING_COST : 0) + overlap
  );
}

export interface Found {
  /** Every grid point on the way. */
  readonly points: Point[];
  /** It had to run on top of another wire. */
  readonly crowded: boolean;
}

/** The cheapest way between two grid points, or nothing where nodes wall one of them in. */
export function search({ xs, ys, across, down }: Grid, from: End, to: End): Found | undefined {
  const width = xs.length;
  const pointOf = ({ x, y }: Point): number => ys.indexOf(y) * width + xs.indexOf(x);
  const goal = pointOf(to);
  const lastHeading = to.heading > 0 ? RIGHT : LEFT;
  const greed = across.length > LARGE_GRID ? 1.6 : 1;
  const costs = new Float32Array(across.length * 4);
  const previous = new Int32Array(across.length * 4);
  const settled = new Uint8Array(across.length * 4);
  const heap = new Heap();
  const start = pointOf(from) * 4 + (from.heading > 0 ? RIGHT : LEFT);
  // A cost of 0 stands for a state that has not been reached.
  costs[start] = 1;
  heap.push(start, 0);

  const relax = (state: number, next: number, cost: number, estimate: number): void => {
    if (settled[next] || (costs[next] !== 0 && costs[next]! <= cost)) return;
    costs[next] = cost;
    previous[next] = state;
    heap.push(next, cost + greed * estimate);
  };

  for (let state = heap.pop(); state !== undefined; state = heap.pop()) {
    if (settled[state]) continue;
    settled[state] = 1;
    const [point, heading] = [state >> 2, state & 3];
    if (point === goal && heading === lastHeading) {
      const points = [];
      let crowded = false;
      for (let at = state; at !== start; at = previous[at]!) {
        const flags = ((at & 3) % 2 === DOWN ? down : across)[Math.min(at >> 2, previous[at]! >> 2)]!;
        crowded ||=
          at >> 2 !== previous[at]! >> 2 && (flags & (ON_OTHER_WIRE | ON_OWN_WIRE)) === ON_OTHER_WIRE;
        points.push({ x: xs[(at >> 2) % width]!, y: ys[Math.floor((at >> 2) / width)]! });
      }

      return { points: [from, ...points.reverse()], crowded };
    }
    if (point === goal && heading % 2 === DOWN)
      relax(state, goal * 4 + lastHeading, costs[state]! + BEND_COST, 0);

    const column = point % width;
    const row = (point - column) / width;
    for (let next = 0; next < 4; next++) {
      const x = xs[column + COLUMN_STEP[next]!];
      const y = ys[row + ROW_STEP[next]!];
      if (next === (heading + 2) % 4 || x === undefined || y === undefined) continue;
      const reached = point + COLUMN_STEP[next]! + ROW_STEP[next]! * width;
      const isUpright = next % 2 === DOWN;
      const flags = (isUpright ? down : across)[Math.min(point, reached)]!;
      if (flags & BLOCKED) continue;
      const length = Math.abs(x - xs[column]!) + Math.abs(y - ys[row]!);
      const ahead = Math.abs(x - to.x);
      const earliness = isUpright ? (length * EARLY_TURN_RATE * ahead) / (ahead + 100) : 0;
      const cost = costs[state]! + stepCost(flags, length) + earliness + (next === heading ? 0 : BEND_COST);
      const bendsLeft = isUpright ? 1 : y === to.y ? 0 : 2;
      relax(state, reached * 4 + next, cost, ahead + Math.abs(y - to.y) + bendsLeft * BEND_COST);
    }
  }
  return undefined;
}

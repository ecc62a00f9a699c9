/**
 * The sparse grid on which one wire is routed. Its lines run only where a wire might: past the sides of nodes,
 * beside other wires and through the two ends. Each step between neighbouring points is flagged with what it meets.
 */
import { bottom, grown, overlaps, right, type Box, type Point } from '../geometry.js';

/** No wire comes nearer to a node than this, except at its own ports. */
export const CLEARANCE = 5;
/** The distance that wires like to keep from nodes. */
const MARGIN = 16;
/** The distance between parallel wires, where there is room. */
export const LANE = 8;

export const BLOCKED = 1;
export const NEAR_NODE = 2;
export const ON_OTHER_WIRE = 4;
export const CROSSES_WIRE = 8;
export const ON_OWN_WIRE = 16;

/** A straight piece of a wire or of a frame. Pieces of one `net` carry the same value, and may be shared. */
export interface Track extends Box {
  readonly net?: string;
}

export interface Grid {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  /** The flags of the step to the right of each point, row by row. */
  readonly across: Uint8Array;
  /** The flags of the step down from each point. */
  readonly down: Uint8Array;
}

/** How many of the sorted lines lie before `value`. */
function before(lines: readonly number[], value: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle]! < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

const EPSILON = 0.01;

/** The half-open ranges of the lines strictly inside an interval, and of the steps that reach into it. */
function span(
  lines: readonly number[],
  from: number,
  to: number,
): { line: number; step: number; end: number } {
  const line = before(lines, from + EPSILON);
  return { line, step: Math.max(0, line - 1), end: before(lines, to - EPSILON) };
}

function paint({ xs, ys, across, down }: Grid, box: Box, acrossFlag: number, downFlag: number): void {
  const columns = span(xs, box.x, right(box));
  const rows = span(ys, box.y, bottom(box));
  for (let row = rows.step; row < rows.end; row++) {
    for (let column = columns.step; column < columns.end; column++) {
      if (row >= rows.line) across[row * xs.length + column]! |= acrossFlag;
      if (column >= columns.line) down[row * xs.length + column]! |= downFlag;
    }
  }
}

function paintTrack(grid: Grid, track: Track, isOwn: boolean, lane: number): void {
  const isLevel = track.height === 0;
  const along = (box: Box, flag: number): void => paint(grid, box, isLevel ? flag : 0, isLevel ? 0 : flag);
  if (isOwn) return along(isLevel ? grown(track, 0, 0.5) : grown(track, 0.5, 0), ON_OWN_WIRE);
  along(isLevel ? grown(track, lane / 2, lane - 1) : grown(track, lane - 1, lane / 2), ON_OTHER_WIRE);
  // Just off the track's line, so that of two steps that meet on it only one pays for the crossing.
  const line = isLevel
    ? { ...grown(track, 1, 0), y: track.y + 0.1 }
    : { ...grown(track, 0, 1), x: track.x + 0.1 };
  paint(grid, line, isLevel ? 0 : CROSSES_WIRE, isLevel ? CROSSES_WIRE : 0);
}

function linesWithin(values: Set<number>, from: number, to: number): number[] {
  return [...values.add(from).add(to)].filter((value) => value >= from && value <= to).sort((a, b) => a - b);
}

export function buildGrid(
  area: Box,
  ends: readonly Point[],
  net: string,
  allNodes: readonly Box[],
  allTracks: readonly Track[],
  lane: number,
): Grid {
  const nodes = allNodes.filter((node) => overlaps(node, area, MARGIN));
  const tracks = allTracks.filter((track) => overlaps(track, area, lane));
  const xValues = new Set(ends.map(({ x }) => x));
  const yValues = new Set(ends.map(({ y }) => y));
  const addSides = (box: Box, distance: number): void => {
    xValues.add(box.x - distance).add(right(box) + distance);
    yValues.add(box.y - distance).add(bottom(box) + distance);
  };
  for (const node of nodes) addSides(node, MARGIN);
  if (lane < LANE) for (const node of nodes) addSides(node, CLEARANCE + 1);
  for (const track of tracks) addSides(track, track.net === net ? 0 : lane);

  const xs = linesWithin(xValues, area.x, right(area));
  const ys = linesWithin(yValues, area.y, bottom(area));
  const size = xs.length * ys.length;
  const grid = { xs, ys, across: new Uint8Array(size), down: new Uint8Array(size) };
  for (const node of nodes) {
    paint(grid, grown(node, CLEARANCE), BLOCKED, BLOCKED);
    paint(grid, grown(node, 0, MARGIN), NEAR_NODE, 0);
    paint(grid, grown(node, MARGIN, 0), 0, NEAR_NODE);
  }
  for (const track of tracks) paintTrack(grid, track, track.net === net, lane);
  return grid;
}

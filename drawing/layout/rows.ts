/** The vertical half of making room: anneals the heights of the free nodes towards straight, uncrossed wires. */
import { bottom, boundsOf, centre, right, snap, type Box, type Boxes } from '../geometry.js';
import type { Nesting } from '../scopes.js';
import { shapeOf } from '../shape.js';
import { withFrames } from './frames.js';
import type { Order } from './order.js';
import { seededRandom } from './random.js';
import { LEAST_GAP } from './separate.js';
import {
  collisions,
  endOf,
  heightCostOf,
  ROW_GAP,
  startOf,
  tangleOf,
  type Block,
  type Strand,
} from './tangle.js';

const ATTEMPTS = 4;
const MOVES_PER_NODE = 250;
/** Bounds the work on a large drawing, in moves times the things that each move is compared with. */
const MOST_WORK = 200_000;
const TEMPERATURE = { first: 160, last: 3 };

function blockOf({ x, y, width, height }: Box): Block {
  return { x, y, width, height, strands: [], column: [], isMoving: false };
}

/** Wires that lead back go around everything, so they have no say. */
function strandsOf(nesting: Nesting, { links }: Order, blocks: ReadonlyMap<string, Block>): Strand[] {
  return links.flatMap((link) => {
    const [source, target] = [blocks.get(link.source), blocks.get(link.target)];
    if (!source || !target || right(source) >= target.x) return [];
    const { ports, variadic } = shapeOf(nesting.byId.get(link.target)!, nesting);
    const strand = {
      source,
      target,
      offset: variadic ? 0 : ports[link.port]!,
      left: right(source),
      right: target.x,
    };
    source.strands.push(strand);
    target.strands.push(strand);
    return strand;
  });
}

/** A block and the free blocks that straight wires tie to it. */
function rowOf(block: Block, free: readonly Block[]): Block[] {
  const row = new Set([block]);
  for (const { strands } of row) {
    for (const strand of strands) {
      if (startOf(strand) !== endOf(strand)) continue;
      if (free.includes(strand.source)) row.add(strand.source);
      if (free.includes(strand.target)) row.add(strand.target);
    }
  }
  return [...row];
}

function shareColumn(a: Box, b: Box): boolean {
  return a.x < right(b) + LEAST_GAP.x && b.x < right(a) + LEAST_GAP.x;
}

/** A random change: how far each of some blocks would move down. */
function propose(free: readonly Block[], random: () => number): Map<Block, number> {
  const pick = <Item>(items: readonly Item[]): Item | undefined => items[Math.floor(random() * items.length)];
  const block = pick(free)!;
  const other = pick(block.column) ?? block;
  const strand = pick(block.strands);
  const all = (moved: readonly Block[], rise: number): [Block, number][] => moved.map((each) => [each, rise]);
  const companions = (leader: Block): Block[] => (random() < 0.5 ? [leader] : rowOf(leader, free));

  const kind = random();
  if (kind < 0.25 && free.includes(other)) {
    const rise = centre(other).y - centre(block).y;
    return new Map([...all(companions(block), rise), ...all(companions(other), -rise)]);
  }
  let rise = snap((random() - 0.5) * 160);
  if (kind < 0.55 && strand) rise = (endOf(strand) - startOf(strand)) * (strand.source === block ? 1 : -1);
  else if (kind < 0.85)
    rise = random() < 0.5 ? bottom(other) + ROW_GAP - block.y : other.y - ROW_GAP - bottom(block);
  const isAhead = (each: Block): boolean => (centre(each).y - centre(block).y) * rise >= 0;
  return new Map(all(random() < 0.92 ? companions(block) : free.filter(isAhead), rise));
}

/** Leaves the free blocks at the best heights that any of a few attempts found. */
function anneal(free: readonly Block[], blocks: readonly Block[], strands: readonly Strand[]): void {
  if (tangleOf(free, blocks, strands) === 0) return;
  const costOf = (moved: readonly Block[]): number => tangleOf(moved, blocks, strands) + heightCostOf(blocks);
  const random = seededRandom(1);
  const moves = Math.min(MOVES_PER_NODE * free.length, MOST_WORK / (blocks.length + strands.length));
  let best = { tangle: Infinity, heights: free.map(({ y }) => y) };
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    for (let move = 0; move < moves; move++) {
      const temperature = TEMPERATURE.first * (TEMPERATURE.last / TEMPERATURE.first) ** (move / moves);
      const rises = propose(free, random);
      const moved = [...rises.keys()];
      const apply = (sign: number): void => rises.forEach((rise, block) => (block.y += sign * rise));
      // Most proposals put one block on another, which is much quicker to see than their cost.
      apply(1);
      const collides = moved.some((block) => collisions(block) > 0);
      apply(-1);
      if (collides && moved.every((block) => collisions(block) === 0)) continue;
      const before = costOf(moved);
      apply(1);
      if (random() >= Math.exp((before - costOf(moved)) / temperature)) apply(-1);
    }
    const tangle = costOf(free);
    if (tangle < best.tangle) best = { tangle, heights: free.map(({ y }) => y) };
  }
  free.forEach((block, i) => (block.y = best.heights[i]!));
}

/** The frames that hold none of the free nodes, which must keep out of them. */
function closedFrames(nesting: Nesting, freeIds: readonly string[], boxes: Boxes): Box[] {
  const open = new Set(freeIds.flatMap((id) => nesting.around(id)));
  const fitted = withFrames(nesting, boxes);
  return nesting.frames.flatMap((id) => (open.has(id) ? [] : (fitted.get(id) ?? [])));
}

/** Chooses the y of each free node. Every node already has its x. */
export function placeRows(
  nesting: Nesting,
  order: Order,
  freeIds: readonly string[],
  boxes: Map<string, Box>,
): void {
  const ids = order.sequence.filter((id) => !order.feedback.has(id) || freeIds.includes(id));
  const blocks = new Map(ids.map((id): [string, Block] => [id, blockOf(boxes.get(id)!)]));
  const strands = strandsOf(nesting, order, blocks);
  const free = freeIds.map((id) => blocks.get(id)!);
  const solids = [...blocks.values(), ...closedFrames(nesting, freeIds, boxes).map(blockOf)];
  for (const block of free)
    block.column = solids.filter((other) => other !== block && shareColumn(block, other));
  const unplaced = new Set(free);
  const floor = boundsOf([...blocks.values()].filter((block) => !unplaced.has(block)));
  for (const block of [...free, ...free.toReversed()]) {
    const neighbours = block.strands
      .flatMap(({ source, target }) => [source, target])
      .filter((end) => !unplaced.has(end));
    if (!unplaced.has(block) || neighbours.length === 0) continue;
    block.y = snap(
      neighbours.reduce((sum, end) => sum + centre(end).y, 0) / neighbours.length - block.height / 2,
    );
    unplaced.delete(block);
  }
  for (const block of unplaced) block.y = floor ? bottom(floor) + ROW_GAP : 0;

  const reach = boundsOf(
    free.flatMap((block) => [block, ...block.strands.flatMap(({ source, target }) => [source, target])]),
  )!;
  const isNear = (box: Box): boolean => shareColumn(box, reach);
  anneal(
    free,
    [...blocks.values()].filter(isNear),
    strands.filter(({ source, target }) => isNear(boundsOf([source, target])!)),
  );
  for (const id of freeIds) boxes.set(id, { ...boxes.get(id)!, y: blocks.get(id)!.y });
}

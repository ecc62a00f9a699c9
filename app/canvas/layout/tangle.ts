/** How tangled a drawing is, with each wire taken as a straight line: cheap enough to ask thousands of times. */
import { overlaps, type Box } from '../geometry.js';

export interface Block extends Box {
  y: number;
  readonly strands: Strand[];
}

/** A wire that leads right, from the middle of one block to `offset` below the middle of another. */
export interface Strand {
  readonly source: Block;
  readonly target: Block;
  readonly offset: number;
}

export const ROW_GAP = 24;
const COSTS = { overlap: 3000, bend: 24, rise: 0.3, crossing: 60, piercing: 110, height: 1.6 };
const WIRE_MARGIN = 12;

export function startOf({ source }: Strand): number {
  return source.y + source.height / 2;
}

export function endOf({ target, offset }: Strand): number {
  return target.y + target.height / 2 + offset;
}

function leftOf({ source }: Strand): number {
  return source.x + source.width;
}

function rightOf({ target }: Strand): number {
  return target.x;
}

function heightAt(strand: Strand, x: number): number {
  const [left, start] = [leftOf(strand), startOf(strand)];
  return start + ((endOf(strand) - start) * (x - left)) / (rightOf(strand) - left);
}

function cross(a: Strand, b: Strand): boolean {
  const from = Math.max(leftOf(a), leftOf(b));
  const to = Math.min(rightOf(a), rightOf(b));
  if (a.source === b.source || from >= to) return false;
  return (heightAt(a, from) - heightAt(b, from)) * (heightAt(a, to) - heightAt(b, to)) < 0;
}

function pierces(strand: Strand, block: Block): boolean {
  const from = Math.max(leftOf(strand), block.x);
  const to = Math.min(rightOf(strand), block.x + block.width);
  if (from >= to) return false;
  const [a, b] = [heightAt(strand, from), heightAt(strand, to)];
  return Math.max(a, b) > block.y - WIRE_MARGIN && Math.min(a, b) < block.y + block.height + WIRE_MARGIN;
}

export function collisions(block: Block, blocks: readonly Block[]): number {
  let count = 0;
  for (const other of blocks) if (other !== block && overlaps(block, other, ROW_GAP)) count++;
  return count;
}

/** The part of the tangle that changes when the `moved` blocks do. */
export function tangleOf(
  moved: readonly Block[],
  blocks: readonly Block[],
  strands: readonly Strand[],
): number {
  const own = new Set(moved.flatMap((block) => block.strands));
  let cost = 0;
  for (const strand of own) {
    const rise = Math.abs(endOf(strand) - startOf(strand));
    if (rise > 0) cost += COSTS.bend + COSTS.rise * rise;
    for (const other of strands)
      if (cross(strand, other)) cost += own.has(other) ? COSTS.crossing / 2 : COSTS.crossing;
    for (const block of blocks) if (pierces(strand, block)) cost += COSTS.piercing;
  }
  for (const block of moved) {
    cost += COSTS.overlap * collisions(block, blocks);
    for (const strand of strands) if (!own.has(strand) && pierces(strand, block)) cost += COSTS.piercing;
  }
  return cost;
}

/** A tall drawing has to be shown small. */
export function heightCostOf(blocks: readonly Block[]): number {
  let [top, floor] = [Infinity, -Infinity];
  for (const { y, height } of blocks) {
    top = Math.min(top, y);
    floor = Math.max(floor, y + height);
  }
  return COSTS.height * (floor - top);
}

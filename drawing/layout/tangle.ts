/** How tangled a drawing is, with each wire taken as a straight line: cheap enough to ask thousands of times. */
import type { Box } from '../geometry.js';

export interface Block extends Box {
  y: number;
  readonly strands: Strand[];
  /** The other blocks that it could run into. */
  column: readonly Block[];
  isMoving: boolean;
}

/** A wire that leads right, from the middle of one block to `offset` below the middle of another. */
export interface Strand {
  readonly source: Block;
  readonly target: Block;
  readonly offset: number;
  readonly left: number;
  readonly right: number;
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

function heightAt(strand: Strand, x: number): number {
  const start = startOf(strand);
  return start + ((endOf(strand) - start) * (x - strand.left)) / (strand.right - strand.left);
}

function cross(a: Strand, b: Strand): boolean {
  if (a.left >= b.right || b.left >= a.right || a.source === b.source) return false;
  const from = Math.max(a.left, b.left);
  const to = Math.min(a.right, b.right);
  return (heightAt(a, from) - heightAt(b, from)) * (heightAt(a, to) - heightAt(b, to)) < 0;
}

function pierces(strand: Strand, block: Block): boolean {
  if (strand.left >= block.x + block.width || block.x >= strand.right) return false;
  const a = heightAt(strand, Math.max(strand.left, block.x));
  const b = heightAt(strand, Math.min(strand.right, block.x + block.width));
  return Math.max(a, b) > block.y - WIRE_MARGIN && Math.min(a, b) < block.y + block.height + WIRE_MARGIN;
}

export function collisions(block: Block): number {
  let count = 0;
  for (const other of block.column)
    if (block.y < other.y + other.height + ROW_GAP && other.y < block.y + block.height + ROW_GAP) count++;
  return count;
}

/** The part of the tangle that changes when the `moved` blocks do. */
export function tangleOf(
  moved: readonly Block[],
  blocks: readonly Block[],
  strands: readonly Strand[],
): number {
  let cost = 0;
  for (const block of moved) block.isMoving = true;
  for (const strand of strands) {
    const isMoving = strand.source.isMoving || strand.target.isMoving;
    for (const block of isMoving ? blocks : moved) if (pierces(strand, block)) cost += COSTS.piercing;
    if (!isMoving) continue;
    const rise = Math.abs(endOf(strand) - startOf(strand));
    if (rise > 0) cost += COSTS.bend + COSTS.rise * rise;
    for (const other of strands) {
      // Two moving wires meet each other twice.
      if (cross(strand, other))
        cost += other.source.isMoving || other.target.isMoving ? COSTS.crossing / 2 : COSTS.crossing;
    }
  }
  for (const block of moved) {
    block.isMoving = false;
    cost += COSTS.overlap * collisions(block);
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

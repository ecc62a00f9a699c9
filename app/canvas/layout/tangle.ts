/** How tangled a drawing is, with each wire taken as a straight line: cheap enough to ask thousands of times. */
import { overlaps, type Box } from '../geometry.js';

export interface Block extends Box {
  y: number;
  readonly strands: Strand[];
}

/** A wire, from the middle of one block to `offset` below the middle of another. */
export interface Strand {
  readonly source: Block;
  readonly target: Block;
  readonly offset: number;
  /** It runs against the flow, level with its end at this block, and turns only at its other end. */
  readonly returnsFrom?: Block;
}

export const ROW_GAP = 28;
const COSTS = { overlap: 3000, bend: 24, rise: 0.3, crossing: 60, piercing: 110 };
const WIRE_MARGIN = 12;

export function startOf({ source }: Strand): number {
  return source.y + source.height / 2;
}

export function endOf({ target, offset }: Strand): number {
  return target.y + target.height / 2 + offset;
}

function leftOf({ source, target, returnsFrom }: Strand): number {
  if (!returnsFrom) return source.x + source.width;
  return returnsFrom === source ? target.x : target.x + target.width;
}

function rightOf({ source, target, returnsFrom }: Strand): number {
  if (!returnsFrom) return target.x;
  return returnsFrom === source ? source.x : source.x + source.width;
}

function heightAt(strand: Strand, x: number): number {
  if (strand.returnsFrom) return strand.returnsFrom.y + strand.returnsFrom.height / 2;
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
  if (from >= to || block === strand.returnsFrom) return false;
  const [a, b] = [heightAt(strand, from), heightAt(strand, to)];
  return Math.max(a, b) > block.y - WIRE_MARGIN && Math.min(a, b) < block.y + block.height + WIRE_MARGIN;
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
    for (const other of blocks) if (other !== block && overlaps(block, other, ROW_GAP)) cost += COSTS.overlap;
    for (const strand of strands) if (!own.has(strand) && pierces(strand, block)) cost += COSTS.piercing;
  }
  return cost;
}

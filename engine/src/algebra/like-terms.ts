/** Collects like terms in place, where each term is `width` cells of a row and then its weight. */
import { hashCells, sameValue, type Value } from './value.js';

/** Most changes are a few rows, which are quicker to compare than to hash. */
const COMPARED_UP_TO = 6;

/** Serves every sum that fits in it, since a typed array is slow to make. */
const SHARED_SLOTS = new Int32Array(1 << 16);

function areAlike(cells: readonly Value[], a: number, b: number, width: number): boolean {
  for (let column = 0; column < width; column++)
    if (!sameValue(cells[a + column] as Value, cells[b + column] as Value)) return false;
  return true;
}

function moveWeight(cells: Value[], from: number, to: number): void {
  (cells[to] as number) += cells[from] as number;
  cells[from] = 0;
}

/** Both of these move each term's weight to the first term like it, and say whether any moved. */
function mergeByComparing(cells: Value[], end: number, width: number): boolean {
  let merged = false;
  for (let term = width + 1; term < end; term += width + 1) {
    let first = 0;
    while (first < term && !areAlike(cells, first, term, width)) first += width + 1;
    if (first === term) continue;
    moveWeight(cells, term + width, first + width);
    merged = true;
  }
  return merged;
}

function mergeByHashing(cells: Value[], end: number, width: number): boolean {
  // Linear probing, at most half full. A slot holds where a term starts plus one, or 0.
  const room = 4 << (31 - Math.clz32(end / (width + 1)));
  const slots = room <= SHARED_SLOTS.length ? SHARED_SLOTS.fill(0, 0, room) : new Int32Array(room);
  let merged = false;
  for (let term = 0; term < end; term += width + 1) {
    let slot = hashCells(cells, term, term + width) & (room - 1);
    while (slots[slot] !== 0 && !areAlike(cells, slots[slot]! - 1, term, width))
      slot = (slot + 1) & (room - 1);
    if (slots[slot] === 0) {
      slots[slot] = term + 1;
    } else {
      moveWeight(cells, term + width, slots[slot]! - 1 + width);
      merged = true;
    }
  }
  return merged;
}

/** Gives the number of terms that remain, at the front and in their order. */
export function collectLikeTerms(cells: Value[], size: number, width: number): number {
  const end = size * (width + 1);
  const merged =
    size <= COMPARED_UP_TO ? mergeByComparing(cells, end, width) : mergeByHashing(cells, end, width);
  if (!merged) return size;
  let kept = 0;
  for (let term = 0; term < end; term += width + 1) {
    if (cells[term + width] === 0) continue;
    for (let cell = term; cell <= term + width; cell++) cells[kept++] = cells[cell] as Value;
  }
  return kept / (width + 1);
}

/**
 * A Z-set written as a sum whose like terms have not been collected: a row may appear many times, and cancel. A linear
 * operator gives the same result either way, so a chain of them hashes nothing. The first reader that needs real
 * weights collects the terms, once.
 *
 * The terms lie end to end in one array, each a row's values and then its weight. A row on its way through the circuit
 * is thus no object at all, and the garbage collector, which otherwise sets the pace, has nothing to copy.
 */
import { Faults, type Fault } from './faults.js';
import { collectLikeTerms } from './like-terms.js';
import type { Row } from './row-map.js';
import { rowBuffer, type Value } from './value.js';
import { exact, ZERO, ZSet, type Collection, type TermList, type Visitor } from './zset.js';

/** Many pairs may project onto few rows, so a sum longer than this is collected as it grows. */
const MOST_TERMS = 1 << 21;
/** JavaScript engines turn an array into a hash table when it is made longer than this in one go. */
export const MOST_CELLS_RESERVED = 1 << 25;
/** Giving back less room than this costs more than it saves. */
const SPARE_CELLS = 32;

const NO_CELLS: Value[] = [null];

export class Terms implements Collection, TermList {
  faults: Faults | undefined = undefined;
  size = 0;
  private width = 0;
  /** Made at the expected length: an array that grows leaves twice itself as garbage. */
  private cells = NO_CELLS;
  private isCollected = false;
  private zset: ZSet | undefined = undefined;
  /** The sum of the weights' magnitudes. While it is exact, collecting cannot overflow. */
  private mass = 0;

  constructor(private readonly expected = 0) {}

  get bound(): number {
    return this.zset ? this.zset.size : this.size;
  }

  /** Copies the row, so the caller may use its array again. */
  add(row: Row, weight: number): void {
    if (this.zset) return this.zset.add(row.slice(), weight);
    if (weight === 0) return;
    const width = row.length;
    if (this.size === 0) this.open(width);
    const { cells } = this;
    let end = this.size * (width + 1);
    for (let column = 0; column < width; column++) cells[end++] = row[column] as Value;
    cells[end] = weight;
    this.size++;
    this.mass += Math.abs(weight);
    if (this.size > MOST_TERMS || end > MOST_CELLS_RESERVED || this.mass > Number.MAX_SAFE_INTEGER) {
      this.size--;
      this.toZSet().add(row.slice(), exact(weight));
      [this.cells, this.size] = [NO_CELLS, 0];
    }
  }

  addAll(other: Collection): this {
    other.faults?.addTo(this, 1);
    const terms = other.terms();
    const buffer = rowBuffer();
    for (let i = 0; i < terms.size; i++) this.add(terms.peek(i, buffer), terms.weightOf(i));
    this.isCollected = false;
    return this;
  }

  addFault(cause: Row, fault: Fault, weight: number): void {
    (this.faults ??= new Faults()).add(cause, fault, weight);
    if (this.zset) this.zset.faults = this.faults;
  }

  /** Call when the last term is in, saying so if no two are alike. */
  finish(areUnlike = false): Collection {
    this.isCollected ||= areUnlike;
    const used = this.size * (this.width + 1);
    if (this.cells.length > used + SPARE_CELLS) this.cells.length = used;
    return this.bound === 0 && !this.faults ? ZERO : this;
  }

  peek(position: number, buffer: Value[]): Row {
    const { cells, width } = this;
    const start = position * (width + 1);
    for (let column = 0; column < width; column++) buffer[column] = cells[start + column] as Value;
    return buffer;
  }

  rowOf(position: number): Row {
    return this.peek(position, new Array<Value>(this.width));
  }

  weightOf(position: number): number {
    return this.cells[position * (this.width + 1) + this.width] as number;
  }

  terms(): Terms | ZSet {
    return this.zset ?? this;
  }

  collected(): Terms | ZSet {
    if (!this.zset && !this.isCollected) this.size = collectLikeTerms(this.cells, this.size, this.width);
    this.isCollected = true;
    return this.terms();
  }

  weight(row: Row, hash?: number): number {
    return this.toZSet().weight(row, hash);
  }

  forEach(visit: Visitor): void {
    this.toZSet().forEach(visit);
  }

  toZSet(): ZSet {
    if (this.zset) return this.zset;
    const zset = new ZSet();
    zset.reserve(this.size);
    zset.addTerms(this).faults = this.faults;
    return (this.zset = zset);
  }

  private open(width: number): void {
    this.width = width;
    const room = Math.min(this.expected, MOST_TERMS) * (width + 1);
    this.cells = new Array<Value>(Math.min(room, MOST_CELLS_RESERVED));
  }
}

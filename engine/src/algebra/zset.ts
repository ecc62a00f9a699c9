/**
 * Z-sets: rows with integer weights. They are the one group that wires carry, since the other two are Z-sets
 * in disguise: an integer n is the empty row with weight n, and an indexed Z-set is a Z-set whose rows start
 * with their key.
 *
 * Invariant: no row appears twice and no weight is zero. A Z-set is filled by the code that makes it and
 * never changed once it is on a wire.
 */
import { DataError } from './errors.js';
import { Faults, type Fault } from './faults.js';
import { EMPTY_ROW, RowMap, type Row } from './row-map.js';
import { compareLists, hashList, type Value } from './value.js';

export type Visitor = (row: Row, weight: number, hash: number) => void;

/** Rows and their weights, position by position. */
export interface TermList {
  readonly size: number;
  /** A row that may have been written into `buffer`, and then lasts only until that is used again. */
  peek(position: number, buffer: Value[]): Row;
  /** A row that may be kept. */
  rowOf(position: number): Row;
  weightOf(position: number): number;
}

/** Anything that reads as a Z-set: one held in memory, a sum of terms, or a view of a trace. */
export interface Collection {
  /** An upper bound on the number of rows, known without reading them. */
  readonly bound: number;
  readonly faults: Faults | undefined;
  weight(row: Row, hash?: number): number;
  forEach(visit: Visitor): void;
  /** Terms that add up to it. A row may be in several. */
  terms(): TermList;
  /** The same with each row in one term, and no weight zero. */
  collected(): TermList;
  toZSet(): ZSet;
}

export function exact(integer: number): number {
  if (integer > Number.MAX_SAFE_INTEGER || integer < -Number.MAX_SAFE_INTEGER) {
    throw new DataError('overflow: an integer or a weight is beyond ±9,007,199,254,740,991');
  }
  return integer;
}

export class ZSet extends RowMap<number> implements Collection, TermList {
  faults: Faults | undefined = undefined;
  /** How many rows have a negative weight. */
  negatives = 0;

  static of(entries: Iterable<readonly [Row, number]>): ZSet {
    const zset = new ZSet();
    for (const [row, weight] of entries) zset.add(row, weight);
    return zset;
  }

  static ofInteger(integer: number): ZSet {
    return ZSet.of([[EMPTY_ROW, integer]]);
  }

  get bound(): number {
    return this.rows.length;
  }

  weight(row: Row, hash: number = hashList(row)): number {
    return this.get(row, hash) ?? 0;
  }

  add(row: Row, weight: number, hash: number = hashList(row)): void {
    if (weight === 0) return;
    const i = this.find(row, hash);
    const before = i < 0 ? 0 : this.values[i]!;
    const after = exact(before + exact(weight));
    this.negatives += (after < 0 ? 1 : 0) - (before < 0 ? 1 : 0);
    if (i < 0) this.insert(row, hash, after);
    else if (after === 0) this.removeAt(i);
    else this.values[i] = after;
  }

  /** Adds a row that is known not to be here yet. */
  addNew(row: Row, weight: number, hash: number): void {
    if (weight === 0) return;
    if (weight < 0) this.negatives++;
    this.insert(row, hash, exact(weight));
  }

  addFault(cause: Row, fault: Fault, weight: number): void {
    (this.faults ??= new Faults()).add(cause, fault, weight);
  }

  /** this += factor · other */
  addAll(other: Collection, factor = 1): this {
    other.faults?.addTo(this, factor);
    return this.addTerms(other.terms(), factor);
  }

  addTerms(terms: TermList, factor = 1): this {
    if (terms instanceof ZSet) terms.forEach((row, weight, hash) => this.add(row, weight * factor, hash));
    else for (let i = 0; i < terms.size; i++) this.add(terms.rowOf(i), terms.weightOf(i) * factor);
    return this;
  }

  peek(position: number): Row {
    return this.rows[position]!;
  }

  rowOf(position: number): Row {
    return this.rows[position]!;
  }

  weightOf(position: number): number {
    return this.values[position]!;
  }

  terms(): TermList {
    return this;
  }

  collected(): TermList {
    return this;
  }

  forEach(visit: Visitor): void {
    const { rows, values, hashes } = this;
    for (let i = 0; i < rows.length; i++) visit(rows[i]!, values[i]!, hashes[i]!);
  }

  toZSet(): ZSet {
    return this;
  }

  equals(other: ZSet): boolean {
    if (this === other) return true;
    if (this.size !== other.size) return false;
    return this.rows.every((row, i) => other.weight(row, this.hashes[i]) === this.values[i]);
  }

  entries(): [Row, number][] {
    return this.rows.map((row, i) => [row, this.values[i]!]);
  }

  /** Column by column in SQL order, NULLs last. */
  sorted(): [Row, number][] {
    return this.entries().sort(([a], [b]) => compareLists(a, b));
  }
}

export const ZERO: ZSet = new ZSet();

/** True only where it is known without reading rows. */
export function isPlainlyZero(value: Collection): boolean {
  return value.bound === 0 && !value.faults?.size;
}

export function integerOf(value: Collection): number {
  return value.weight(EMPTY_ROW);
}

export function sum(terms: readonly Collection[]): ZSet {
  return lazySum(terms).toZSet();
}

/** A sum with one term that is not zero is that term, as it is. */
export function lazySum(terms: readonly Collection[]): Collection {
  const present = terms.filter((term) => !isPlainlyZero(term));
  if (present.length <= 1) return present[0] ?? ZERO;
  return present.reduce<ZSet>((total, term) => total.addAll(term), new ZSet());
}

export function difference(a: Collection, b: Collection): ZSet {
  if (a === b) return ZERO;
  return isPlainlyZero(b) ? a.toZSet() : new ZSet().addAll(a).addAll(b, -1);
}

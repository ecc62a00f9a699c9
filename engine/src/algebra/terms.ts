/**
 * A Z-set written as a sum whose like terms have not been collected: a row may appear many times, and cancel. A linear
 * operator gives the same result either way, so a chain of them hashes nothing. The first reader that needs real
 * weights collects the terms, once.
 */
import { Faults, type Fault } from './faults.js';
import type { Row } from './row-map.js';
import { exact, ZERO, ZSet, type Collection, type TermList, type Visitor } from './zset.js';

/** Many pairs may project onto few rows, so a long sum is collected as it grows. */
const MOST_TERMS = 1 << 21;

export class Terms implements Collection {
  faults: Faults | undefined = undefined;
  /** Made at the expected length and cut to `length` when read: an array that grows leaves twice itself as garbage. */
  private list: { readonly rows: Row[]; readonly values: number[] };
  private length = 0;
  private collected: ZSet | undefined = undefined;
  /** The sum of the weights' magnitudes. While it is exact, collecting cannot overflow. */
  private mass = 0;

  constructor(expected = 0) {
    const room = Math.min(expected, MOST_TERMS);
    this.list = { rows: new Array<Row>(room), values: new Array<number>(room) };
  }

  get bound(): number {
    return this.collected ? this.collected.size : this.length;
  }

  add(row: Row, weight: number): void {
    if (this.collected) return this.collected.add(row, weight);
    if (weight === 0) return;
    this.list.values[this.length] = exact(weight);
    this.list.rows[this.length++] = row;
    this.mass += Math.abs(weight);
    if (this.length > MOST_TERMS || this.mass > Number.MAX_SAFE_INTEGER) this.toZSet();
  }

  addFault(cause: Row, fault: Fault, weight: number): void {
    (this.faults ??= new Faults()).add(cause, fault, weight);
    if (this.collected) this.collected.faults = this.faults;
  }

  /** Call when the last term is in. */
  finish(): Collection {
    return this.bound === 0 && !this.faults ? ZERO : this;
  }

  terms(): TermList {
    const { list, length } = this;
    if (!this.collected && list.rows.length > length) list.rows.length = list.values.length = length;
    return list;
  }

  weight(row: Row, hash?: number): number {
    return this.toZSet().weight(row, hash);
  }

  forEach(visit: Visitor): void {
    this.toZSet().forEach(visit);
  }

  toZSet(): ZSet {
    if (this.collected) return this.collected;
    const zset = ZSet.collecting(this.terms());
    zset.faults = this.faults;
    return (this.list = this.collected = zset);
  }
}

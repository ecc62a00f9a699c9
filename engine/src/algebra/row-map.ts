/**
 * A hash table keyed by rows, under SQL's row identity. Entries are dense: entry i is `rows[i]`, `values[i]`
 * and `hashes[i]`, so a loop over a table is a loop over arrays. Removing an entry moves the last into its place.
 */
import { DataError } from './errors.js';
import { hashList, sameValue, type Value } from './value.js';

export type Row = readonly Value[];

export const EMPTY_ROW: Row = [];

export function sameRow(a: Row, b: Row): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!sameValue(a[i] as Value, b[i] as Value)) return false;
  return true;
}

/** Most changes are a few rows, which are quicker to scan than to index. */
const SCANNED_UP_TO = 8;

/** About as many rows as a browser tab can hold. A runaway product or loop stops here instead of crashing it. */
export const MOST_ROWS = 8_000_000;

export function requireRoom(rows: number): void {
  if (rows >= MOST_ROWS)
    throw new DataError(
      `the result has more than ${MOST_ROWS.toLocaleString('en')} rows, which is the limit`,
    );
}

export class RowMap<V> {
  readonly rows: Row[] = [];
  readonly values: V[] = [];
  readonly hashes: number[] = [];
  /** Linear probing, at most half full. A slot holds an entry's position plus one, or 0. */
  private slots: Int32Array | undefined = undefined;
  /** Entries get their slots when a row is next looked up, so a table that is only ever scanned has none. */
  private placed = 0;

  get size(): number {
    return this.rows.length;
  }

  /** The position of a row's entry, or −1. */
  find(row: Row, hash: number): number {
    if (this.placed < this.rows.length) this.placeNewEntries();
    const { slots, rows, hashes } = this;
    if (slots === undefined) {
      for (let i = 0; i < rows.length; i++) if (hashes[i] === hash && sameRow(rows[i]!, row)) return i;
      return -1;
    }
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const i = slots[slot]! - 1;
      if (i < 0 || (hashes[i] === hash && sameRow(rows[i]!, row))) return i;
    }
  }

  get(row: Row, hash: number = hashList(row)): V | undefined {
    const i = this.find(row, hash);
    return i < 0 ? undefined : this.values[i];
  }

  /** Adds a row that the table does not hold. */
  insert(row: Row, hash: number, value: V): V {
    requireRoom(this.rows.length);
    this.rows.push(row);
    this.values.push(value);
    this.hashes.push(hash);
    return value;
  }

  /** Makes room for this many entries at once. */
  reserve(size: number): void {
    if (size <= SCANNED_UP_TO || size * 2 <= (this.slots?.length ?? 0)) return;
    this.slots = new Int32Array(4 << (31 - Math.clz32(size)));
    this.placed = 0;
  }

  delete(row: Row, hash: number = hashList(row)): void {
    const i = this.find(row, hash);
    if (i >= 0) this.removeAt(i);
  }

  protected removeAt(i: number): void {
    const { slots, rows, values, hashes } = this;
    const last = rows.length - 1;
    if (slots !== undefined) {
      this.vacate(slots, this.slotOf(slots, i));
      if (i !== last) slots[this.slotOf(slots, last)] = i + 1;
    }
    rows[i] = rows[last]!;
    values[i] = values[last]!;
    hashes[i] = hashes[last]!;
    rows.pop();
    values.pop();
    hashes.pop();
    this.placed = last;
  }

  private placeNewEntries(): void {
    const { hashes } = this;
    this.reserve(hashes.length);
    const { slots } = this;
    if (slots !== undefined) {
      const mask = slots.length - 1;
      for (let i = this.placed; i < hashes.length; i++) {
        let slot = hashes[i]! & mask;
        while (slots[slot] !== 0) slot = (slot + 1) & mask;
        slots[slot] = i + 1;
      }
    }
    this.placed = hashes.length;
  }

  private slotOf(slots: Int32Array, i: number): number {
    const mask = slots.length - 1;
    let slot = this.hashes[i]! & mask;
    while (slots[slot] !== i + 1) slot = (slot + 1) & mask;
    return slot;
  }

  /** Closes a gap by pulling back each later entry that would otherwise be cut off from its home slot. */
  private vacate(slots: Int32Array, gap: number): void {
    const mask = slots.length - 1;
    for (let slot = (gap + 1) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const home = this.hashes[slots[slot]! - 1]! & mask;
      if (((slot - home) & mask) >= ((slot - gap) & mask)) {
        slots[gap] = slots[slot]!;
        gap = slot;
      }
    }
    slots[gap] = 0;
  }
}

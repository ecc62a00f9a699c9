/**
 * A set of rows of one width, each known by a small number for as long as it is there. The values lie side by side in
 * one array and the links in typed arrays, so a stored row is no object at all: the garbage collector, which otherwise
 * sets the pace of a large load, has nothing to copy.
 */
import { requireRoom, type Row } from '../algebra/row-map.js';
import { MOST_CELLS_RESERVED } from '../algebra/terms.js';
import { rowBuffer, sameValue, type Value } from '../algebra/value.js';

/** No row, and the end of any list. */
export const NONE = -1;

export function resized<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array.subarray(0, length));
  return copy;
}

/** The room to make when there is none left. */
export function roomBeyond(used: number): number {
  return 2 * used + 8;
}

export const NO_LINKS: Int32Array = new Int32Array(0);

export class RowStore {
  size = 0;
  /** Every number in use is below this. */
  end = 0;
  hashes = NO_LINKS;
  private width = 0;
  private readonly cells = rowBuffer();
  private readonly buffer = rowBuffer();
  /** The first row of each hash chain, and each row's next. Free numbers are chained too. */
  private heads = Int32Array.of(NONE);
  private chain = NO_LINKS;
  private free = NONE;

  get capacity(): number {
    return this.chain.length;
  }

  /** Makes room for exactly this many rows, which is at least `end`. */
  resize(capacity: number, width: number): void {
    const { heads, chain } = this;
    if (capacity * width <= MOST_CELLS_RESERVED) this.cells.length = capacity * width;
    this.hashes = resized(this.hashes, capacity);
    this.chain = resized(chain, capacity);
    this.heads = new Int32Array(2 << (31 - Math.clz32(capacity | 1))).fill(NONE);
    for (const head of heads) for (let id = head; id !== NONE; id = chain[id]!) this.link(id);
  }

  find(row: Row, hash: number): number {
    const { cells, hashes, chain, width } = this;
    for (let id = this.heads[hash & (this.heads.length - 1)]!; id !== NONE; id = chain[id]!) {
      if (hashes[id] !== hash) continue;
      let column = 0;
      while (column < width && sameValue(cells[id * width + column] as Value, row[column] as Value)) column++;
      if (column === width) return id;
    }
    return NONE;
  }

  /** Copies in a row that is not there. */
  insert(row: Row, hash: number): number {
    requireRoom(this.size);
    const width = (this.width = row.length);
    let id = this.free;
    if (id !== NONE) {
      this.free = this.chain[id]!;
    } else if ((id = this.end++) === this.capacity) {
      this.resize(roomBeyond(id), width);
    }
    for (let column = 0; column < width; column++) this.cells[id * width + column] = row[column] as Value;
    this.hashes[id] = hash;
    this.size++;
    this.link(id);
    return id;
  }

  remove(id: number): void {
    const { heads, chain, width } = this;
    const head = this.hashes[id]! & (heads.length - 1);
    let before = NONE;
    for (let other = heads[head]!; other !== id; other = chain[other]!) before = other;
    if (before === NONE) heads[head] = chain[id]!;
    else chain[before] = chain[id]!;
    for (let column = 0; column < width; column++) this.cells[id * width + column] = 0;
    chain[id] = this.free;
    this.free = id;
    this.size--;
  }

  row(id: number): Row {
    return this.peek(id, new Array<Value>(this.width));
  }

  /** The row in an array that the next call overwrites. */
  peek(id: number, buffer = this.buffer): Row {
    const { cells, width } = this;
    for (let column = 0; column < width; column++) buffer[column] = cells[id * width + column] as Value;
    return buffer;
  }

  private link(id: number): void {
    const head = this.hashes[id]! & (this.heads.length - 1);
    this.chain[id] = this.heads[head]!;
    this.heads[head] = id;
  }
}

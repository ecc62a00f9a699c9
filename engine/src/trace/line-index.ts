import { DataError } from '../algebra/errors.js';
import type { Row } from '../algebra/row-map.js';
import { hashList } from '../algebra/value.js';
import { NO_LINKS, NONE, resized, RowStore } from './row-store.js';

/** A way to key rows. Readers that key alike share one index. */
export interface Keying {
  readonly signature: string;
  readonly canFail: boolean;
  /** A row's key; none where it can match nothing, as with NULL in a join. */
  of(row: Row): Row | undefined;
  /** The same in an array that the next call overwrites, for a key that is only looked up. */
  peek(row: Row): Row | undefined;
}

/** A trace's lines by key. Each key has a number, its group, and the lines of a group are a doubly linked list. */
export class LineIndex {
  keys = new RowStore();
  /** Rows whose key cannot be computed. That is an error for a reader only at a time when they have a weight. */
  readonly unkeyable = new Set<number>();
  groupOf = NO_LINKS;
  next = NO_LINKS;
  private previous = NO_LINKS;
  private heads = NO_LINKS;

  constructor(readonly keying: Keying) {}

  /** The first line with a key; `next` gives the others. */
  first(key: Row): number {
    const group = this.keys.find(key, hashList(key));
    return group === NONE ? NONE : this.heads[group]!;
  }

  linesOf(group: number): number[] {
    const lines: number[] = [];
    for (let line = this.heads[group] ?? NONE; line !== NONE; line = this.next[line]!) lines.push(line);
    return lines;
  }

  clear(): void {
    this.keys = new RowStore();
    this.unkeyable.clear();
  }

  resize(lines: number): void {
    this.groupOf = resized(this.groupOf, lines);
    this.next = resized(this.next, lines);
    this.previous = resized(this.previous, lines);
  }

  add(line: number, row: Row): void {
    this.groupOf[line] = NONE;
    const key = this.keyOf(line, row);
    if (key === undefined) return;
    const hash = hashList(key);
    let group = this.keys.find(key, hash);
    if (group === NONE) {
      group = this.keys.insert(key, hash);
      if (group >= this.heads.length) this.heads = resized(this.heads, this.keys.capacity);
      this.heads[group] = NONE;
    }
    const head = this.heads[group]!;
    this.groupOf[line] = group;
    this.next[line] = head;
    this.previous[line] = NONE;
    if (head !== NONE) this.previous[head] = line;
    this.heads[group] = line;
  }

  remove(line: number): void {
    const group = this.groupOf[line]!;
    const before = this.previous[line]!;
    const after = this.next[line]!;
    if (group === NONE) return void this.unkeyable.delete(line);
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else if ((this.heads[group] = after) === NONE) this.keys.remove(group);
  }

  private keyOf(line: number, row: Row): Row | undefined {
    try {
      return this.keying.peek(row);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.unkeyable.add(line);
      return undefined;
    }
  }
}

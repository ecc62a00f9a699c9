/**
 * The extension index of generic join: one atom's rows as a tree with a level for each variable. A node stands for a
 * prefix, and its children for the values that extend it. They can be counted in constant time, listed in time
 * proportional to their number, and asked for one value in constant time, which is all that the worst-case bound needs.
 *
 * Invariant: every node has a row below it, so a trie is at most its depth times as large as its rows.
 */
import type { Row } from '../../algebra/row-map.js';
import { hashValue, mixHash, type Value } from '../../algebra/value.js';
import { NONE, resized, roomBeyond, RowStore } from '../../trace/row-store.js';

/** The node of the empty prefix. */
export const ROOT = 0;

/** For each parent, a doubly linked list of its children and their number. */
export class Children {
  counts: Int32Array = new Int32Array(1);
  next: Int32Array = new Int32Array(0);
  private heads: Int32Array = new Int32Array(1);
  private previous: Int32Array = new Int32Array(0);
  /** One more than each child's parent, so that 0 is a child in no list. */
  private parents: Int32Array = new Int32Array(0);

  first(parent: number): number {
    return this.counts[parent] ? this.heads[parent]! : NONE;
  }

  link(parent: number, child: number): void {
    if (parent >= this.counts.length) {
      this.counts = resized(this.counts, roomBeyond(parent));
      this.heads = resized(this.heads, roomBeyond(parent));
    }
    if (child >= this.next.length) {
      this.next = resized(this.next, roomBeyond(child));
      this.previous = resized(this.previous, roomBeyond(child));
      this.parents = resized(this.parents, roomBeyond(child));
    }
    const head = (this.next[child] = this.first(parent));
    if (head !== NONE) this.previous[head] = child;
    this.previous[child] = NONE;
    this.parents[child] = parent + 1;
    this.heads[parent] = child;
    this.counts[parent]!++;
  }

  /** Gives the parent, if this leaves it without children. */
  unlink(child: number): number {
    const parent = (this.parents[child] ?? 0) - 1;
    if (parent === NONE) return NONE;
    const before = this.previous[child]!;
    const after = this.next[child]!;
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.heads[parent] = after;
    this.parents[child] = 0;
    return --this.counts[parent]! === 0 ? parent : NONE;
  }
}

/** Worked out once for a value, however many levels are asked for it. */
export function hashOfExtension(value: Value): number {
  return mixHash(1, hashValue(value));
}

export class Level extends Children {
  private readonly nodes = new RowStore();
  private readonly pair: Value[] = [ROOT, null];

  find(parent: number, value: Value, hash: number): number {
    this.pair[0] = parent;
    this.pair[1] = value;
    return this.nodes.find(this.pair, mixHash(hash, parent));
  }

  valueAt(node: number): Value {
    return this.nodes.peek(node)[1] as Value;
  }

  reach(parent: number, value: Value): number {
    const hash = hashOfExtension(value);
    let node = this.find(parent, value, hash);
    if (node === NONE) this.link(parent, (node = this.nodes.insert(this.pair, mixHash(hash, parent))));
    return node;
  }

  override unlink(node: number): number {
    this.nodes.remove(node);
    return super.unlink(node);
  }
}

export class Trie {
  levels: Level[] = [];
  /** The lines of the rows below each node of the last level. */
  lines = new Children();

  constructor(readonly order: readonly number[]) {
    this.clear();
  }

  get isEmpty(): boolean {
    return (this.levels[0] ?? this.lines).counts[ROOT] === 0;
  }

  /** `values` are by variable. */
  add(line: number, values: Row): void {
    const { levels, order } = this;
    let node = ROOT;
    for (let depth = 0; depth < order.length; depth++)
      node = levels[depth]!.reach(node, values[order[depth]!] as Value);
    this.lines.link(node, line);
  }

  remove(line: number): void {
    let bare = this.lines.unlink(line);
    for (let depth = this.order.length - 1; depth >= 0 && bare !== NONE; depth--)
      bare = this.levels[depth]!.unlink(bare);
  }

  clear(): void {
    this.levels = this.order.map(() => new Level());
    this.lines = new Children();
  }
}

/** One level of a trie. Nodes are numbers, and what is known of each lies side by side in a typed array. */
import { hashValue, mixHash, rowBuffer, sameValue, type Value } from '../../algebra/value.js';
import { NO_LINKS, NONE, resized, roomBeyond } from '../../trace/row-store.js';

/** For each parent, a doubly linked list of its children. */
export class Children {
  /** For each parent: its number of children, and the first. */
  private families: Int32Array = new Int32Array(2);
  /** For each child: the next, the previous, and one more than its parent, so that 0 is a child in no list. */
  private links = NO_LINKS;

  count(parent: number): number {
    return parent === NONE ? 0 : this.families[2 * parent]!;
  }

  first(parent: number): number {
    return this.count(parent) === 0 ? NONE : this.families[2 * parent + 1]!;
  }

  next(child: number): number {
    return this.links[3 * child]!;
  }

  parentOf(child: number): number {
    return (this.links[3 * child + 2] ?? 0) - 1;
  }

  link(parent: number, child: number): void {
    this.admit(parent);
    if (3 * child >= this.links.length) this.links = resized(this.links, 3 * roomBeyond(child));
    const { families, links } = this;
    const head = this.first(parent);
    if (head !== NONE) links[3 * head + 1] = child;
    links[3 * child] = head;
    links[3 * child + 1] = NONE;
    links[3 * child + 2] = parent + 1;
    families[2 * parent]!++;
    families[2 * parent + 1] = child;
  }

  /** Gives the parent, if this leaves it without children. */
  unlink(child: number): number {
    const { families, links } = this;
    const parent = this.parentOf(child);
    if (parent === NONE) return NONE;
    const after = links[3 * child]!;
    const before = links[3 * child + 1]!;
    if (after !== NONE) links[3 * after + 1] = before;
    if (before !== NONE) links[3 * before] = after;
    else families[2 * parent + 1] = after;
    links[3 * child + 2] = 0;
    return --families[2 * parent]! === 0 ? parent : NONE;
  }

  protected admit(parent: number): void {
    if (2 * parent >= this.families.length) this.families = resized(this.families, 2 * roomBeyond(parent));
  }
}

/** Worked out once for a value, however many levels are asked for it. */
export function hashOfExtension(value: Value): number {
  return mixHash(1, hashValue(value));
}

/** Most nodes have few children, which are quicker to scan than to hash. */
const SCANNED_UP_TO = 4;

/** Invariant: a node is in the hash table exactly if it has at least `SCANNED_UP_TO` siblings. */
export class Level extends Children {
  private readonly values = rowBuffer();
  /** For each node: the hash of its value and parent, and the next in its bucket or among the free numbers. */
  private chains = NO_LINKS;
  private buckets = Int32Array.of(NONE);
  private hashed = 0;
  private end = 0;
  private free = NONE;

  valueAt(node: number): Value {
    return this.values[node] as Value;
  }

  find(parent: number, value: Value, extensionHash: number): number {
    const { chains, buckets, values } = this;
    const hash = mixHash(extensionHash, parent);
    const isScanned = this.count(parent) <= SCANNED_UP_TO;
    let node = isScanned ? this.first(parent) : buckets[hash & (buckets.length - 1)]!;
    for (; node !== NONE; node = isScanned ? this.next(node) : chains[2 * node + 1]!) {
      if (
        chains[2 * node] === hash &&
        this.parentOf(node) === parent &&
        sameValue(values[node] as Value, value)
      )
        break;
    }
    return node;
  }

  /** The node of a value, made if there is none. */
  reach(parent: number, value: Value): number {
    this.admit(parent);
    const hash = hashOfExtension(value);
    let node = this.find(parent, value, hash);
    if (node !== NONE) return node;
    if (this.free === NONE) node = this.end++;
    else this.free = this.chains[2 * (node = this.free) + 1]!;
    if (2 * node === this.chains.length) this.chains = resized(this.chains, 2 * roomBeyond(node));
    this.values[node] = value;
    this.chains[2 * node] = mixHash(hash, parent);
    if (this.count(parent) === SCANNED_UP_TO)
      for (let other = this.first(parent); other !== NONE; other = this.next(other)) this.hash(other);
    if (this.count(parent) >= SCANNED_UP_TO) this.hash(node);
    this.link(parent, node);
    return node;
  }

  /** Gives the parent, if this leaves it without children. */
  remove(node: number): number {
    const parent = this.parentOf(node);
    const bare = this.unlink(node);
    if (this.count(parent) >= SCANNED_UP_TO) this.unhash(node);
    if (this.count(parent) === SCANNED_UP_TO)
      for (let other = this.first(parent); other !== NONE; other = this.next(other)) this.unhash(other);
    this.values[node] = null;
    this.chains[2 * node + 1] = this.free;
    this.free = node;
    return bare;
  }

  private hash(node: number): void {
    if (++this.hashed > this.buckets.length) {
      const { buckets, chains } = this;
      this.buckets = new Int32Array(4 * buckets.length).fill(NONE);
      for (let other of buckets) {
        while (other !== NONE) {
          const after = chains[2 * other + 1]!;
          this.chain(other);
          other = after;
        }
      }
    }
    this.chain(node);
  }

  private chain(node: number): void {
    const { chains, buckets } = this;
    const bucket = chains[2 * node]! & (buckets.length - 1);
    chains[2 * node + 1] = buckets[bucket]!;
    buckets[bucket] = node;
  }

  private unhash(node: number): void {
    const { chains, buckets } = this;
    const bucket = chains[2 * node]! & (buckets.length - 1);
    let before = NONE;
    for (let other = buckets[bucket]!; other !== node; other = chains[2 * other + 1]!) before = other;
    if (before === NONE) buckets[bucket] = chains[2 * node + 1]!;
    else chains[2 * before + 1] = chains[2 * node + 1]!;
    this.hashed--;
  }
}

import sortedBtree from 'sorted-btree';

/** The package is CommonJS: its default import is the class under a bundler, and the whole module in Node. */
const BTree = (sortedBtree as unknown as { default?: typeof sortedBtree }).default ?? sortedBtree;

export interface Entry<T> {
  readonly item: T;
  weight: number;
}

/** A sorted Z-set: each change costs a logarithm. An item is present while its weight is positive. */
export class Bag<T> {
  private readonly entries: sortedBtree<T, Entry<T>>;

  constructor(compare: (a: T, b: T) => number) {
    this.entries = new BTree<T, Entry<T>>(undefined, compare);
  }

  /** Returns the item's entry, with its new weight. */
  add(item: T, weight: number): Entry<T> {
    let entry = this.entries.get(item);
    if (!entry) this.entries.set(item, (entry = { item, weight: 0 }));
    entry.weight += weight;
    if (entry.weight === 0) this.entries.delete(item);
    return entry;
  }

  first(): T | undefined {
    for (const { item, weight } of this.entries.values()) if (weight > 0) return item;
    return undefined;
  }

  present(): Entry<T>[] {
    return this.entries.valuesArray().filter(({ weight }) => weight > 0);
  }
}

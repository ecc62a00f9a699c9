import sortedBtree from 'sorted-btree';
import { compareText, isArray, type Value } from '../../algebra/value.js';

/** The package is CommonJS: its default import is the class under a bundler, and the whole module in Node. */
const BTree = (sortedBtree as unknown as { default?: typeof sortedBtree }).default ?? sortedBtree;

export interface Entry<T> {
  item: T;
  weight: number;
}

/** Items that compare equal. Once they differ in spelling, as 1.0 and 1.00 do, each spelling has its own weight. */
interface Equals<T> extends Entry<T> {
  spellings?: Entry<T>[];
}

function spellingOf(value: Value): string {
  return isArray(value) ? value.map(spellingOf).join() : Object.is(value, -0) ? '-0' : String(value);
}

/** Keeps `equals.item` a spelling that is present, so that a retracted one does not show in a result. */
function addSpelling<T extends Value>(equals: Equals<T>, item: T, weight: number): void {
  if (!equals.spellings && (Object.is(item, equals.item) || spellingOf(item) === spellingOf(equals.item)))
    return;
  const spellings = equals.spellings ?? [{ item: equals.item, weight: equals.weight }];
  const known = spellings.find((entry) => spellingOf(entry.item) === spellingOf(item));
  if (known) known.weight += weight;
  else spellings.push({ item, weight });
  equals.spellings = spellings
    .filter((entry) => entry.weight !== 0)
    .sort((a, b) => compareText(spellingOf(a.item), spellingOf(b.item)));
  equals.item = equals.spellings.find((entry) => entry.weight > 0)?.item ?? item;
}

/** A sorted Z-set: each change costs a logarithm. An item is present while its weight is positive. */
export class Bag<T extends Value> {
  /** Each entry is its own key: the tree tests keys with `!==`, which a bare NaN would fail. */
  private readonly entries: sortedBtree<Equals<T>, Equals<T>>;

  constructor(compare: (a: T, b: T) => number) {
    this.entries = new BTree<Equals<T>, Equals<T>>(undefined, (a, b) => compare(a.item, b.item));
  }

  add(item: T, weight: number): void {
    const fresh = { item, weight };
    const equals = this.entries.get(fresh);
    if (!equals) {
      if (weight !== 0) this.entries.set(fresh, fresh);
    } else if (equals.weight + weight === 0) {
      this.entries.delete(equals);
    } else {
      addSpelling(equals, item, weight);
      equals.weight += weight;
    }
  }

  /** The present item that equals this one. */
  find(item: T): T | undefined {
    const equals = this.entries.get({ item, weight: 0 });
    return equals && equals.weight > 0 ? equals.item : undefined;
  }

  first(): T | undefined {
    for (const { item, weight } of this.entries.values()) if (weight > 0) return item;
    return undefined;
  }

  /** In order, with one entry for items that are equal. */
  present(): Entry<T>[] {
    return this.entries.valuesArray().filter(({ weight }) => weight > 0);
  }

  /** In order, with one entry for each spelling, unless an item was retracted under another. */
  presentSpellings(): Entry<T>[] {
    return this.present().flatMap((equals: Equals<T>) =>
      equals.spellings?.every(({ weight }) => weight > 0) ? equals.spellings : equals,
    );
  }
}

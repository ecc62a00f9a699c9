import { firstWhere } from './search.js';

/** Short enough that making room in one is as quick as finding the place. */
const BLOCK_SIZE = 128;

interface Block<T> {
  readonly items: T[];
  readonly weights: number[];
}

/**
 * Items with weights, in order: a B-tree of two levels. Most bags belong to one small group, and are then just two
 * short arrays. Invariant: no weight is zero, and only a sole block is empty.
 */
export class SortedBag<T> {
  private readonly blocks: Block<T>[] = [{ items: [], weights: [] }];

  constructor(private readonly compare: (a: T, b: T) => number) {}

  add(item: T, weight: number): void {
    const { blocks, compare } = this;
    const isReached = (other: T): boolean => compare(other, item) >= 0;
    const last = blocks.length - 1;
    const which =
      last === 0
        ? 0
        : Math.min(
            last,
            firstWhere(blocks, ({ items }) => isReached(items[items.length - 1]!)),
          );
    const { items, weights } = blocks[which]!;
    const place = firstWhere(items, isReached);

    if (place === items.length || compare(items[place]!, item) !== 0) {
      if (weight === 0) return;
      for (let i = items.length; i > place; i--) {
        items[i] = items[i - 1]!;
        weights[i] = weights[i - 1]!;
      }
      items[place] = item;
      weights[place] = weight;
      if (items.length <= BLOCK_SIZE) return;
      blocks.splice(which + 1, 0, {
        items: items.splice(BLOCK_SIZE / 2),
        weights: weights.splice(BLOCK_SIZE / 2),
      });
    } else if ((weights[place]! += weight) === 0) {
      for (let i = place + 1; i < items.length; i++) {
        items[i - 1] = items[i]!;
        weights[i - 1] = weights[i]!;
      }
      items.pop();
      weights.pop();
      if (items.length === 0 && last > 0) blocks.splice(which, 1);
    }
  }

  /** Visits in order, for as long as the visitor says to go on. */
  walk(visit: (item: T, weight: number) => boolean): void {
    for (const { items, weights } of this.blocks) {
      for (let i = 0; i < items.length; i++) if (!visit(items[i]!, weights[i]!)) return;
    }
  }
}

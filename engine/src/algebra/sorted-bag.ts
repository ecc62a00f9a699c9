import { firstWhere } from './search.js';

/** Each item followed by its weight. */
type Block<T> = (T | number)[];

/** Short enough that making room in a block is as quick as finding the place. */
const BLOCK_CELLS = 256;

/**
 * Items with weights, in order: a B-tree of two levels. Most bags belong to one small group, and are then just one
 * short array. Invariant: no weight is zero, and only a sole block is empty.
 */
export class SortedBag<T> {
  private head: Block<T> = [];
  /** All the blocks, once there are several. */
  private blocks: Block<T>[] | undefined = undefined;

  constructor(private readonly compare: (a: T, b: T) => number) {}

  /** Says whether an item of positive weight is known to come before this one. */
  add(item: T, weight: number): boolean {
    const { blocks, compare } = this;
    const which = blocks ? this.blockFor(blocks, item) : 0;
    const block = blocks ? blocks[which]! : this.head;
    let place = 0;
    for (let end = block.length; place < end;) {
      const middle = ((place + end) >> 2) << 1;
      if (compare(block[middle] as T, item) < 0) place = middle + 2;
      else end = middle;
    }
    const isBehind = which + place > 0 && (this.head[1] as number) > 0;

    if (place < block.length && compare(block[place] as T, item) === 0) {
      if (((block[place + 1] as number) += weight) === 0) this.remove(which, block, place);
    } else if (weight !== 0) {
      block.push(item, weight);
      for (let i = block.length - 1; i > place + 1; i--) block[i] = block[i - 2]!;
      block[place] = item;
      block[place + 1] = weight;
      if (block.length > BLOCK_CELLS)
        (this.blocks ??= [block]).splice(which + 1, 0, block.splice(BLOCK_CELLS / 2));
    }
    return isBehind;
  }

  /** Visits in order, for as long as the visitor says to go on. */
  walk(visit: (item: T, weight: number) => boolean): void {
    for (const block of this.blocks ?? [this.head]) {
      for (let i = 0; i < block.length; i += 2) if (!visit(block[i] as T, block[i + 1] as number)) return;
    }
  }

  private blockFor(blocks: readonly Block<T>[], item: T): number {
    const reaching = firstWhere(blocks, (block) => this.compare(block[block.length - 2] as T, item) >= 0);
    return Math.min(reaching, blocks.length - 1);
  }

  private remove(which: number, block: Block<T>, place: number): void {
    for (let i = place + 2; i < block.length; i++) block[i - 2] = block[i]!;
    block.pop();
    block.pop();
    if (block.length > 0 || !this.blocks) return;
    this.blocks.splice(which, 1);
    this.head = this.blocks[0]!;
    if (this.blocks.length === 1) this.blocks = undefined;
  }
}

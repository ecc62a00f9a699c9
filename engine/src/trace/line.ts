import type { Row } from '../algebra/row-map.js';
import type { Stamp } from './stamp.js';

/** A weight that a row gained at one time. */
export interface Entry {
  stamp: Stamp;
  weight: number;
  next: Entry | undefined;
}

/**
 * One row's entries in a trace, as a linked list. Most rows have one entry, so the line is its own first link.
 * Invariant: no stamp appears twice, and only the first link of an empty line has weight zero.
 */
export class Line implements Entry {
  next: Entry | undefined = undefined;

  constructor(
    readonly row: Row,
    readonly hash: number,
    public stamp: Stamp,
    public weight: number,
  ) {}

  get isEmpty(): boolean {
    return this.weight === 0;
  }

  move(from: Stamp, to: Stamp, weight: number): void {
    if (this.next === undefined) {
      this.stamp = to;
    } else {
      this.add(from, -weight);
      this.add(to, weight);
    }
  }

  add(stamp: Stamp, weight: number): void {
    if (this.isEmpty) this.stamp = stamp;
    if (this.stamp === stamp) {
      this.weight += weight;
      const { next } = this;
      if (this.weight === 0 && next) {
        this.stamp = next.stamp;
        this.weight = next.weight;
        this.next = next.next;
      }
      return;
    }
    let before = this as Entry;
    while (before.next && before.next.stamp !== stamp) before = before.next;
    if (!before.next) before.next = { stamp, weight, next: undefined };
    else if ((before.next.weight += weight) === 0) before.next = before.next.next;
  }
}

import { NO_LINKS, NONE, resized, roomBeyond } from './row-store.js';
import type { Stamp } from './stamp.js';

const NO_WEIGHTS: Float64Array = new Float64Array(0);

/**
 * For each line of a trace, a linked list of (stamp, weight): what its row gained, and when.
 * Invariant: no stamp appears twice in a list, and the entry added last comes first.
 */
export class Entries {
  first = NO_LINKS;
  next = NO_LINKS;
  weights = NO_WEIGHTS;
  readonly stamps: Stamp[] = [];
  private used = 0;
  private free = NONE;

  /** Makes room for this many lines, and for an entry on each. */
  resize(lines: number): void {
    this.first = resized(this.first, lines);
    this.makeRoom(Math.max(lines, this.used));
  }

  prepend(line: number, stamp: Stamp, weight: number): void {
    let entry = this.free;
    if (entry !== NONE) {
      this.free = this.next[entry]!;
    } else if ((entry = this.used++) === this.next.length) {
      this.makeRoom(roomBeyond(entry));
    }
    this.stamps[entry] = stamp;
    this.weights[entry] = weight;
    this.next[entry] = this.first[line]!;
    this.first[line] = entry;
  }

  /** Moves a line's weight from one stamp to another. */
  move(line: number, from: Stamp, to: Stamp): void {
    const entry = this.find(line, from);
    const twin = this.find(line, to);
    if (twin === NONE) return void (this.stamps[entry] = to);
    if ((this.weights[twin]! += this.weights[entry]!) === 0) this.drop(line, to);
    this.drop(line, from);
  }

  drop(line: number, stamp: Stamp): void {
    const { first, next, stamps } = this;
    let before = NONE;
    let entry = first[line]!;
    for (; stamps[entry] !== stamp; entry = next[entry]!) before = entry;
    if (before === NONE) first[line] = next[entry]!;
    else next[before] = next[entry]!;
    next[entry] = this.free;
    this.free = entry;
  }

  private makeRoom(entries: number): void {
    this.next = resized(this.next, entries);
    this.weights = resized(this.weights, entries);
    this.stamps.length = entries;
  }

  private find(line: number, stamp: Stamp): number {
    let entry = this.first[line]!;
    while (entry !== NONE && this.stamps[entry] !== stamp) entry = this.next[entry]!;
    return entry;
  }
}

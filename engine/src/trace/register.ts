import { Terms } from '../algebra/terms.js';
import { ZERO, type Collection } from '../algebra/zset.js';
import type { Memory } from './memory.js';
import { isAtEnd, readSheet, sameSheet, sheetSize, trimmed, writeSheet, type Sheet } from './sheet.js';
import type { Stamp } from './stamp.js';

/** What a wire held one step ago on one clock, at every iteration of the clocks inside it. */
export class Register implements Memory {
  private previous: Sheet<Collection> | undefined = undefined;
  private current: Sheet<Collection> | undefined = undefined;

  constructor(private readonly clock: number) {}

  get size(): number {
    return sheetSize(this.previous);
  }

  read(now: Stamp): Collection {
    return readSheet(this.previous, now.time, this.clock + 1) ?? ZERO;
  }

  write(value: Collection, now: Stamp): void {
    // A view lasts only for its step, and terms that went round a loop uncollected would multiply.
    const lasting = value instanceof Terms ? value.collected() : value.toZSet();
    this.current = writeSheet(this.current, now.time, this.clock + 1, lasting);
  }

  begin(clock: number): void {
    if (clock === this.clock) this.previous = this.current = undefined;
  }

  advance(clock: number): void {
    if (clock !== this.clock) return;
    this.previous = this.current && trimmed(this.current, () => false);
    this.current = undefined;
  }

  isSettled(now: Stamp): boolean {
    if (now.clock === this.clock) return sameSheet(this.previous, this.current);
    return now.clock < this.clock || isAtEnd(this.previous, now.time, this.clock + 1);
  }

  rewind(): void {
    this.current = undefined;
  }
}

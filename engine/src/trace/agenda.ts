import type { Time } from '../algebra/stream.js';
import type { Memory } from './memory.js';
import { hasClock, outermostOf, type Clocks, type Stamp } from './stamp.js';

/**
 * Work that is due at a later iteration, for a node that is incremental on several clocks. A change at `now` and
 * an entry at t first both count at the coordinate-wise maximum of the two.
 *
 * The node's traces keep each loop running past their latest entry, so everything filed here is taken.
 */
export class Agenda<T> implements Memory {
  readonly size = 0;
  private readonly waiting = new Map<number | string, T>();
  private readonly outermost: number;

  constructor(
    private readonly clocks: Clocks,
    private readonly create: () => T,
  ) {
    this.outermost = outermostOf(clocks);
  }

  /** When an entry meets a change at `now`: `now.time` itself, a later time, or never. */
  meeting(entry: Stamp, now: Stamp): Time | undefined {
    let due = now.time;
    for (let step = entry; step.clock > this.outermost; step = step.parent!) {
      const index = now.time[step.clock]!;
      if (hasClock(this.clocks, step.clock)) {
        if (step.index > index) due = due.with(step.clock, step.index);
      } else if (step.repeats ? step.index > index : step.index !== index) {
        return undefined;
      }
    }
    return due;
  }

  at(time: Time): T {
    const name = this.nameOf(time);
    let work = this.waiting.get(name);
    if (work === undefined) this.waiting.set(name, (work = this.create()));
    return work;
  }

  take(time: Time): T | undefined {
    if (this.waiting.size === 0) return undefined;
    const name = this.nameOf(time);
    const work = this.waiting.get(name);
    this.waiting.delete(name);
    return work;
  }

  begin(): void {}

  advance(): void {}

  isSettled(): boolean {
    return true;
  }

  rewind(): void {
    this.waiting.clear();
  }

  private nameOf(time: Time): number | string {
    return time.length === 2 ? time[1]! : time.join();
  }
}

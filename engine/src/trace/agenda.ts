import type { Time } from '../algebra/stream.js';
import type { Memory } from './memory.js';
import { hasClock, outermostOf, type Clocks, type Stamp } from './stamp.js';

/**
 * Work that is due at a later iteration, for a node that is incremental on several clocks. A change at `now` and
 * an entry at t first both count at the coordinate-wise maximum of the two. A loop goes on while work waits in it,
 * and no longer: a tick that disturbs nothing runs no idle iterations, however deep earlier ticks went.
 */
export class Agenda<T> implements Memory {
  readonly size = 0;
  private readonly waiting = new Map<number | string, { readonly time: Time; readonly work: T }>();
  private takenAt: Stamp | undefined = undefined;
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
    let filed = this.waiting.get(name);
    if (filed === undefined) this.waiting.set(name, (filed = { time, work: this.create() }));
    return filed.work;
  }

  take(now: Stamp): T | undefined {
    if (this.waiting.size === 0) return undefined;
    const name = this.nameOf(now.time);
    const filed = this.waiting.get(name);
    if (this.waiting.delete(name)) this.takenAt = now;
    return filed?.work;
  }

  begin(): void {}

  advance(): void {}

  isSettled(now: Stamp): boolean {
    if (now.clock <= this.outermost || !hasClock(this.clocks, now.clock)) return true;
    const isInThisLoop = (time: Time): boolean =>
      now.parent!.time.every((index, clock) => time[clock] === index);
    for (const { time } of this.waiting.values()) if (isInThisLoop(time)) return false;
    return !this.takenAt?.isWithin(now);
  }

  rewind(): void {
    this.waiting.clear();
  }

  private nameOf(time: Time): number | string {
    return time.length === 2 ? time[1]! : time.join();
  }
}

import type { Time } from '../algebra/stream.js';
import { ZSet } from '../algebra/zset.js';
import type { Clocks } from './stamp.js';
import type { Batch, Trace } from './trace.js';

/** A view, remembered by where it looked. */
export class Reading {
  constructor(
    readonly trace: Trace,
    readonly time: Time,
    readonly delayed: Clocks,
  ) {}

  counts({ stamp }: Batch): boolean {
    return this.trace.counts(stamp, this.time, this.delayed);
  }
}

/** The position of the first batch of a tick or a later one. */
function startOf(log: readonly Batch[], tick: number): number {
  let [low, high] = [0, log.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (log[middle]!.stamp.time[0]! < tick) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Adds later − earlier, for two readings of one trace, from the batches that only one of them counts. */
function addChange(total: ZSet, earlier: Reading | undefined, later: Reading): ZSet {
  const log = later.trace.log!;
  const ticks = [earlier?.time[0] ?? 0, later.time[0]!];
  // Readings that differ only in their tick agree on every batch before both.
  const isAlike =
    earlier?.delayed === later.delayed &&
    earlier.time.every((index, clock) => !clock || index === later.time[clock]);
  const end = startOf(log, Math.max(...ticks) + 1);
  for (let i = isAlike ? startOf(log, Math.min(...ticks) - 1) : 0; i < end; i++) {
    const factor = Number(later.counts(log[i]!)) - Number(earlier?.counts(log[i]!) ?? false);
    if (factor !== 0) total.addAll(log[i]!.rows, factor);
  }
  return total;
}

export function changeBetween(earlier: Reading, later: Reading): ZSet {
  return addChange(new ZSet(), earlier, later);
}

/** Reads a trace at any past time from its log. It moves one running sum, so a step through time costs what changed. */
export class Past {
  private total = new ZSet();
  private last: Reading | undefined;
  private edition = 0;

  /** The result is overwritten by the next read. */
  read(reading: Reading): ZSet {
    if (this.edition !== reading.trace.edition) [this.total, this.last] = [new ZSet(), undefined];
    this.edition = reading.trace.edition;
    addChange(this.total, this.last, reading);
    this.last = reading;
    return this.total;
  }
}

import type { Time } from '../algebra/stream.js';
import { ZSet } from '../algebra/zset.js';
import type { Batch } from './log.js';
import type { Clocks } from './stamp.js';
import type { Trace } from './trace.js';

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

/** Adds later − earlier, for two readings of one trace, from the batches that only one of them counts. */
function addChange(total: ZSet, earlier: Reading | undefined, later: Reading): ZSet {
  const log = later.trace.log!;
  const ticks = [earlier?.time[0] ?? 0, later.time[0]!];
  // Readings that differ only in their tick agree on every batch before both.
  const isAlike =
    earlier?.delayed === later.delayed &&
    earlier.time.every((index, clock) => !clock || index === later.time[clock]);
  const from = isAlike ? log.startOf(Math.min(...ticks) - 1) : 0;
  for (const batch of log.batches.slice(from, log.startOf(Math.max(...ticks) + 1))) {
    const factor = Number(later.counts(batch)) - Number(earlier?.counts(batch) ?? false);
    if (factor !== 0) total.addTerms(batch.terms, factor);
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
    if (this.edition !== reading.trace.log!.edition) [this.total, this.last] = [new ZSet(), undefined];
    this.edition = reading.trace.log!.edition;
    addChange(this.total, this.last, reading);
    this.last = reading;
    return this.total;
  }
}

import type { Time } from '../algebra/stream.js';
import { ZSet } from '../algebra/zset.js';
import type { Clocks } from './stamp.js';
import type { Batch, Trace } from './trace.js';

/** A view, remembered by where it looked. */
export interface Reading {
  readonly trace: Trace;
  readonly time: Time;
  readonly delayed: Clocks;
}

/**
 * Reads a trace at any past time from its log. It keeps one running sum and moves it by the batches that differ,
 * so a step through time costs what changed.
 */
export class Past {
  private readonly total = new ZSet();
  private readonly included = new Set<Batch>();

  /** The result is overwritten by the next read. */
  read({ trace, time, delayed }: Reading): ZSet {
    const wanted = new Set(trace.log!.filter(({ stamp }) => trace.counts(stamp, time, delayed)));
    for (const batch of [...this.included].reverse()) {
      if (!wanted.has(batch) && this.included.delete(batch)) this.total.addAll(batch.rows, -1);
    }
    for (const batch of wanted) {
      if (!this.included.has(batch) && this.included.add(batch)) this.total.addAll(batch.rows);
    }
    return this.total;
  }
}

/** later − earlier, for two readings of one trace, from the batches that only one of them counts. */
export function changeBetween(earlier: Reading, later: Reading): ZSet {
  const { trace } = later;
  const change = new ZSet();
  for (const { stamp, rows } of trace.log!) {
    const [before, after] = [earlier, later].map(({ time, delayed }) => +trace.counts(stamp, time, delayed));
    if (before !== after) change.addAll(rows, after! - before!);
  }
  return change;
}

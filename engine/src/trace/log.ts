import { firstWhere } from '../algebra/search.js';
import { ZSet, type TermList } from '../algebra/zset.js';
import type { Stamp } from './stamp.js';

/** What a trace was given at one time, with like terms collected. */
export interface Batch {
  readonly terms: TermList;
  readonly stamp: Stamp;
}

/** Every batch of a trace in the order of time, from which its past can be read. */
export class Log {
  batches: Batch[] = [];
  /** Changes whenever batches leave. */
  edition = 0;
  private committed = 0;

  /** Gives the rows that the tick has added. */
  commit(): number {
    let rows = 0;
    while (this.committed < this.batches.length) rows += this.batches[this.committed++]!.terms.size;
    return rows;
  }

  rewind(): void {
    this.batches.length = this.committed;
    this.edition++;
  }

  /** Merges the batches before a tick into one for each `destination`, dropping those that have none. */
  compact(since: number, destination: (stamp: Stamp) => Stamp | undefined): void {
    const end = this.startOf(since);
    const merged = new Map<Stamp, ZSet>();
    for (const batch of this.batches.slice(0, end)) {
      const stamp = destination(batch.stamp);
      if (stamp) merged.set(stamp, (merged.get(stamp) ?? new ZSet()).addTerms(batch.terms));
    }
    const past = Array.from(merged, ([stamp, terms]) => ({ stamp, terms }));
    this.batches = [...past, ...this.batches.slice(end)];
    this.committed = this.batches.length;
    this.edition++;
  }

  /** The position of the first batch of a tick or a later one. */
  startOf(tick: number): number {
    return firstWhere(this.batches, ({ stamp }) => stamp.time[0]! >= tick);
  }
}

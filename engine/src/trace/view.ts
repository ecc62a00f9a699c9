import type { Row } from '../algebra/row-map.js';
import type { Time } from '../algebra/stream.js';
import { hashList } from '../algebra/value.js';
import { ZSet, type Collection, type TermList, type Visitor } from '../algebra/zset.js';
import type { Keying } from './line-index.js';
import { NONE } from './row-store.js';
import type { Clocks } from './stamp.js';
import { ENTRIES_A_ROW, type Trace } from './trace.js';

/**
 * What ℐ or z⁻¹ℐ emits: a trace read at one time. Making one costs nothing, and a reader pays only for the rows
 * it asks for. It is valid during its own step; afterwards `Past` reads it from the trace's log.
 */
export class View implements Collection {
  readonly faults = undefined;
  private copy: ZSet | undefined = undefined;

  constructor(
    readonly trace: Trace,
    readonly time: Time,
    readonly delayed: Clocks,
  ) {}

  get bound(): number {
    return this.trace.size;
  }

  weightOf(line: number): number {
    this.trace.meter.rows++;
    return this.trace.weightAt(line, this.time, this.delayed);
  }

  weight(row: Row, hash: number = hashList(row)): number {
    const line = this.trace.lines.find(row, hash);
    return line === NONE ? 0 : this.weightOf(line);
  }

  /** Visits the rows with one key. A row is valid only during its visit. */
  lookUp(keying: Keying, key: Row, visit: (row: Row, weight: number) => void): void {
    const index = this.trace.index(keying);
    for (let line = index.first(key); line !== NONE; line = index.next[line]!) {
      const weight = this.weightOf(line);
      if (weight !== 0) visit(this.trace.lines.peek(line), weight);
    }
  }

  forEach(visit: Visitor): void {
    this.toZSet().forEach(visit);
  }

  collected(): TermList {
    return this.toZSet();
  }

  terms(): TermList {
    return this.toZSet();
  }

  toZSet(): ZSet {
    if (this.copy) return this.copy;
    const { trace, time, delayed } = this;
    const copy = (this.copy = new ZSet());
    if (trace.columns) {
      for (const [stamp, rows] of trace.columns) if (trace.counts(stamp, time, delayed)) copy.addAll(rows);
      for (const batch of trace.fresh)
        if (trace.counts(batch.stamp, time, delayed)) copy.addTerms(batch.terms);
      trace.meter.overhead += Math.floor((trace.columns.size + trace.fresh.length) / ENTRIES_A_ROW);
    } else {
      const { lines } = trace;
      trace.forEachLine((line) =>
        copy.addNew(lines.row(line), trace.weightAt(line, time, delayed), lines.hashes[line]!),
      );
    }
    trace.meter.rows += copy.size;
    return copy;
  }
}

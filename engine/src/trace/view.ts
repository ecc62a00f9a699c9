import type { Row } from '../algebra/row-map.js';
import type { Time } from '../algebra/stream.js';
import { ZSet, type Collection, type TermList, type Visitor } from '../algebra/zset.js';
import type { Keying } from './line-index.js';
import type { Line } from './line.js';
import type { Clocks } from './stamp.js';
import type { Trace } from './trace.js';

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

  weightOf(line: Line): number {
    this.trace.meter.rows++;
    return this.trace.weightAt(line, this.time, this.delayed);
  }

  weight(row: Row, hash?: number): number {
    const line = this.trace.lines.get(row, hash);
    return line ? this.weightOf(line) : 0;
  }

  /** The total weight of the rows with one key. */
  weightOfKey(keying: Keying, key: Row): number {
    const lines = this.trace.index(keying).get(key)?.lines ?? [];
    return lines.reduce((total, line) => total + this.weightOf(line), 0);
  }

  forEach(visit: Visitor): void {
    if (this.trace.columns) return this.toZSet().forEach(visit);
    for (const line of this.trace.lines.values) {
      const weight = this.weightOf(line);
      if (weight !== 0) visit(line.row, weight, line.hash);
    }
  }

  terms(): TermList {
    return this.toZSet();
  }

  toZSet(): ZSet {
    if (this.copy) return this.copy;
    const { trace, time, delayed } = this;
    const copy = (this.copy = new ZSet());
    if (!trace.columns) {
      this.forEach((row, weight, hash) => copy.addNew(row, weight, hash));
      return copy;
    }
    for (const [stamp, rows] of trace.columns) if (trace.counts(stamp, time, delayed)) copy.addAll(rows);
    for (const { stamp, rows } of trace.fresh) if (trace.counts(stamp, time, delayed)) copy.addAll(rows);
    trace.meter.rows += copy.size;
    return copy;
  }
}

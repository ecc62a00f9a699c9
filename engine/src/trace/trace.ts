/**
 * State as (row, time, weight). A trace sums its entries over some clocks: ℐ's output at a time is the entries
 * at or before that time on the summed clocks, and exactly at it on the others.
 *
 * Invariant: entries of the current step of the outermost summed clock are `fresh` and keep their own stamps.
 * Older ones are compacted: no reader can tell those steps apart any more, so they share one stamp for each
 * combination of inner iterations. Compacting on the tick clock is the commit, and dropping the fresh entries
 * is the rollback.
 */
import { RowMap } from '../algebra/row-map.js';
import type { Time } from '../algebra/stream.js';
import { exact, ZERO, ZSet } from '../algebra/zset.js';
import { LineIndex, type Keying } from './line-index.js';
import { Line, type Entry } from './line.js';
import type { Memory, Meter } from './memory.js';
import { hasClock, outermostOf, Stamp, type Clocks } from './stamp.js';

export interface Batch {
  readonly stamp: Stamp;
  readonly rows: ZSet;
}

export interface TraceOptions {
  /** The innermost clock of the wire. */
  readonly depth: number;
  readonly meter: Meter;
  /** Keep every batch, so that the past can be read. */
  readonly history: boolean;
}

const NO_LINES: readonly Line[] = [];

export class Trace implements Memory {
  readonly outermost: number;
  readonly meter: Meter;
  lines = new RowMap<Line>();
  /** What the last `append` added. */
  latest: ZSet = ZERO;
  readonly log: Batch[] | undefined;
  /** The compacted entries by stamp, kept where a reader sees one column of the matrix at a time. */
  readonly columns: Map<Stamp, ZSet> | undefined;
  fresh: (Batch & { readonly lines: readonly Line[] })[] = [];

  private readonly indexes = new Map<string, LineIndex>();
  private readonly past: Stamp;
  private readonly pastStamps = new Map<Stamp, Map<number, Stamp>>();
  /** For each inner clock, the latest step at which anything was stored. */
  private reach: (Stamp | undefined)[] = [];
  private committed = { reach: this.reach.slice(), logged: 0 };

  constructor(
    readonly summed: Clocks,
    { depth, meter, history }: TraceOptions,
  ) {
    this.outermost = outermostOf(summed);
    this.meter = meter;
    this.past = new Stamp(undefined, this.outermost, -1);
    this.log = history ? [] : undefined;
    const everyInnerClock = (2 << depth) - (1 << this.outermost);
    this.columns = summed === everyInnerClock ? undefined : new Map();
  }

  get size(): number {
    return this.lines.size;
  }

  /** Adds a wire's value at `now`, and returns the lines of its rows. */
  append(rows: ZSet, now: Stamp): readonly Line[] {
    this.latest = rows;
    if (rows.size === 0) return NO_LINES;
    const lines: Line[] = [];
    this.fresh.push({ stamp: now, rows, lines });
    this.log?.push({ stamp: now, rows });
    this.extendReach(now);
    for (let i = 0; i < rows.size; i++) {
      const [row, hash, weight] = [rows.rows[i]!, rows.hashes[i]!, rows.values[i]!];
      const known = this.lines.get(row, hash);
      const line = known ?? this.lines.insert(row, hash, new Line(row, hash, now, weight));
      lines.push(line);
      if (known) {
        line.add(now, weight);
        // A sum that overflows fails the step that made it, whether or not anything reads it.
        this.weightAt(line, now.time, 0);
      } else {
        for (const index of this.indexes.values()) index.add(line);
      }
    }
    return lines;
  }

  index(keying: Keying): LineIndex {
    let index = this.indexes.get(keying.signature);
    if (!index) {
      this.indexes.set(keying.signature, (index = new LineIndex(keying)));
      for (const line of this.lines.values) index.add(line);
    }
    return index;
  }

  /** Whether an entry belongs to the sum at `time`, read one step late on the `delayed` clocks. */
  counts(stamp: Stamp, time: Time, delayed: Clocks): boolean {
    for (let step: Stamp | undefined = stamp; step; step = step.parent) {
      const index = time[step.clock]! - ((delayed >> step.clock) & 1);
      if (step.index > index) return false;
      if (step.index < index && !hasClock(this.summed, step.clock) && !this.lasts(step)) return false;
    }
    return true;
  }

  weightAt(line: Line, time: Time, delayed: Clocks): number {
    let weight = 0;
    for (let entry: Entry | undefined = line; entry; entry = entry.next) {
      if (this.counts(entry.stamp, time, delayed)) weight = exact(weight + exact(entry.weight));
    }
    return weight;
  }

  begin(clock: number): void {
    if (clock !== this.outermost) return;
    this.lines = new RowMap();
    this.indexes.clear();
    this.columns?.clear();
    this.fresh = [];
    this.reach = [];
  }

  advance(clock: number): void {
    if (clock === this.outermost) this.retireFresh((stamp) => this.compacted(stamp));
    if (clock === 0) this.committed = { reach: this.reach.slice(), logged: this.log?.length ?? 0 };
  }

  isSettled(now: Stamp): boolean {
    if (now.clock <= this.outermost) return now.clock < this.outermost || this.fresh.length === 0;
    const reach = this.reach[now.clock];
    if (!reach || reach.index < now.index) return true;
    return reach.index === now.index && !hasClock(this.summed, now.clock) && (reach === now || reach.repeats);
  }

  rewind(): void {
    this.retireFresh(() => undefined);
    this.reach = this.committed.reach.slice();
    this.log?.splice(this.committed.logged);
  }

  /** A loop's last iteration stands for the later ones. Outside the summed clocks the trace starts afresh instead. */
  private lasts(step: Stamp): boolean {
    return step.repeats && step.clock > this.outermost;
  }

  private extendReach(now: Stamp): void {
    for (let step = now; step.clock > this.outermost; step = step.parent!) {
      const reach = this.reach[step.clock];
      const isLater = !reach || step.index > reach.index || (step.index === reach.index && reach.repeats);
      if (isLater) this.reach[step.clock] = step;
    }
  }

  /** Moves each fresh entry to another stamp, or drops it. */
  private retireFresh(destination: (stamp: Stamp) => Stamp | undefined): void {
    if (this.fresh.length === 0) return;
    for (const { stamp, rows, lines } of this.fresh) {
      const target = destination(stamp);
      lines.forEach((line, i) => {
        line.add(stamp, -rows.values[i]!);
        if (target) line.add(target, rows.values[i]!);
        if (!line.isEmpty) return;
        this.lines.delete(line.row, line.hash);
        for (const index of this.indexes.values()) index.remove(line);
      });
      if (target && this.columns)
        this.columns.set(target, (this.columns.get(target) ?? new ZSet()).addAll(rows));
    }
    this.fresh = [];
  }

  /** The one stamp for all past steps of the outermost clock with these inner iterations. */
  private compacted(stamp: Stamp): Stamp {
    if (stamp.clock === this.outermost) return this.past;
    const parent = this.compacted(stamp.parent!);
    const children = this.pastStamps.get(parent) ?? new Map<number, Stamp>();
    this.pastStamps.set(parent, children);
    const name = stamp.repeats ? ~stamp.index : stamp.index;
    const child = children.get(name) ?? new Stamp(parent, stamp.clock, stamp.index);
    child.repeats = stamp.repeats;
    children.set(name, child);
    return child;
  }
}

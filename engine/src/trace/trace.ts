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

const EFFORT_AN_ENTRY = 0.05;

const NO_LINES: readonly Line[] = [];

export class Trace implements Memory {
  readonly outermost: number;
  readonly meter: Meter;
  lines = new RowMap<Line>();
  /** What the last `append` added. */
  latest: ZSet = ZERO;
  log: Batch[] | undefined;
  /** Changes whenever batches leave the log. */
  edition = 0;
  rowsLogged = 0;
  /** The compacted entries by stamp, kept where a reader sees one column of the matrix at a time. */
  readonly columns: Map<Stamp, ZSet> | undefined;
  fresh: (Batch & { readonly lines: readonly Line[] })[] = [];

  private indexes: LineIndex[] = [];
  private readonly past: Stamp;
  private readonly pastStamps = new Map<Stamp, Map<number, Stamp>>();
  /** For each inner clock, the latest step at which anything was stored. */
  private reach: (Stamp | undefined)[] = [];
  private committedReach = this.reach;
  private committedBatches = 0;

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
    const lines = new Array<Line>(rows.size);
    this.lines.reserve(this.lines.size + rows.size);
    this.fresh.push({ stamp: now, rows, lines });
    this.log?.push({ stamp: now, rows });
    this.extendReach(now);
    for (let i = 0; i < lines.length; i++) {
      const row = rows.rows[i]!;
      const hash = rows.hashes[i]!;
      const known = this.lines.get(row, hash);
      if (known) {
        (lines[i] = known).add(now, rows.values[i]!);
        // A sum that overflows fails the step that made it, whether or not anything reads it.
        this.weightAt(known, now.time, 0);
      } else {
        const line = (lines[i] = this.lines.insert(row, hash, new Line(row, hash, now, rows.values[i]!)));
        for (const index of this.indexes) index.add(line);
      }
    }
    return lines;
  }

  index(keying: Keying): LineIndex {
    for (const index of this.indexes) if (index.keying.signature === keying.signature) return index;
    const index = new LineIndex(keying);
    for (const line of this.lines.values) index.add(line);
    this.indexes.push(index);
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
      this.meter.overhead += EFFORT_AN_ENTRY;
    }
    return weight;
  }

  begin(clock: number): void {
    if (clock !== this.outermost) return;
    this.lines = new RowMap();
    this.indexes = [];
    this.columns?.clear();
    this.fresh = [];
    this.reach = [];
  }

  advance(clock: number): void {
    if (clock === this.outermost) this.retireFresh(true);
    if (clock > 0) return;
    this.latest = ZERO;
    this.committedReach = this.reach;
    if (!this.log) return;
    for (this.rowsLogged = 0; this.committedBatches < this.log.length;)
      this.rowsLogged += this.log[this.committedBatches++]!.rows.size;
  }

  isSettled(now: Stamp): boolean {
    if (now.clock <= this.outermost) return now.clock < this.outermost || this.fresh.length === 0;
    const reach = this.reach[now.clock];
    if (!reach || reach.index < now.index) return true;
    return reach.index === now.index && !hasClock(this.summed, now.clock) && (reach === now || reach.repeats);
  }

  rewind(): void {
    this.retireFresh(false);
    this.reach = this.committedReach;
    this.log?.splice(this.committedBatches);
    this.edition++;
  }

  /** A trace that starts afresh in each tick needs none of its earlier batches. */
  compactLog(since: number): void {
    const merged = new Map<Stamp, ZSet>();
    const isOld = ({ stamp }: Batch): boolean => stamp.time[0]! < since;
    for (const { stamp, rows } of this.outermost === 0 ? this.log!.filter(isOld) : []) {
      const target = this.compacted(stamp);
      merged.set(target, (merged.get(target) ?? new ZSet()).addAll(rows));
    }
    this.log = [
      ...Array.from(merged, ([stamp, rows]) => ({ stamp, rows })),
      ...this.log!.filter((batch) => !isOld(batch)),
    ];
    this.committedBatches = this.log.length;
    this.edition++;
  }

  /** A loop's last iteration stands for the later ones. Outside the summed clocks the trace starts afresh instead. */
  private lasts(step: Stamp): boolean {
    return step.repeats && step.clock > this.outermost;
  }

  private extendReach(now: Stamp): void {
    for (let step = now; step.clock > this.outermost; step = step.parent!) {
      const reach = this.reach[step.clock];
      const isLater = !reach || step.index > reach.index || (step.index === reach.index && reach.repeats);
      if (!isLater) continue;
      if (this.reach === this.committedReach) this.reach = this.reach.slice();
      this.reach[step.clock] = step;
    }
  }

  /** Compacts the fresh entries, or drops them. */
  private retireFresh(keep: boolean): void {
    if (this.fresh.length === 0) return;
    for (const { stamp, rows, lines } of this.fresh) {
      const target = this.compacted(stamp);
      for (let i = 0; i < lines.length; i++) {
        // A batch that failed half way has no lines for its later rows.
        const line = lines[i];
        if (!line) break;
        if (keep) line.move(stamp, target, rows.values[i]!);
        else line.add(stamp, -rows.values[i]!);
        if (!line.isEmpty) continue;
        this.lines.delete(line.row, line.hash);
        for (const index of this.indexes) index.remove(line);
      }
      if (keep && this.columns)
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

/**
 * State as (row, time, weight). A trace sums its entries over some clocks: ℐ's output at a time is the entries
 * at or before that time on the summed clocks, and exactly at it on the others. Each row that has entries has a
 * number, its line.
 *
 * Invariant: entries of the current step of the outermost summed clock are `fresh` and keep their own stamps.
 * Older ones are compacted: no reader can tell those steps apart any more, so they share one stamp for each
 * combination of inner iterations. Compacting on the tick clock is the commit, and dropping the fresh entries
 * is the rollback.
 */
import type { Row } from '../algebra/row-map.js';
import type { Time } from '../algebra/stream.js';
import { Terms } from '../algebra/terms.js';
import { hashList, rowBuffer } from '../algebra/value.js';
import { exact, ZERO, ZSet, type Collection, type TermList } from '../algebra/zset.js';
import { Entries } from './entries.js';
import { LineIndex, type Keying } from './line-index.js';
import { Log, type Batch } from './log.js';
import type { Memory, Meter } from './memory.js';
import { NONE, roomBeyond, RowStore } from './row-store.js';
import { hasClock, outermostOf, Stamp, type Clocks } from './stamp.js';

export interface TraceOptions {
  /** The innermost clock of the wire. */
  readonly depth: number;
  readonly meter: Meter;
  /** Keep every batch, so that the past can be read. */
  readonly history: boolean;
}

/** The rows whose weight an `append` changed, each once, with the change and the line. */
export interface Change {
  readonly terms: TermList;
  readonly lines: readonly number[];
}

/** Whatever keeps its own arrangement of a trace's lines. The row is valid only during the call. */
export interface LineWatcher {
  add(line: number, row: Row): void;
  remove(line: number): void;
  resize(lines: number): void;
  clear(): void;
}

export const NO_CHANGE: Change = { terms: ZERO, lines: [] };

/** Walking past this many entries is as much work as touching a row. */
export const ENTRIES_A_ROW = 16;

const BULK_ROWS = 1000;

/** With a margin, so that the next small change does not pay for a copy of everything. */
function roomForBulk(rows: number): number {
  return rows + (rows >> 3) + 8;
}

export class Trace implements Memory {
  readonly outermost: number;
  readonly meter: Meter;
  lines = new RowStore();
  entries = new Entries();
  /** What the last `append` was given. */
  latest: Collection = ZERO;
  fresh: (Batch & Change)[] = [];
  readonly log: Log | undefined;
  rowsLogged = 0;
  /** The compacted entries by stamp, kept where a reader sees one column of the matrix at a time. */
  readonly columns: Map<Stamp, ZSet> | undefined;

  private readonly indexes: LineIndex[] = [];
  private readonly watchers: LineWatcher[] = [];
  private readonly past: Stamp;
  private readonly buffer = rowBuffer();
  /** For each inner clock, the latest step at which anything was stored. */
  private reach: readonly (Stamp | undefined)[] = [];
  private committedReach = this.reach;

  constructor(
    readonly summed: Clocks,
    { depth, meter, history }: TraceOptions,
    /** Readers of a view meet its old entries at later iterations unasked. A kernel puts them on its agenda instead. */
    private readonly isViewed = false,
  ) {
    this.outermost = outermostOf(summed);
    this.meter = meter;
    this.past = new Stamp(undefined, this.outermost, -1);
    this.log = history ? new Log() : undefined;
    const everyInnerClock = (2 << depth) - (1 << this.outermost);
    this.columns = summed === everyInnerClock ? undefined : new Map();
  }

  get size(): number {
    return this.lines.size;
  }

  /** Adds a wire's value at `now`. Finding each row's line is also what collects the value's like terms. */
  append(value: Collection, now: Stamp): Change {
    this.latest = value;
    if (value === ZERO) return NO_CHANGE;
    // Each reader of a shared trace appends the same value, and only the first has anything to do.
    const last = this.fresh.length > 0 ? this.fresh[this.fresh.length - 1]! : undefined;
    if (last?.stamp === now) return last;
    const terms = value.terms();
    const length = terms.size;
    // A bulk load gets its room at once, and gives back what its like terms did not need.
    const isBulk =
      length > Math.max(BULK_ROWS, this.lines.end) && this.lines.end + length > this.lines.capacity;
    if (isBulk) this.resize(roomForBulk(this.lines.end + length), terms.rowOf(0).length);
    const batch = this.collect(terms, now);
    if (isBulk && 1.5 * this.lines.end < this.lines.capacity)
      this.resize(roomForBulk(this.lines.end), terms.rowOf(0).length);
    if (batch.lines.length === 0) return this.fresh.pop()!;

    this.log?.batches.push({ stamp: now, terms: batch.terms });
    this.extendReach(now);
    // A sum that overflows fails the step that made it, whether or not anything reads it.
    const { first, next } = this.entries;
    for (const line of batch.lines) if (next[first[line]!] !== NONE) this.weightAt(line, now.time, 0);
    return batch;
  }

  index(keying: Keying): LineIndex {
    for (const index of this.indexes) if (index.keying.signature === keying.signature) return index;
    const index = new LineIndex(keying);
    this.indexes.push(index);
    this.watch(index);
    return index;
  }

  watch(watcher: LineWatcher): void {
    watcher.resize(this.lines.capacity);
    this.forEachLine((line) => watcher.add(line, this.lines.peek(line)));
    this.watchers.push(watcher);
  }

  forEachLine(visit: (line: number) => void): void {
    for (let line = 0; line < this.lines.end; line++) if (this.entries.first[line] !== NONE) visit(line);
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

  weightAt(line: number, time: Time, delayed: Clocks): number {
    const { first, next, stamps, weights } = this.entries;
    let weight = 0;
    let walked = 0;
    for (let entry = first[line]!; entry !== NONE; entry = next[entry]!, walked++) {
      if (this.counts(stamps[entry]!, time, delayed)) weight = exact(weight + exact(weights[entry]!));
    }
    if (walked >= ENTRIES_A_ROW) this.meter.overhead += Math.floor(walked / ENTRIES_A_ROW);
    return weight;
  }

  begin(clock: number): void {
    if (clock !== this.outermost || this.lines.end === 0) return;
    [this.lines, this.entries] = [new RowStore(), new Entries()];
    [this.fresh, this.reach] = [[], []];
    for (const watcher of this.watchers) watcher.clear();
    this.columns?.clear();
  }

  advance(clock: number): void {
    if (clock === this.outermost && this.fresh.length > 0) this.compact();
    if (clock > 0) return;
    this.latest = ZERO;
    this.committedReach = this.reach;
    if (this.log) this.rowsLogged = this.log.commit();
  }

  isSettled(now: Stamp): boolean {
    if (now.clock <= this.outermost) return now.clock < this.outermost || this.fresh.length === 0;
    if (!this.isViewed && hasClock(this.summed, now.clock)) return !this.fresh.at(-1)?.stamp.isWithin(now);
    const reach = this.reach[now.clock];
    if (!reach || reach.index < now.index) return true;
    return reach.index === now.index && !hasClock(this.summed, now.clock) && (reach === now || reach.repeats);
  }

  rewind(): void {
    for (const { stamp, lines } of this.fresh.reverse()) {
      // A batch that failed half way has holes for its like terms and later rows, which `forEach` skips.
      lines.forEach((line) => {
        this.entries.drop(line, stamp);
        this.removeIfEmpty(line);
      });
    }
    this.fresh = [];
    this.reach = this.committedReach;
    this.log?.rewind();
  }

  /** A trace that starts afresh within each tick needs none of its earlier batches. */
  compactLog(since: number): void {
    this.log!.compact(since, (stamp) => (this.outermost === 0 ? this.compacted(stamp) : undefined));
  }

  /** Gives each row of the terms one fresh entry, and then drops the entries that came to zero. */
  private collect(terms: TermList, now: Stamp): Change {
    const { entries, buffer } = this;
    const lines = new Array<number>(terms.size);
    const batch = { stamp: now, terms, lines };
    this.fresh.push(batch);
    let hasLikeTerms = false;
    for (let i = 0; i < lines.length; i++) {
      const line = this.lineOf(terms.peek(i, buffer));
      const first = entries.first[line]!;
      if (first !== NONE && entries.stamps[first] === now) {
        entries.weights[first]! += terms.weightOf(i);
        hasLikeTerms = true;
      } else {
        entries.prepend(line, now, terms.weightOf(i));
        lines[i] = line;
      }
    }
    if (!hasLikeTerms) return batch;

    const collected = new Terms(lines.length);
    let kept = 0;
    for (let i = 0; i < lines.length; i++) {
      const line = lines[i];
      if (line === undefined) continue;
      const weight = entries.weights[entries.first[line]!]!;
      if (weight === 0) {
        entries.drop(line, now);
        this.removeIfEmpty(line);
      } else {
        lines[kept++] = line;
        collected.add(terms.peek(i, buffer), weight);
      }
    }
    lines.length = kept;
    batch.terms = collected.finish().terms();
    return batch;
  }

  private lineOf(row: Row): number {
    const hash = hashList(row);
    let line = this.lines.find(row, hash);
    if (line !== NONE) return line;
    if (this.lines.size === this.lines.capacity) this.resize(roomBeyond(this.lines.size), row.length);
    line = this.lines.insert(row, hash);
    this.entries.first[line] = NONE;
    for (const watcher of this.watchers) watcher.add(line, row);
    return line;
  }

  private resize(capacity: number, width: number): void {
    this.lines.resize(capacity, width);
    this.entries.resize(capacity);
    for (const watcher of this.watchers) watcher.resize(capacity);
  }

  private removeIfEmpty(line: number): void {
    if (this.entries.first[line] !== NONE) return;
    this.lines.remove(line);
    for (const watcher of this.watchers) watcher.remove(line);
  }

  /** A loop's last iteration stands for the later ones. Outside the summed clocks the trace starts afresh instead. */
  private lasts(step: Stamp): boolean {
    return step.repeats && step.clock > this.outermost;
  }

  private extendReach(now: Stamp): void {
    for (let step = now; step.clock > this.outermost; step = step.parent!) {
      const reach = this.reach[step.clock];
      const isLater = !reach || step.index > reach.index || (step.index === reach.index && reach.repeats);
      if (isLater) this.reach = Object.assign([...this.reach], { [step.clock]: step });
    }
  }

  /** Latest first: a line's newest entry is the first in its list. */
  private compact(): void {
    for (let batch = this.fresh.pop(); batch; batch = this.fresh.pop()) {
      const target = this.compacted(batch.stamp);
      for (const line of batch.lines) {
        this.entries.move(line, batch.stamp, target);
        this.removeIfEmpty(line);
      }
      this.columns?.set(target, (this.columns.get(target) ?? new ZSet()).addTerms(batch.terms));
    }
  }

  /** The one stamp for all past steps of the outermost clock with these inner iterations. */
  private compacted(stamp: Stamp): Stamp {
    return stamp.clock === this.outermost ? this.past : this.compacted(stamp.parent!).childLike(stamp);
  }
}

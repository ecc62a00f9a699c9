/**
 * A keyed operator that is incremental on its innermost clock alone. Time is then a line, so each partition can keep a
 * summary that follows the changes: running sums for an aggregate, a heap for a top-k.
 */
import { EMPTY_ROW, sameRow, type Row } from '../../algebra/row-map.js';
import { Terms } from '../../algebra/terms.js';
import { hashList, rowBuffer } from '../../algebra/value.js';
import { ZERO, type Collection, type TermList } from '../../algebra/zset.js';
import type { Memory } from '../../trace/memory.js';
import { NONE, RowStore } from '../../trace/row-store.js';
import type { Stamp } from '../../trace/stamp.js';
import { NO_CHANGE, type Trace } from '../../trace/trace.js';
import { sumOf, type Kernel, type Site } from './kernel.js';
import { byPartitionKernel, requireSnapshot, type PartitionPlan } from './partitions.js';

/** One partition. The kernel keeps its own notes here too, where they are found with the rest. */
export abstract class Summary {
  count = 0;
  /** Its part of the output so far. */
  emitted: TermList = ZERO;
  /** What that was before this step, where it may have changed since. */
  before: TermList | undefined = undefined;

  /**
   * Adding a row with weight −w undoes adding it with w. If this throws, nothing has changed. The row lasts only for
   * the call, but stays on its `line` of the trace. Gives true only where the result is sure to be as it was.
   */
  abstract add(row: Row, weight: number, line: number): boolean;
  abstract result(key: Row): TermList;
}

/** Given the trace that holds the input, makes the summaries of its partitions. */
export type Summarizer = (trace: Trace) => () => Summary;

class InPlace implements Kernel, Memory {
  readonly size = 0;
  readonly sums: readonly [Trace];
  readonly memories: readonly Memory[];
  private readonly summarize: () => Summary;
  private readonly buffer = rowBuffer();
  private readonly results = [rowBuffer(), rowBuffer()] as const;
  /** A partition is known by the number of its key. */
  private keys = new RowStore();
  private summaries: (Summary | undefined)[] = [];
  /** What the current step has done, so that it can be undone: the first `applied` rows of `change` were added. */
  private change = NO_CHANGE;
  private applied = 0;
  private readonly changed: number[] = [];

  constructor(
    private readonly plan: PartitionPlan,
    summarizer: Summarizer,
    private readonly site: Site,
  ) {
    this.sums = [sumOf(site)];
    this.summarize = summarizer(this.sums[0]);
    this.memories = [...this.sums, this];
  }

  step(inputs: readonly Collection[], now: Stamp): Collection {
    const { plan, changed, summaries } = this;
    const trace = this.sums[0];
    if (plan.isGlobal && now.index === 0) this.touch(this.partitionOf(EMPTY_ROW));
    const { terms, lines } = (this.change = trace.append(inputs[0]!, now));
    for (; this.applied < lines.length; this.applied++) {
      const row = terms.peek(this.applied, this.buffer);
      const weight = terms.weightOf(this.applied);
      const line = lines[this.applied]!;
      if (weight < 0) requireSnapshot(plan, row, trace.weightAt(line, now.time, 0));
      const partition = this.partitionOf(plan.keying.peek(row)!);
      const summary = summaries[partition]!;
      const isUnchanged = summary.add(row, weight, line);
      if ((summary.count += weight) === 0 || !isUnchanged) this.touch(partition);
    }
    if (changed.length === 0) return ZERO;

    const output = new Terms(2 * changed.length);
    this.site.meter.rows += changed.length;
    for (const partition of changed) {
      const summary = summaries[partition]!;
      const result = summary.count > 0 || plan.isGlobal ? summary.result(this.keys.peek(partition)) : ZERO;
      if (this.areSame(summary.emitted, result)) continue;
      this.emit(output, summary.emitted, -1);
      this.emit(output, (summary.emitted = result), 1);
    }
    return output.finish();
  }

  begin(clock: number): void {
    if (clock === this.site.depth) [this.keys, this.summaries] = [new RowStore(), []];
  }

  advance(clock: number): void {
    if (clock !== this.site.depth) return;
    while (this.changed.length > 0) {
      const partition = this.changed.pop()!;
      const summary = this.summaries[partition]!;
      summary.before = undefined;
      if (summary.count > 0 || this.plan.isGlobal) continue;
      this.keys.remove(partition);
      this.summaries[partition] = undefined;
    }
    this.change = NO_CHANGE;
    this.applied = 0;
  }

  isSettled(): boolean {
    return true;
  }

  rewind(): void {
    const { terms, lines } = this.change;
    for (let i = this.applied - 1; i >= 0; i--) {
      const row = terms.peek(i, this.buffer);
      const summary = this.summaries[this.partitionOf(this.plan.keying.peek(row)!)]!;
      summary.add(row, -terms.weightOf(i), lines[i]!);
      summary.count -= terms.weightOf(i);
    }
    for (const partition of this.changed)
      this.summaries[partition]!.emitted = this.summaries[partition]!.before!;
    this.advance(this.site.depth);
  }

  private partitionOf(key: Row): number {
    const hash = hashList(key);
    let partition = this.keys.find(key, hash);
    if (partition !== NONE) return partition;
    partition = this.keys.insert(key, hash);
    this.summaries[partition] = this.summarize();
    this.touch(partition);
    return partition;
  }

  private touch(partition: number): void {
    const summary = this.summaries[partition]!;
    if (summary.before) return;
    summary.before = summary.emitted;
    this.changed.push(partition);
  }

  private areSame(a: TermList, b: TermList): boolean {
    if (a.size !== b.size) return false;
    for (let i = 0; i < a.size; i++) {
      if (a.weightOf(i) !== b.weightOf(i)) return false;
      if (!sameRow(a.peek(i, this.results[0]), b.peek(i, this.results[1]))) return false;
    }
    return true;
  }

  private emit(output: Terms, result: TermList, sign: number): void {
    for (let i = 0; i < result.size; i++)
      output.add(result.peek(i, this.results[0]), sign * result.weightOf(i));
  }
}

/** In place where time is a line, and partition by partition on any other clocks. */
export function summaryKernel(plan: PartitionPlan, summarizer: Summarizer, site: Site): Kernel {
  return site.incremental === 1 << site.depth
    ? new InPlace(plan, summarizer, site)
    : byPartitionKernel(plan, site);
}

/**
 * A keyed operator that is incremental on its innermost clock alone. Time is then a line, so each partition can keep a
 * summary that follows the changes: running sums for an aggregate, an ordered map for a top-k.
 */
import { EMPTY_ROW, RowMap, sameRow, type Row } from '../../algebra/row-map.js';
import { Terms } from '../../algebra/terms.js';
import { hashList } from '../../algebra/value.js';
import { ZERO } from '../../algebra/zset.js';
import type { Memory } from '../../trace/memory.js';
import type { Stamp } from '../../trace/stamp.js';
import { NO_CHANGE, Trace } from '../../trace/trace.js';
import type { Kernel, Site } from './kernel.js';
import { byPartitionKernel, requireSnapshot, type PartitionPlan, type Weighted } from './partitions.js';

export interface Summary {
  /** Adding a row with weight −w undoes adding it with w. If this throws, nothing has changed. */
  add(row: Row, weight: number): void;
  result(): readonly Weighted[];
}

const NOTHING: readonly Weighted[] = [];

interface Partition {
  readonly key: Row;
  readonly summary: Summary;
  count: number;
  /** Its part of the output so far, and what that was before the step at which it last changed. */
  result: readonly Weighted[];
  before: readonly Weighted[];
  changedAt: Stamp | undefined;
}

function sameResult(a: readonly Weighted[], b: readonly Weighted[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i]![1] !== b[i]![1] || !sameRow(a[i]![0], b[i]![0])) return false;
  return true;
}

class InPlace implements Kernel, Memory {
  readonly size = 0;
  readonly sums: readonly [Trace];
  readonly memories: readonly Memory[];
  private partitions = new RowMap<Partition>();
  /** What the current step has done, so that it can be undone: the first `applied` rows of `change` were added. */
  private change = NO_CHANGE;
  private applied = 0;
  private readonly changed: Partition[] = [];

  constructor(
    private readonly plan: PartitionPlan,
    private readonly summarize: (key: Row) => Summary,
    private readonly site: Site,
  ) {
    this.sums = [new Trace(site.incremental, site)];
    this.memories = [...this.sums, this];
  }

  step(inputs: Parameters<Kernel['step']>[0], now: Stamp): ReturnType<Kernel['step']> {
    const { plan, changed } = this;
    const trace = this.sums[0];
    if (plan.isGlobal && now.index === 0) this.touch(EMPTY_ROW, now);
    const { rows, values, lines } = (this.change = trace.append(inputs[0]!, now));
    for (; this.applied < rows.length; this.applied++) {
      const row = rows[this.applied]!;
      const weight = values[this.applied]!;
      if (weight < 0) requireSnapshot(plan, row, trace.weightAt(lines[this.applied]!, now.time, 0));
      const partition = this.touch(plan.keying.peek(row)!, now);
      partition.summary.add(row, weight);
      partition.count += weight;
    }
    if (changed.length === 0) return ZERO;

    const output = new Terms(2 * changed.length);
    this.site.meter.rows += changed.length;
    for (const partition of changed) {
      const result = partition.count > 0 || plan.isGlobal ? partition.summary.result() : NOTHING;
      if (sameResult(partition.before, result)) continue;
      for (const [row, weight] of partition.before) output.add(row, -weight);
      for (const [row, weight] of (partition.result = result)) output.add(row, weight);
    }
    return output.finish();
  }

  begin(clock: number): void {
    if (clock === this.site.depth) this.partitions = new RowMap();
  }

  advance(clock: number): void {
    if (clock !== this.site.depth) return;
    for (let partition = this.changed.pop(); partition; partition = this.changed.pop()) {
      if (partition.count === 0 && !this.plan.isGlobal) this.partitions.delete(partition.key);
      partition.before = NOTHING;
      partition.changedAt = undefined;
    }
    this.change = NO_CHANGE;
    this.applied = 0;
  }

  isSettled(): boolean {
    return true;
  }

  rewind(): void {
    const { rows, values } = this.change;
    for (let i = this.applied - 1; i >= 0; i--) {
      const partition = this.partitions.get(this.plan.keying.peek(rows[i]!)!)!;
      partition.summary.add(rows[i]!, -values[i]!);
      partition.count -= values[i]!;
    }
    for (const partition of this.changed) partition.result = partition.before;
    this.advance(this.site.depth);
  }

  private touch(peeked: Row, now: Stamp): Partition {
    const hash = hashList(peeked);
    let partition = this.partitions.get(peeked, hash);
    if (!partition) {
      const key = peeked.slice();
      partition = {
        key,
        summary: this.summarize(key),
        count: 0,
        result: NOTHING,
        before: NOTHING,
        changedAt: undefined,
      };
      this.partitions.insert(key, hash, partition);
    }
    if (partition.changedAt !== now) {
      partition.changedAt = now;
      partition.before = partition.result;
      this.changed.push(partition);
    }
    return partition;
  }
}

/** In place where time is a line, and partition by partition on any other clocks. */
export function summaryKernel(plan: PartitionPlan, summarize: (key: Row) => Summary, site: Site): Kernel {
  return site.incremental === 1 << site.depth
    ? new InPlace(plan, summarize, site)
    : byPartitionKernel(plan, site);
}

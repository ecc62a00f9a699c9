/** Aggregation by key: from scratch, on the groups that changed, and in place. */
import { DataError } from '../../algebra/errors.js';
import { EMPTY_ROW, RowMap, sameRow, type Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import { Terms } from '../../algebra/terms.js';
import { hashList } from '../../algebra/value.js';
import { describeRow } from '../../algebra/wire-type.js';
import { ZERO, ZSet, type Collection } from '../../algebra/zset.js';
import { createAccumulator, type Accumulator, type AggregateCall } from '../../expression/index.js';
import type { Bucket, Keying } from '../../trace/line-index.js';
import type { Stamp } from '../../trace/stamp.js';
import { Trace } from '../../trace/trace.js';
import { NO_MEMORY, type Kernel, type Site } from './kernel.js';
import { reductionKernel } from './reduction.js';

export interface AggregatePlan {
  readonly columns: readonly Column[];
  readonly keying: Keying;
  /** Without keys there is one group, and it has a result even when it has no rows. */
  readonly isGlobal: boolean;
  readonly calls: readonly AggregateCall[];
  /** The output row, from the key followed by each call's result. */
  readonly finish: (row: Row) => Row;
}

/** One group's running aggregates. */
class Group {
  private readonly accumulators: Accumulator[];
  private count = 0;
  /** For the kernel that keeps it: its row in the output so far, and when it was last given a change. */
  emitted: Row | undefined = undefined;
  changedAt: Stamp | undefined = undefined;

  constructor(
    private readonly plan: AggregatePlan,
    readonly key: Row,
  ) {
    this.accumulators = plan.calls.map((call) => createAccumulator(call));
  }

  get exists(): boolean {
    return this.count !== 0 || this.plan.isGlobal;
  }

  /** All or nothing. */
  add(row: Row, weight: number): void {
    let done = 0;
    try {
      for (; done < this.accumulators.length; done++) this.accumulators[done]!.add(row, weight);
    } catch (error) {
      while (done > 0) this.accumulators[--done]!.add(row, -weight);
      throw error;
    }
    this.count += weight;
  }

  result(): Row | undefined {
    if (!this.exists) return undefined;
    const values = this.key.slice();
    for (const accumulator of this.accumulators) values.push(accumulator.result());
    return this.plan.finish(values);
  }
}

function requireBag(plan: AggregatePlan, row: Row, weight: number): void {
  if (weight >= 0) return;
  throw new DataError(
    `the row ${describeRow(row, plan.columns)} reached an aggregate with weight −${-weight}. ` +
      'An aggregate needs a snapshot, where no weight is negative',
  );
}

function groupFor(groups: RowMap<Group>, plan: AggregatePlan, key: Row): Group {
  const hash = hashList(key);
  const known = groups.get(key, hash);
  if (known) return known;
  const group = new Group(plan, key.slice());
  return groups.insert(group.key, hash, group);
}

export function aggregateAll(plan: AggregatePlan, input: Collection): ZSet {
  const groups = new RowMap<Group>();
  if (plan.isGlobal) groupFor(groups, plan, EMPTY_ROW);
  input.forEach((row, weight) => {
    requireBag(plan, row, weight);
    groupFor(groups, plan, plan.keying.peek(row)!).add(row, weight);
  });
  return ZSet.of(groups.values.map((group) => [group.result()!, 1]));
}

/** On any clocks: each group that changed is computed afresh at each corner. */
export function recomputingKernel(plan: AggregatePlan, site: Site): Kernel {
  const trace = new Trace(site.incremental, site);
  const nothing: Bucket = { key: EMPTY_ROW, lines: [], emptied: 0 };
  return reductionKernel<Bucket>(site, trace, {
    groupsOf(lines, isFirst) {
      const index = trace.index(plan.keying);
      if (plan.isGlobal && isFirst) return [index.get(EMPTY_ROW) ?? nothing];
      return [...new Set(lines.map(({ row }) => index.get(plan.keying.of(row)!)!))];
    },
    linesOf: ({ lines }) => lines,
    emit(output, { key, lines }, time, corners) {
      site.meter.rows += lines.length;
      for (const { delayed, sign } of corners) {
        const group = new Group(plan, key);
        for (const line of lines) {
          const weight = trace.weightAt(line, time, delayed);
          requireBag(plan, line.row, weight);
          if (weight !== 0) group.add(line.row, weight);
        }
        const result = group.result();
        if (result) output.add(result, sign);
      }
    },
  });
}

/** On the node's innermost clock alone, time is a line, so each group's accumulators just follow the changes. */
export function inPlaceKernel(plan: AggregatePlan, site: Site): Kernel {
  const trace = new Trace(site.incremental, site);
  let groups = new RowMap<Group>();
  /** What the current step has done, so that it can be undone: the first `applied` rows of `change` were added. */
  let change = ZERO;
  let applied = 0;
  let changed: Group[] = [];
  let emittedBefore: (Row | undefined)[] = [];

  function endStep(): void {
    for (const group of changed) if (!group.exists) groups.delete(group.key);
    [change, applied, changed, emittedBefore] = [ZERO, 0, [], []];
  }

  function touch(key: Row, now: Stamp): Group {
    const group = groupFor(groups, plan, key);
    if (group.changedAt !== now) {
      group.changedAt = now;
      changed.push(group);
      emittedBefore.push(group.emitted);
    }
    return group;
  }

  const memory = {
    ...NO_MEMORY,
    begin(clock: number): void {
      if (clock === site.depth) groups = new RowMap();
    },
    advance(clock: number): void {
      if (clock === site.depth && changed.length > 0) endStep();
    },
    rewind(): void {
      const { rows, values } = change;
      while (applied-- > 0)
        groups.get(plan.keying.peek(rows[applied]!)!)!.add(rows[applied]!, -values[applied]!);
      changed.forEach((group, i) => (group.emitted = emittedBefore[i]));
      endStep();
    },
  };

  return {
    sums: [trace],
    memories: [trace, memory],
    step(inputs, now) {
      if (plan.isGlobal && now.index === 0) touch(EMPTY_ROW, now);
      const { rows, values } = (change = inputs[0]!.toZSet());
      const lines = trace.append(change, now);
      for (applied = 0; applied < rows.length; applied++) {
        const [row, weight] = [rows[applied]!, values[applied]!];
        if (weight < 0) requireBag(plan, row, trace.weightAt(lines[applied]!, now.time, 0));
        touch(plan.keying.peek(row)!, now).add(row, weight);
      }

      const output = new Terms();
      site.meter.rows += changed.length;
      for (const group of changed) {
        const [old, result] = [group.emitted, group.result()];
        if (old && result && sameRow(old, result)) continue;
        if (old) output.add(old, -1);
        if (result) output.add(result, 1);
        group.emitted = result;
      }
      return output.finish();
    },
  };
}

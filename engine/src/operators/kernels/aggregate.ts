/** Aggregation by key: from scratch, on the groups that changed, and in place. */
import { DataError } from '../../algebra/errors.js';
import { EMPTY_ROW, RowMap, type Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import { hashList } from '../../algebra/value.js';
import { describeRow } from '../../algebra/wire-type.js';
import { ZERO, ZSet, type Collection } from '../../algebra/zset.js';
import { createAccumulator, type Accumulator, type AggregateCall } from '../../expression/index.js';
import type { Bucket, Keying } from '../../trace/line-index.js';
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
    return this.plan.finish([...this.key, ...this.accumulators.map((accumulator) => accumulator.result())]);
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
  return groups.get(key, hash) ?? groups.insert(key, hash, new Group(plan, key));
}

export function aggregateAll(plan: AggregatePlan, input: Collection): ZSet {
  const groups = new RowMap<Group>();
  if (plan.isGlobal) groupFor(groups, plan, EMPTY_ROW);
  input.forEach((row, weight) => {
    requireBag(plan, row, weight);
    groupFor(groups, plan, plan.keying.of(row)!).add(row, weight);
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
  let applied: [Group, Row, number][] = [];

  function forgetApplied(): void {
    for (const [group] of applied) if (!group.exists) groups.delete(group.key);
    applied = [];
  }

  const memory = {
    ...NO_MEMORY,
    begin(clock: number): void {
      if (clock === site.depth) [groups, applied] = [new RowMap(), []];
    },
    advance(clock: number): void {
      if (clock === site.depth && applied.length > 0) forgetApplied();
    },
    rewind(): void {
      for (const [group, row, weight] of applied.toReversed()) group.add(row, -weight);
      forgetApplied();
    },
  };

  return {
    sums: [trace],
    memories: [trace, memory],
    step([input], now) {
      const change = input!.toZSet();
      for (const line of trace.append(change, now))
        requireBag(plan, line.row, trace.weightAt(line, now.time, 0));
      const before = new Map<Group, Row | undefined>();
      if (plan.isGlobal && now.index === 0) before.set(groupFor(groups, plan, EMPTY_ROW), undefined);
      change.forEach((row, weight) => {
        const group = groupFor(groups, plan, plan.keying.of(row)!);
        if (!before.has(group)) before.set(group, group.result());
        group.add(row, weight);
        applied.push([group, row, weight]);
      });
      if (before.size === 0) return ZERO;

      const output = new ZSet();
      site.meter.rows += before.size;
      for (const [group, old] of before) {
        const result = group.result();
        if (old) output.add(old, -1);
        if (result) output.add(result, 1);
      }
      return output;
    },
  };
}

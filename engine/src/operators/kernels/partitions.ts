/** Operators that turn each partition of their input into rows, whatever the other partitions hold. */
import { DataError } from '../../algebra/errors.js';
import { EMPTY_ROW, RowMap, type Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import { lift } from '../../algebra/stream.js';
import type { Terms } from '../../algebra/terms.js';
import { hashList } from '../../algebra/value.js';
import { describeRow, type WireType } from '../../algebra/wire-type.js';
import { ZSet, type Collection } from '../../algebra/zset.js';
import type { Keying } from '../../trace/line-index.js';
import { NONE } from '../../trace/row-store.js';

import type { Behaviour } from '../operator.js';
import { pointwise, sumOf, type Kernel, type Site } from './kernel.js';
import { reductionKernel } from './reduction.js';

export type Weighted = readonly [row: Row, weight: number];

export interface PartitionPlan {
  /** What to call the operator in a message. */
  readonly noun: string;
  readonly columns: readonly Column[];
  readonly keying: Keying;
  /** There is one partition, and it has a result even when it has no rows. */
  readonly isGlobal?: boolean;
  /** The result on one partition, whose weights are all positive. */
  reduce(rows: readonly Weighted[], key: Row): readonly Weighted[];
}

export function requireSnapshot({ noun, columns }: PartitionPlan, row: Row, weight: number): void {
  if (weight >= 0) return;
  throw new DataError(
    `the row ${describeRow(row, columns)} reached ${noun} with weight −${-weight}. ` +
      'This operator needs a snapshot, where no weight is negative',
  );
}

function addReduced(
  output: ZSet | Terms,
  plan: PartitionPlan,
  rows: readonly Weighted[],
  sign: number,
): void {
  if (rows.length === 0 && !plan.isGlobal) return;
  for (const [row, weight] of rows) requireSnapshot(plan, row, weight);
  const key = rows[0] ? plan.keying.of(rows[0][0])! : EMPTY_ROW;
  for (const [row, weight] of plan.reduce(rows, key)) output.add(row, sign * weight);
}

function reduceAll(plan: PartitionPlan, input: Collection): ZSet {
  const partitions = new RowMap<Weighted[]>();
  if (plan.isGlobal) partitions.insert(EMPTY_ROW, hashList(EMPTY_ROW), []);
  input.forEach((row, weight) => {
    const key = plan.keying.peek(row)!;
    const hash = hashList(key);
    (partitions.get(key, hash) ?? partitions.insert(key.slice(), hash, [])).push([row, weight]);
  });
  const output = new ZSet();
  for (const rows of partitions.values) addReduced(output, plan, rows, 1);
  return output;
}

/** On any clocks: each partition that changed is computed afresh at each corner. */
export function byPartitionKernel(plan: PartitionPlan, site: Site): Kernel {
  const trace = sumOf(site);
  const linesOf = (group: number): number[] => trace.index(plan.keying).linesOf(group);
  return reductionKernel(site, trace, {
    groupsOf({ lines }, isFirst) {
      const index = trace.index(plan.keying);
      for (const line of index.unkeyable) plan.keying.of(trace.lines.row(line));
      if (plan.isGlobal && isFirst && lines.length === 0) return [NONE];
      return [...new Set(lines.map((line) => index.groupOf[line]!))];
    },
    linesOf,
    emit(output, group, time, corners) {
      const members = linesOf(group).map((line) => ({ line, row: trace.lines.row(line) }));
      site.meter.rows += members.length;
      for (const { delayed, sign } of corners) {
        const rows = members.map(({ line, row }): Weighted => [row, trace.weightAt(line, time, delayed)]);
        addReduced(
          output,
          plan,
          rows.filter(([, weight]) => weight !== 0),
          sign,
        );
      }
    },
  });
}

export function partitioned(type: WireType, plan: PartitionPlan): Behaviour {
  const apply = (rows: Collection): ZSet => reduceAll(plan, rows);
  return {
    type,
    reach: { keys: [plan.keying] },
    define: lift(apply),
    kernel: pointwise(apply),
    incrementalKernel: (site) => byPartitionKernel(plan, site),
  };
}

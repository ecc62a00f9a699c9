/** Operators that turn each partition of their input into rows, whatever the other partitions hold. */
import { DataError } from '../../algebra/errors.js';
import { RowMap, type Row } from '../../algebra/row-map.js';
import type { Column } from '../../algebra/sql/index.js';
import { lift } from '../../algebra/stream.js';
import { hashList } from '../../algebra/value.js';
import { describeRow, type WireType } from '../../algebra/wire-type.js';
import { ZSet, type Collection } from '../../algebra/zset.js';
import type { Bucket, Keying } from '../../trace/line-index.js';
import { Trace } from '../../trace/trace.js';
import type { Behaviour } from '../operator.js';
import { pointwise, type Kernel, type Site } from './kernel.js';
import { reductionKernel } from './reduction.js';

export type Weighted = readonly [row: Row, weight: number];

export interface PartitionPlan {
  /** What to call the operator in a message. */
  readonly noun: string;
  readonly columns: readonly Column[];
  readonly keying: Keying;
  /** The result on one partition, which has at least one row and only positive weights. */
  reduce(rows: readonly Weighted[]): readonly Weighted[];
}

export function requireSnapshot({ noun, columns }: PartitionPlan, row: Row, weight: number): void {
  if (weight >= 0) return;
  throw new DataError(
    `the row ${describeRow(row, columns)} reached ${noun} with weight −${-weight}. ` +
      'Only a snapshot, where no weight is negative, can be put in order',
  );
}

function addReduced(output: ZSet, plan: PartitionPlan, rows: readonly Weighted[], sign: number): void {
  if (rows.length === 0) return;
  for (const [row, weight] of rows) requireSnapshot(plan, row, weight);
  for (const [row, weight] of plan.reduce(rows)) output.add(row, sign * weight);
}

function reduceAll(plan: PartitionPlan, input: Collection): ZSet {
  const partitions = new RowMap<Weighted[]>();
  input.forEach((row, weight) => {
    const key = plan.keying.of(row)!;
    const hash = hashList(key);
    (partitions.get(key, hash) ?? partitions.insert(key, hash, [])).push([row, weight]);
  });
  const output = new ZSet();
  for (const rows of partitions.values) addReduced(output, plan, rows, 1);
  return output;
}

/** On any clocks: each partition that changed is computed afresh at each corner. */
export function byPartitionKernel(plan: PartitionPlan, site: Site): Kernel {
  const trace = new Trace(site.incremental, site);
  return reductionKernel<Bucket>(site, trace, {
    groupsOf(lines) {
      const index = trace.index(plan.keying);
      return [...new Set(lines.map(({ row }) => index.get(plan.keying.of(row)!)!))];
    },
    linesOf: ({ lines }) => lines,
    emit(output, { lines }, time, corners) {
      site.meter.rows += lines.length;
      for (const { delayed, sign } of corners) {
        const rows = lines.map((line): Weighted => [line.row, trace.weightAt(line, time, delayed)]);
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
    define: lift(apply),
    kernel: pointwise(apply),
    incrementalKernel: (site) => byPartitionKernel(plan, site),
  };
}

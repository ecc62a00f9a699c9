/** Computes window calls on one partition: a sort for each distinct order, then a pass for each call. */
import type { Row } from '../../algebra/row-map.js';
import { INTEGER } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { createAccumulator } from '../aggregates/accumulator.js';
import { mapInputs, type AggregateCall } from '../aggregates/call.js';
import { compile } from '../compile.js';
import { mapColumns, type Expr } from '../expr.js';
import { BY_PLACE, isAggregate, printOrderBy, type WindowCall, type WindowOnlyCall } from './call.js';
import { extentOf, type Extent, type Stretch } from './extent.js';
import { windowFunctionsNamed, type Argument, type Scan } from './functions.js';
import { compileOrdering } from './ordering.js';
import { Partition } from './partition.js';

type Scanner = (partition: Partition, extent: Extent) => Scan;

/** The call on rows that have their position in front, by which `array_agg` and its like then list them. */
function inWindowOrder(call: AggregateCall): AggregateCall {
  const position: Expr = { kind: 'column', side: 0, index: 0, type: INTEGER };
  return {
    ...mapInputs(call, (expr) => mapColumns(expr, (column) => ({ ...column, index: column.index + 1 }))),
    orderBy: [{ expr: position, descending: false, nullsFirst: false }],
  };
}

/** One accumulator follows the frame: rows that leave it are retracted, and rows that enter it are added. */
function slidingAggregate(written: AggregateCall): Scanner {
  const call = inWindowOrder(written);
  return (partition, extent) => {
    const accumulator = createAccumulator(call);
    let held: readonly Stretch[] = [];
    let result: Value | undefined;
    const add = (from: number, to: number, weight: number): void => {
      for (let i = from; i < to; i++) accumulator.add([i, ...partition.rows[i]!.row], weight);
      if (from < to) result = undefined;
    };
    return (position) => {
      const frame = extent(position);
      frame.forEach(([from, to], i) => {
        const [heldFrom, heldTo] = held[i] ?? [0, 0];
        add(heldFrom, Math.min(heldTo, from), -1);
        add(Math.max(heldTo, from), to, 1);
      });
      held = frame;
      if (result === undefined) result = accumulator.result();
      return result;
    };
  };
}

function windowOnly({ name, signature, args }: WindowOnlyCall): Scanner {
  const { scan } = windowFunctionsNamed(name).find(({ id }) => id === signature)!;
  const cells = args.map(compile);
  return (partition, extent) => {
    const read = cells.map(
      (cell): Argument =>
        (position) =>
          cell(partition.rows[position]!.row),
    );
    return scan(partition, read, extent);
  };
}

/** Gives, for each row of a partition, the results of the calls. */
export function compileWindows(calls: readonly WindowCall[]): (rows: readonly Row[]) => Row[] {
  const passes = calls.map((call) => ({
    call,
    order: printOrderBy(call.orderBy, BY_PLACE),
    ordering: compileOrdering(call.orderBy),
    scanner: isAggregate(call.callee) ? slidingAggregate(call.callee) : windowOnly(call.callee),
  }));
  return (rows) => {
    const results = rows.map((): Value[] => []);
    const sorted = new Map<string, Partition>();
    for (const { call, order, ordering, scanner } of passes) {
      const partition = sorted.get(order) ?? new Partition(rows, ordering);
      sorted.set(order, partition);
      const scan = scanner(partition, extentOf(partition, call));
      partition.rows.forEach(({ origin }, position) => results[origin]!.push(scan(position)));
    }
    return results;
  };
}

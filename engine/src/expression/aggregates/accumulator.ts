/** Runs an aggregate call: FILTER, then the arguments, then DISTINCT, then the aggregate's own tally. */
import { compareLists, compareValues, type Value } from '../../algebra/value.js';
import { compile, type Evaluator } from '../compile.js';
import { Bag } from './bag.js';
import type { AggregateCall } from './call.js';
import { aggregatesNamed } from './catalog.js';
import type { Aggregate, Tally, Tuple } from './definition.js';

export interface Accumulator {
  /** The weight may be negative. If this throws, nothing has changed. */
  add(row: readonly Value[], weight: number): void;
  result(): Value;
}

/** Passes each input on with weight 1 for as long as its own weight is positive. */
class Distinct implements Tally<Value> {
  private readonly seen = new Bag(compareValues);

  constructor(private readonly inner: Tally<Value>) {}

  add(input: Value, weight: number): void {
    const before = this.seen.find(input);
    this.seen.add(input, weight);
    const after = this.seen.find(input);
    if (Object.is(before, after)) return;
    if (before !== undefined) this.inner.add(before, -1);
    if (after !== undefined) this.inner.add(after, 1);
  }

  result(): Value {
    return this.inner.result();
  }
}

/** Gives the tally's input for a row, or undefined if the aggregate skips the row. */
type Reader = (row: readonly Value[]) => Value | undefined;

class RowAccumulator implements Accumulator {
  constructor(
    private readonly read: Reader,
    private readonly tally: Tally<Value>,
  ) {}

  add(row: readonly Value[], weight: number): void {
    const input = this.read(row);
    if (input !== undefined) this.tally.add(input, weight);
  }

  result(): Value {
    return this.tally.result();
  }
}

function compileReader({ args, orderBy, filter }: AggregateCall, { input, skipsNullAt }: Aggregate): Reader {
  const fields = [...args, ...orderBy.map((key) => key.expr)].map(compile);
  const only: Evaluator = fields[0] ?? (() => true);
  const read: Reader =
    input === 'value'
      ? (row) => only(row) ?? undefined
      : (row) => {
          const tuple = fields.map((field) => field(row));
          return skipsNullAt.some((position) => tuple[position] === null) ? undefined : tuple;
        };
  const passes = filter && compile(filter);
  return passes ? (row) => (passes(row) === true ? read(row) : undefined) : read;
}

/** By the sort keys, then by the arguments: ties never depend on the order in which rows arrived. */
function tupleOrder({ args, orderBy }: AggregateCall): (a: Tuple, b: Tuple) => number {
  return (a, b) => {
    for (let i = 0; i < orderBy.length; i++) {
      const left = a[args.length + i] as Value;
      const right = b[args.length + i] as Value;
      const order = compareValues(left, right);
      const { descending, nullsFirst } = orderBy[i]!;
      if (order !== 0) return (left === null || right === null ? nullsFirst : descending) ? -order : order;
    }
    return compareLists(a, b);
  };
}

/** A call compiled once, for any number of groups: what to take from a row, and each group's state. */
export interface PreparedCall {
  readonly read: Reader;
  create(): Tally<Value>;
}

export function prepareCall(call: AggregateCall): PreparedCall {
  const definition = aggregatesNamed(call.name).find(({ id }) => id === call.signature)!;
  const setting = { types: call.args.map((arg) => arg.type), order: tupleOrder(call) };
  return {
    read: compileReader(call, definition),
    create() {
      const tally = definition.create(setting) as Tally<Value>;
      return call.distinct ? new Distinct(tally) : tally;
    },
  };
}

const prepared = new WeakMap<AggregateCall, PreparedCall>();

/** The state of one group, for a caller that has only rows to give it. */
export function createAccumulator(call: AggregateCall): Accumulator {
  if (!prepared.has(call)) prepared.set(call, prepareCall(call));
  const { read, create } = prepared.get(call)!;
  return new RowAccumulator(read, create());
}

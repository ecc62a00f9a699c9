/** The aggregates that keep a few counters in place: count, sum, avg, and the boolean and bitwise ones. */
import { Decimal, Interval } from '../../algebra/sql/index.js';
import { narrow, toInteger, toReal, type Int64 } from '../../algebra/sql/numbers.js';
import type { Value } from '../../algebra/value.js';
import { aggregate, type Aggregate, type Tally } from './definition.js';
import { DecimalSum, FloatSum, IntegerSum } from './exact.js';

export class Count implements Tally<Value> {
  private readonly rows = new IntegerSum();

  add(_: Value, weight: number): void {
    this.rows.add(1, weight);
  }

  result(): Value {
    return toInteger(this.rows.value, 'bigint');
  }
}

interface Sum<Input, Total> {
  add(input: Input, weight: number): void;
  readonly value: Total;
}

/** A function of a sum and the number of its terms; NULL when there are none. */
class Summary<Input, Total> implements Tally<Input> {
  private readonly rows = new IntegerSum();

  constructor(
    private readonly sum: Sum<Input, Total>,
    private readonly finish: (total: Total, count: Int64) => Value,
  ) {}

  add(input: Input, weight: number): void {
    this.rows.add(1, weight);
    this.sum.add(input, weight);
  }

  result(): Value {
    const count = this.rows.value;
    return count === 0 ? null : this.finish(this.sum.value, count);
  }
}

export function summary<Input, Total>(
  declaration: string,
  sum: new () => Sum<Input, Total>,
  finish: (total: Total, count: Int64) => Value,
  input: Aggregate['input'] = 'value',
): Aggregate {
  return aggregate(declaration, () => new Summary(new sum(), finish), { input });
}

class IntervalSum {
  private readonly months = new IntegerSum();
  private readonly days = new IntegerSum();
  private readonly micros = new IntegerSum();

  add({ months, days, micros }: Interval, weight: number): void {
    this.months.add(months, weight);
    this.days.add(days, weight);
    this.micros.add(micros, weight);
  }

  get value(): Interval {
    return new Interval(Number(this.months.value), Number(this.days.value), BigInt(this.micros.value));
  }
}

class TrueCount {
  value = 0;

  add(truth: boolean, weight: number): void {
    if (truth) this.value += weight;
  }
}

/** How many values have each of the 64 bits set. */
class BitCounts {
  readonly value = new Array<number>(64).fill(0);

  add(integer: Int64, weight: number): void {
    const digits = BigInt.asUintN(64, BigInt(integer)).toString(2);
    for (let bit = 0; bit < digits.length; bit++) if (digits.at(-1 - bit) === '1') this.value[bit]! += weight;
  }
}

function bitwise(declaration: string, isSet: (ones: number, count: Int64) => boolean): Aggregate {
  return summary(declaration, BitCounts, (counts, count) => {
    const word = counts.reduce(
      (sum, ones, bit) => (isSet(ones, count) ? sum | (1n << BigInt(bit)) : sum),
      0n,
    );
    return narrow(BigInt.asIntN(64, word));
  });
}

export const SUMS: readonly Aggregate[] = [
  aggregate('count() -> bigint', () => new Count()),
  aggregate('count(any) -> bigint', () => new Count()),

  ...['smallint', 'integer'].map((type) =>
    summary(`sum(${type}) -> bigint`, IntegerSum, (total) => toInteger(total, 'bigint')),
  ),
  summary('sum(bigint) -> numeric', IntegerSum, (total) => Decimal.of(total)),
  summary('sum(numeric) -> numeric', DecimalSum, (total) => total),
  summary('sum(real) -> real', FloatSum, toReal),
  summary('sum(float8) -> float8', FloatSum, (total) => total),
  summary('sum(interval) -> interval', IntervalSum, (total) => total),

  summary('avg(numeric) -> numeric', DecimalSum, (total, count) => total.dividedBy(Decimal.of(count))),
  summary('avg(interval) -> interval', IntervalSum, (total, count) => total.dividedBy(Number(count))),
  ...['real', 'float8'].map((type) =>
    summary(`avg(${type}) -> float8`, FloatSum, (total, count) => total / Number(count)),
  ),

  ...['smallint', 'integer', 'bigint'].flatMap((type) => [
    summary(`avg(${type}) -> numeric`, IntegerSum, (total, count) =>
      Decimal.of(total).dividedBy(Decimal.of(count)),
    ),
    bitwise(`bit_and(${type}) -> ${type}`, (ones, count) => ones === count),
    bitwise(`bit_or(${type}) -> ${type}`, (ones) => ones > 0),
    bitwise(`bit_xor(${type}) -> ${type}`, (ones) => ones % 2 !== 0),
  ]),

  ...['bool_and', 'every'].map((name) =>
    summary(`${name}(boolean) -> boolean`, TrueCount, (trues, count) => trues === count),
  ),
  summary('bool_or(boolean) -> boolean', TrueCount, (trues) => trues > 0),
];

/** `generate_series`: start, start + step, … for as long as the value has not passed the stop. */
import { DataError } from '../../algebra/errors.js';
import { MOST_ROWS } from '../../algebra/row-map.js';
import { Decimal, type Interval } from '../../algebra/sql/index.js';
import { narrow, type Int64 } from '../../algebra/sql/numbers.js';
import { compareValues, type Value } from '../../algebra/value.js';
import { addInterval } from '../functions/date-arithmetic.js';
import { listing, type SetFunction } from './definition.js';

/** `step` and `distance` are approximate, in one unit: enough to refuse a runaway series before making it. */
function series<T extends Value>(
  start: T,
  stop: T,
  next: (value: T) => T,
  step: number,
  distance: number,
): T[] {
  if (step === 0) throw new DataError('step size cannot equal zero');
  const values: T[] = [];
  for (let value = start; Math.sign(step) * compareValues(value, stop) <= 0; value = next(value)) {
    if (values.push(value) > MOST_ROWS || distance / step > MOST_ROWS)
      throw new DataError(
        `generate_series gives more than ${MOST_ROWS.toLocaleString('en')} rows, which is the limit`,
      );
  }
  return values;
}

function integers(start: Int64, stop: Int64, step: Int64 = 1): Int64[] {
  const next = (value: Int64): Int64 => narrow(BigInt(value) + BigInt(step));
  return series(start, stop, next, Number(step), Number(BigInt(stop) - BigInt(start)));
}

function decimals(start: Decimal, stop: Decimal, step = Decimal.of(1)): Decimal[] {
  return series(start, stop, (value) => value.plus(step), step.toNumber(), stop.minus(start).toNumber());
}

function moments(start: Int64, stop: Int64, step: Interval): Int64[] {
  return series(
    start,
    stop,
    (value) => addInterval(value, step),
    Number(step.span()),
    Number(stop) - Number(start),
  );
}

export const SERIES: readonly SetFunction[] = [
  ...Object.entries({ integer: integers, bigint: integers, numeric: decimals }).flatMap(([type, list]) => [
    listing(`generate_series(${type}, ${type}) -> ${type}`, list),
    listing(`generate_series(${type}, ${type}, ${type}) -> ${type}`, list),
  ]),
  ...['timestamp', 'timestamptz'].map((type) =>
    listing(`generate_series(${type}, ${type}, interval) -> ${type}`, moments),
  ),
];

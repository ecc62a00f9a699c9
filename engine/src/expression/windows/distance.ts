/** How a RANGE frame measures along its sort key. */
import { timestampAt } from '../../algebra/sql/calendar.js';
import {
  BIGINT,
  DOUBLE,
  NUMERIC,
  type Decimal,
  type Interval,
  type SqlType,
} from '../../algebra/sql/index.js';
import { narrow, type Int64 } from '../../algebra/sql/numbers.js';
import { compareValues } from '../../algebra/value.js';
import { addInterval } from '../functions/date-arithmetic.js';

export interface Distance<Key = never, Offset = never> {
  /** The type of an offset. */
  readonly type: SqlType;
  isValid(offset: Offset): boolean;
  /** Compares `key` with base + sign · offset. Neither is NULL. */
  compare(key: Key, base: Key, offset: Offset, sign: number): number;
}

const WHOLE: Distance<Int64, Int64> = {
  type: BIGINT,
  isValid: (offset) => offset >= 0,
  compare: (key, base, offset, sign) =>
    compareValues(key, narrow(BigInt(base) + BigInt(sign) * BigInt(offset))),
};

const EXACT: Distance<Decimal, Decimal> = {
  type: NUMERIC,
  isValid: (offset) => offset.sign >= 0,
  compare: (key, base, offset, sign) => key.compare(sign > 0 ? base.plus(offset) : base.minus(offset)),
};

const FLOATING: Distance<number, number> = {
  type: DOUBLE,
  isValid: (offset) => offset >= 0,
  compare(key, base, offset, sign) {
    const bound = base + sign * offset;
    // ∞ − ∞ has no value: every number is within an infinite distance of an infinity.
    const isUndefined = Number.isNaN(bound) && !Number.isNaN(base);
    return isUndefined ? Number(Number.isNaN(key)) : compareValues(key, bound);
  },
};

function byInterval<Key>(compare: (key: Key, base: Key, step: Interval) => number): Distance<Key, Interval> {
  return {
    type: { name: 'interval' },
    isValid: (offset) => offset.span() >= 0n,
    compare: (key, base, offset, sign) => compare(key, base, sign > 0 ? offset : offset.negate()),
  };
}

const MOMENTS = byInterval<Int64>((key, base, step) => compareValues(key, addInterval(base, step)));

const DISTANCES: Partial<Record<SqlType['name'], Distance>> = {
  smallint: WHOLE,
  integer: WHOLE,
  bigint: WHOLE,
  numeric: EXACT,
  real: FLOATING,
  'double precision': FLOATING,
  date: byInterval<number>((key, base, step) =>
    MOMENTS.compare(timestampAt(key), timestampAt(base), step, 1),
  ),
  timestamp: MOMENTS,
  timestamptz: MOMENTS,
  interval: byInterval<Interval>((key, base, step) => key.compare(base.plus(step))),
};

export function distanceAlong(key: SqlType): Distance | undefined {
  return DISTANCES[key.name];
}

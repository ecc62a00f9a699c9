/** Making dates, timestamps and intervals, and arithmetic on them. */
import { DataError } from '../../algebra/errors.js';
import {
  BIG_DAY,
  checkedDate,
  checkedTimestamp,
  civilFromDays,
  DAY,
  daysFromCivil,
  daysInMonth,
  HOUR,
  isCivilDate,
  MINUTE,
  SECOND,
  splitTimestamp,
  timestampAt,
} from '../../algebra/sql/calendar.js';
import { divideRounding } from '../../algebra/sql/decimal.js';
import { Interval } from '../../algebra/sql/index.js';
import { roundHalfEven, type Int64 } from '../../algebra/sql/numbers.js';
import { strict, type Routine } from '../signature.js';

/** The last days of a long month all land on the last day of a shorter one. */
function addMonths(days: number, months: number): number {
  const start = civilFromDays(days);
  const count = start.year * 12 + start.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(start.day, daysInMonth(year, month)));
}

export function addInterval(timestamp: Int64, { months, days, micros }: Interval): Int64 {
  const start = splitTimestamp(timestamp);
  const day = (months === 0 ? start.days : addMonths(start.days, months)) + days;
  return checkedTimestamp(BigInt(timestampAt(day, start.time)) + micros);
}

/** A length of time in days and microseconds of one sign, and with `inMonths` also in 30-day months. */
function justified(span: bigint, inMonths: boolean, months = 0): Interval {
  const days = Number(span / BIG_DAY);
  return inMonths
    ? new Interval(Math.trunc(days / 30), days % 30, span % BIG_DAY)
    : new Interval(months, days, span % BIG_DAY);
}

/** Subtracts field by field, borrowing the length of the earlier timestamp's month. */
function age(later: Int64, earlier: Int64): Interval {
  if (later < earlier) return age(earlier, later).negate();
  const [end, start] = [splitTimestamp(later), splitTimestamp(earlier)];
  const [to, from] = [civilFromDays(end.days), civilFromDays(start.days)];
  const days = to.day - from.day - Number(end.time < start.time);
  const months = (to.year - from.year) * 12 + to.month - from.month - Number(days < 0);
  return new Interval(
    months,
    days < 0 ? days + daysInMonth(from.year, from.month) : days,
    BigInt((end.time - start.time + DAY) % DAY),
  );
}

function makeDate(commonYear: number, month: number, day: number): number {
  const year = commonYear < 0 ? commonYear + 1 : commonYear;
  if (commonYear !== 0 && isCivilDate(year, month, day)) return checkedDate(daysFromCivil(year, month, day));
  throw new DataError(`date field value out of range: ${commonYear}-${month}-${day}`);
}

function makeTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  seconds: number,
): Int64 {
  const days = makeDate(year, month, day);
  const time = hour * HOUR + minute * MINUTE + roundHalfEven(seconds * SECOND);
  if (Math.min(hour, minute, seconds) >= 0 && minute < 60 && seconds <= 60 && time <= DAY)
    return timestampAt(days, time);
  throw new DataError(`time field value out of range: ${hour}:${minute}:${seconds}`);
}

function toMicros(seconds: number, typeName: string): bigint {
  if (Math.abs(seconds) === Infinity) throw new DataError(`infinite ${typeName}s are not supported`);
  if (!Number.isFinite(seconds * SECOND)) throw new DataError(`${typeName} out of range`);
  return BigInt(roundHalfEven(seconds * SECOND));
}

function makeInterval(
  years: number,
  months: number,
  weeks: number,
  days: number,
  hours: number,
  minutes: number,
  seconds: number,
): Interval {
  return new Interval(
    years * 12 + months,
    weeks * 7 + days,
    BigInt(hours * 60 + minutes) * BigInt(MINUTE) + toMicros(seconds, 'interval'),
  );
}

function dateBin(stride: Interval, timestamp: Int64, origin: Int64): Int64 {
  if (stride.months !== 0)
    throw new DataError('timestamps cannot be binned into intervals containing months or years');
  const step = stride.span();
  if (step <= 0n) throw new DataError('stride must be greater than zero');
  return checkedTimestamp(
    BigInt(origin) + divideRounding(BigInt(timestamp) - BigInt(origin), step, 'floor') * step,
  );
}

function atTimeZone(zone: string, timestamp: Int64): Int64 {
  if (/^(etc\/)?(utc|gmt)$|^z$/i.test(zone)) return timestamp;
  throw new DataError(`time zone "${zone}" is not supported; only UTC is`);
}

/** An operator and its mirror image. */
function commutative<A, B>(
  name: string,
  left: string,
  right: string,
  result: string,
  f: (a: A, b: B) => Int64 | Interval,
): Routine[] {
  return [
    strict(`${name}(${left}, ${right}) -> ${result}`, f),
    strict(`${name}(${right}, ${left}) -> ${result}`, (b: B, a: A) => f(a, b)),
  ];
}

export const DATE_ARITHMETIC: readonly Routine[] = [
  ...commutative('+', 'date', 'integer', 'date', (date: number, days: number) => checkedDate(date + days)),
  strict('-(date, integer) -> date', (date: number, days: number) => checkedDate(date - days)),
  strict('-(date, date) -> integer', (a: number, b: number) => a - b),
  ...commutative('+', 'date', 'interval', 'timestamp', (date: number, span: Interval) =>
    addInterval(timestampAt(date), span),
  ),
  strict('-(date, interval) -> timestamp', (date: number, span: Interval) =>
    addInterval(timestampAt(date), span.negate()),
  ),

  ...['timestamp', 'timestamptz'].flatMap((type) => [
    ...commutative('+', type, 'interval', type, addInterval),
    strict(`-(${type}, interval) -> ${type}`, (timestamp: Int64, span: Interval) =>
      addInterval(timestamp, span.negate()),
    ),
    strict(`-(${type}, ${type}) -> interval`, (a: Int64, b: Int64) =>
      justified(BigInt(a) - BigInt(b), false),
    ),
    strict(`age(${type}, ${type}) -> interval`, age),
    strict(`date_bin(interval, ${type}, ${type}) -> ${type}`, dateBin),
  ]),
  strict('timezone(text, timestamp) -> timestamptz', atTimeZone),
  strict('timezone(text, timestamptz) -> timestamp', atTimeZone),

  strict('+(interval, interval) -> interval', (a: Interval, b: Interval) => a.plus(b)),
  strict('-(interval, interval) -> interval', (a: Interval, b: Interval) => a.plus(b.negate())),
  strict('-(interval) -> interval', (span: Interval) => span.negate()),
  ...commutative('*', 'interval', 'float8', 'interval', (span: Interval, factor: number) =>
    span.times(factor),
  ),
  strict('/(interval, float8) -> interval', (span: Interval, divisor: number) => span.dividedBy(divisor)),
  strict('justify_interval(interval) -> interval', (span: Interval) => justified(span.span(), true)),
  strict('justify_hours(interval) -> interval', ({ months, days, micros }: Interval) =>
    justified(BigInt(days) * BIG_DAY + micros, false, months),
  ),
  strict('justify_days(interval) -> interval', ({ months, days, micros }: Interval) => {
    const total = months * 30 + days;
    return new Interval(Math.trunc(total / 30), total % 30, micros);
  }),

  strict('make_date(int, int, int) -> date', makeDate),
  strict('make_timestamp(int, int, int, int, int, float8) -> timestamp', makeTimestamp),
  strict('make_interval(int, int, int, int, int, int, float8) -> interval', makeInterval),
  strict('to_timestamp(float8) -> timestamptz', (seconds: number) =>
    // Rounded after moving to the year 2000, which is PostgreSQL's zero.
    checkedTimestamp(toMicros(seconds - 946_684_800, 'timestamp') + 946_684_800_000_000n),
  ),
];

/** `extract`, `date_part` and `date_trunc`. */
import { DataError } from '../../algebra/errors.js';
import {
  BIG_DAY,
  civilFromDays,
  commonYear,
  DAY,
  daysFromCivil,
  HOUR,
  MINUTE,
  SECOND,
  splitTimestamp,
  timestampAt,
  type CivilDate,
} from '../../algebra/sql/calendar.js';
import { Decimal, Interval } from '../../algebra/sql/index.js';
import { timeUnit } from '../../algebra/sql/interval.js';
import type { Int64 } from '../../algebra/sql/numbers.js';
import { strict, type Routine } from '../signature.js';

export interface Day extends CivilDate {
  /** Since 1970-01-01. */
  readonly days: number;
}

export function dayOf(days: number): Day {
  const { year, month, day } = civilFromDays(days);
  return { year, month, day, days };
}

const modulo = (a: number, b: number): number => ((a % b) + b) % b;
const mondayOf = (days: number): number => days - modulo(days + 3, 7);
const dayOfYear = ({ days, year }: Day): number => days - daysFromCivil(year, 1, 1) + 1;
/** A week belongs to the year of its Thursday. */
const thursdayOf = ({ days }: Day): Day => dayOf(mondayOf(days) + 3);

export const CALENDAR_FIELDS = {
  day: ({ day }) => day,
  dow: ({ days }) => modulo(days + 4, 7),
  isodow: ({ days }) => days - mondayOf(days) + 1,
  doy: dayOfYear,
  week: (day) => Math.ceil(dayOfYear(thursdayOf(day)) / 7),
  month: ({ month }) => month,
  quarter: ({ month }) => Math.ceil(month / 3),
  year: ({ year }) => commonYear(year),
  isoyear: (day) => commonYear(thursdayOf(day).year),
  decade: ({ year }) => Math.floor(year / 10),
  century: ({ year }) => commonYear(Math.ceil(year / 100)),
  millennium: ({ year }) => commonYear(Math.ceil(year / 1000)),
} satisfies Record<string, (day: Day) => number>;

const CLOCK_FIELDS: Record<string, (micros: bigint) => Decimal> = {
  hour: (micros) => Decimal.of(micros / BigInt(HOUR)),
  minute: (micros) => Decimal.of((micros / BigInt(MINUTE)) % 60n),
  second: (micros) => new Decimal(micros % BigInt(MINUTE), 6),
  millisecond: (micros) => new Decimal(micros % BigInt(MINUTE), 3),
  microsecond: (micros) => Decimal.of(micros % BigInt(MINUTE)),
};

const CLOCK_UNITS: Record<string, number> = {
  microsecond: 1,
  millisecond: 1000,
  second: SECOND,
  minute: MINUTE,
  hour: HOUR,
};
const MONTHS_IN: Record<string, number> = {
  month: 1,
  quarter: 3,
  year: 12,
  decade: 120,
  century: 1200,
  millennium: 12000,
};

/** The unit's name in the tables above, or the empty string if it is in none. */
function unitNamed(word: string): string {
  const name = timeUnit(word) ?? word.toLowerCase();
  return name === 'epoch' || Object.hasOwn(CALENDAR_FIELDS, name) || Object.hasOwn(CLOCK_FIELDS, name)
    ? name
    : '';
}

function unsupportedUnit(word: string, typeName: string): never {
  throw new DataError(`unit "${word.toLowerCase()}" not supported for type ${typeName}`);
}

function dateField(word: string, days: number, typeName = 'date'): Decimal {
  const unit = unitNamed(word);
  if (unit === 'epoch') return Decimal.of(days * 86400);
  return unit in CALENDAR_FIELDS
    ? Decimal.of(CALENDAR_FIELDS[unit as keyof typeof CALENDAR_FIELDS](dayOf(days)))
    : unsupportedUnit(word, typeName);
}

function timestampField(word: string, timestamp: Int64): Decimal {
  const unit = unitNamed(word);
  if (unit === 'epoch') return new Decimal(BigInt(timestamp), 6);
  const { days, time } = splitTimestamp(timestamp);
  return CLOCK_FIELDS[unit]?.(BigInt(time)) ?? dateField(word, days, 'timestamp');
}

function intervalField(word: string, span: Interval): Decimal {
  const { months, days, micros } = span;
  const unit = unitNamed(word);
  const years = Math.trunc(months / 12);
  // Here a year has 365.25 days, which is 5.25 more than its months.
  if (unit === 'epoch') return new Decimal(span.span() + (BigInt(years) * 21n * BIG_DAY) / 4n, 6);
  if (unit === 'day' || unit === 'week') return Decimal.of(unit === 'day' ? days : Math.trunc(days / 7));
  if (unit === 'month') return Decimal.of(months % 12);
  if (unit === 'quarter') return Decimal.of(Math.trunc((months % 12) / 3) + (months < 0 ? -1 : 1));
  if (MONTHS_IN[unit]) return Decimal.of(Math.trunc(months / MONTHS_IN[unit]));
  return CLOCK_FIELDS[unit]?.(micros) ?? unsupportedUnit(word, 'interval');
}

/** `date_part` adds whole seconds and their fraction as doubles, which can round differently from the exact value. */
function asDouble(word: string, { units, scale }: Decimal): number {
  const unit = unitNamed(word);
  if (unit !== 'second' && unit !== 'millisecond') return Number(units) / 10 ** scale;
  const fraction = Number(units) % SECOND;
  return (Number(units) - fraction) / 10 ** scale + fraction / 10 ** scale;
}

function intervalPart(word: string, span: Interval): number {
  if (unitNamed(word) !== 'epoch') return asDouble(word, intervalField(word, span));
  const { months, days, micros } = span;
  return (
    Number(micros) / SECOND +
    365.25 * 86400 * Math.trunc(months / 12) +
    30 * 86400 * (months % 12) +
    86400 * days
  );
}

function truncateTimestamp(word: string, timestamp: Int64): Int64 {
  const unit = unitNamed(word);
  const { days, time } = splitTimestamp(timestamp);
  if (CLOCK_UNITS[unit] || unit === 'day')
    return timestampAt(days, time - (time % (CLOCK_UNITS[unit] ?? DAY)));
  if (unit === 'week') return timestampAt(mondayOf(days));
  const length = MONTHS_IN[unit] ?? unsupportedUnit(word, 'timestamp');
  const { year, month } = civilFromDays(days);
  const months = year * 12 + month - 1;
  // Centuries and millennia begin with a year that ends in 1.
  const first = months - modulo(months - (length >= 1200 ? 12 : 0), length);
  return timestampAt(daysFromCivil(Math.floor(first / 12), modulo(first, 12) + 1, 1));
}

function truncateInterval(word: string, { months, days, micros }: Interval): Interval {
  const unit = unitNamed(word);
  if (CLOCK_UNITS[unit]) return new Interval(months, days, micros - (micros % BigInt(CLOCK_UNITS[unit])));
  if (unit === 'day') return new Interval(months, days, 0n);
  return new Interval(months - (months % (MONTHS_IN[unit] ?? unsupportedUnit(word, 'interval'))), 0, 0n);
}

export const DATE_FIELDS: readonly Routine[] = [
  strict('extract(text, date) -> numeric', dateField),
  strict('date_part(text, date) -> float8', (word: string, days: number) =>
    timestampField(word, timestampAt(days)).toNumber(),
  ),
  ...['timestamp', 'timestamptz'].flatMap((type) => [
    strict(`extract(text, ${type}) -> numeric`, timestampField),
    strict(`date_part(text, ${type}) -> float8`, (word: string, timestamp: Int64) =>
      asDouble(word, timestampField(word, timestamp)),
    ),
    strict(`date_trunc(text, ${type}) -> ${type}`, truncateTimestamp),
  ]),
  strict('extract(text, interval) -> numeric', intervalField),
  strict('date_part(text, interval) -> float8', intervalPart),
  strict('date_trunc(text, interval) -> interval', truncateInterval),
];

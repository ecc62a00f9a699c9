import { DataError } from '../errors.js';
import { hashValue, type Boxed } from '../value.js';
import { BIG_DAY, DAY, HOUR, MINUTE, SECOND } from './calendar.js';
import { magnitude } from './decimal.js';
import { formatClock } from './moments.js';
import { divisionByZero, fitsInteger, invalidInput, roundHalfEven } from './numbers.js';

function intervalOutOfRange(): never {
  throw new DataError('interval out of range');
}

function roundToMicros(seconds: number): number {
  return roundHalfEven(seconds * SECOND) / SECOND;
}

/** Months, days and microseconds are kept apart; for order and identity a month is 30 days of 24 hours. */
export class Interval implements Boxed {
  readonly months: number;
  readonly days: number;

  constructor(
    months: number,
    days: number,
    readonly micros: bigint,
  ) {
    if (!fitsInteger(months, 'integer') || !fitsInteger(days, 'integer') || !fitsInteger(micros, 'bigint')) {
      intervalOutOfRange();
    }
    this.months = months | 0;
    this.days = days | 0;
  }

  plus(other: Interval): Interval {
    return new Interval(this.months + other.months, this.days + other.days, this.micros + other.micros);
  }

  negate(): Interval {
    return new Interval(-this.months, -this.days, -this.micros);
  }

  times(factor: number): Interval {
    if (Math.abs(factor) === Infinity) throw new DataError('infinite intervals are not supported');
    return this.scale((field) => field * factor);
  }

  dividedBy(divisor: number): Interval {
    return divisor === 0 ? divisionByZero() : this.scale((field) => field / divisor);
  }

  /** Fractions spill downwards only: of a month into days, of a day into microseconds. */
  private scale(scaled: (field: number) => number): Interval {
    const months = scaled(this.months);
    const days = scaled(this.days);
    const spareDays = roundToMicros((months % 1) * 30);
    const spareSeconds = roundToMicros(((days % 1) + spareDays - Math.trunc(spareDays)) * 86400);
    const micros = roundHalfEven(scaled(Number(this.micros)) + (spareSeconds % 86400) * SECOND);
    if (!Number.isFinite(micros)) intervalOutOfRange();
    const wholeDays = Math.trunc(days) + Math.trunc(spareDays) + Math.trunc(spareSeconds / 86400);
    return new Interval(Math.trunc(months), wholeDays, BigInt(micros));
  }

  /** The length in microseconds. */
  span(): bigint {
    return BigInt(this.months * 30 + this.days) * BIG_DAY + this.micros;
  }

  compare(other: Interval): number {
    return Math.sign(Number(this.span() - other.span()));
  }

  hash(): number {
    return hashValue(this.span());
  }

  toString(): string {
    const words: string[] = [];
    let afterNegative = false;
    const fields = { year: Math.trunc(this.months / 12), mon: this.months % 12, day: this.days };
    for (const [unit, count] of Object.entries(fields)) {
      if (count === 0) continue;
      words.push(`${afterNegative && count > 0 ? '+' : ''}${count} ${unit}${count === 1 ? '' : 's'}`);
      afterNegative = count < 0;
    }
    if (this.micros !== 0n || words.length === 0) {
      const time = magnitude(this.micros);
      const sign = this.micros < 0n ? '-' : afterNegative ? '+' : '';
      words.push(sign + formatClock(time / BigInt(HOUR), Number(time % BigInt(HOUR))));
    }
    return words.join(' ');
  }
}

/** Each unit's size in the one field that it counts, and its other spellings. */
const UNITS = {
  microsecond: { micros: 1, spelled: 'us usec usecs microseconds' },
  millisecond: { micros: 1000, spelled: 'ms msec msecs milliseconds' },
  second: { micros: SECOND, spelled: 's sec secs seconds' },
  minute: { micros: MINUTE, spelled: 'm min mins minutes' },
  hour: { micros: HOUR, spelled: 'h hr hrs hours' },
  day: { days: 1, spelled: 'd days' },
  week: { days: 7, spelled: 'w weeks' },
  month: { months: 1, spelled: 'mon mons months' },
  year: { months: 12, spelled: 'y yr yrs years' },
  decade: { months: 120, spelled: 'dec decs decades' },
  century: { months: 1200, spelled: 'c cent centuries' },
  millennium: { months: 12000, spelled: 'mil mils millennia' },
} as const;

export type TimeUnit = keyof typeof UNITS;

const UNIT_BY_SPELLING = new Map(
  Object.entries(UNITS).flatMap(([unit, { spelled }]) =>
    [unit, ...spelled.split(' ')].map((word) => [word, unit as TimeUnit] as const),
  ),
);

export function timeUnit(word: string): TimeUnit | undefined {
  return UNIT_BY_SPELLING.get(word.toLowerCase());
}

function quantity(amount: string, unit: TimeUnit): Interval {
  const [integral = '', decimals = ''] = amount.split('.');
  const whole = BigInt(/\d/.test(integral) ? integral : 0);
  const part = Number(`0.${decimals}`) * (amount.startsWith('-') ? -1 : 1);
  const size = UNITS[unit];
  if ('micros' in size) {
    return new Interval(0, 0, whole * BigInt(size.micros) + BigInt(roundHalfEven(part * size.micros)));
  }
  if ('months' in size && unit !== 'month') {
    return new Interval(Number(whole) * size.months + roundHalfEven(part * size.months), 0, 0n);
  }
  const spareDays = part * ('days' in size ? size.days : 30);
  const spare = new Interval(0, Math.trunc(spareDays), BigInt(roundHalfEven((spareDays % 1) * DAY)));
  return spare.plus(
    'days' in size ? new Interval(0, Number(whole) * size.days, 0n) : new Interval(Number(whole), 0, 0n),
  );
}

const AMOUNT = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)`;
const TERM = new RegExp(
  String.raw`([+-]?)(\d+):([0-5]?\d)(?::([0-5]?\d(?:\.\d+)?))?(?![\d.])|([+-]?)(\d+)-(1[01]|0?\d)(?![\d-])|(${AMOUNT}) ?([a-z]*)|\S`,
  'g',
);

/** Rewrites ISO 8601's `P1Y2MT3M` as `1y 2mon 3m`. */
function spellOutIso(text: string): string {
  const [date = '', time = ''] = text.slice(1).split('t');
  return (date.replaceAll('m', 'mon') + time).replace(/[a-z]+/g, '$& ');
}

/** A last number without a unit counts `bareUnit`, which `INTERVAL '3' DAY` sets. */
export function parseInterval(text: string, bareUnit: TimeUnit = 'second'): Interval {
  const tidy = text
    .toLowerCase()
    .replace(/[\s,]+/g, ' ')
    .trim();
  if (/^[+-]?infinity$/.test(tidy)) throw new DataError(`"${text}" is not supported for type interval`);
  const body = tidy.startsWith('p') ? spellOutIso(tidy) : tidy.replace(/^@| ago$/g, '');
  const terms = [...body.matchAll(TERM)];
  const amounts = new Map<TimeUnit, string>();
  const record = (unit: TimeUnit | undefined, amount: string | undefined): void => {
    if (!unit || amount === undefined || amounts.has(unit)) throw invalidInput('interval', text);
    amounts.set(unit, amount);
  };
  terms.forEach(([, sign, hours, minutes, seconds = '0', yearSign, years, months, amount, word], index) => {
    if (hours) {
      record('hour', sign + hours);
      record('minute', sign! + minutes);
      record('second', sign + seconds);
    } else if (years) {
      record('year', yearSign + years);
      record('month', yearSign! + months);
    } else {
      const next = terms[index + 1];
      record(word ? timeUnit(word) : !next ? bareUnit : next[2] ? 'day' : undefined, amount);
    }
  });
  if (amounts.size === 0) throw invalidInput('interval', text);
  const total = [...amounts].map(([unit, amount]) => quantity(amount, unit)).reduce((a, b) => a.plus(b));
  return tidy.endsWith(' ago') ? total.negate() : total;
}

/**
 * The proleptic Gregorian calendar. A date counts days and a timestamp microseconds from 1970-01-01.
 * Years are astronomical here: year 0 is 1 BC. The session's time zone is always UTC.
 */
import { DataError } from '../errors.js';
import { divideRounding } from './decimal.js';
import { narrow, type Int64 } from './numbers.js';

export const SECOND = 1_000_000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const BIG_DAY = BigInt(DAY);

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

function leapYearsBefore(year: number): number {
  return Math.floor((year - 1) / 4) - Math.floor((year - 1) / 100) + Math.floor((year - 1) / 400);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return 28 + leapYearsBefore(year + 1) - leapYearsBefore(year);
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function daysFromCivil(year: number, month: number, day: number): number {
  let days = 365 * (year - 1970) + leapYearsBefore(year) - leapYearsBefore(1970) + day - 1;
  for (let earlier = 1; earlier < month; earlier++) days += daysInMonth(year, earlier);
  return days;
}

export function civilFromDays(days: number): CivilDate {
  let year = 1971 + Math.floor(days / 365.2425);
  while (daysFromCivil(year, 1, 1) > days) year--;
  let day = days - daysFromCivil(year, 1, 1) + 1;
  let month = 1;
  while (day > daysInMonth(year, month)) day -= daysInMonth(year, month++);
  return { year, month, day };
}

export function isCivilDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

const FIRST_DAY = daysFromCivil(-4713, 11, 24);
const LAST_DAY = daysFromCivil(5874897, 12, 31);
const FIRST_MOMENT = BigInt(FIRST_DAY) * BIG_DAY;
const END_OF_MOMENTS = BigInt(daysFromCivil(294277, 1, 1)) * BIG_DAY;

export function checkedDate(days: number): number {
  if (days >= FIRST_DAY && days <= LAST_DAY) return days;
  throw new DataError('date out of range');
}

export function checkedTimestamp(micros: bigint): Int64 {
  if (micros >= FIRST_MOMENT && micros < END_OF_MOMENTS) return narrow(micros);
  throw new DataError('timestamp out of range');
}

export function timestampAt(days: number, time = 0): Int64 {
  const micros = days * DAY + time;
  if (Math.abs(days) < 100_000 && Number.isSafeInteger(micros)) return micros;
  return checkedTimestamp(BigInt(days) * BIG_DAY + BigInt(time));
}

/** The date, and the microseconds since its midnight. */
export function splitTimestamp(micros: Int64): { days: number; time: number } {
  if (typeof micros === 'number') {
    const rest = micros % DAY;
    const days = (micros - rest) / DAY;
    return rest < 0 ? { days: days - 1, time: rest + DAY } : { days, time: rest + 0 };
  }
  const days = divideRounding(micros, BIG_DAY, 'floor');
  return { days: Number(days), time: Number(micros - days * BIG_DAY) };
}

/** The year as people write it, without a year zero: −1 is 1 BC. */
export function commonYear(year: number): number {
  return year > 0 ? year : year - 1;
}

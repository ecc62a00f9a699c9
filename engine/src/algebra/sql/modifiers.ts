/** What a length, precision or scale does to a value of its type. */
import { DataError } from '../errors.js';
import type { Value } from '../value.js';
import { checkedTimestamp, timestampAt } from './calendar.js';
import { divideRounding, magnitude, powerOfTen, type Decimal } from './decimal.js';
import type { Int64 } from './numbers.js';
import type { SqlType } from './types.js';

export type Conversion = (value: Value) => Value;

/** Text as a sequence of code points; most text already is one. */
export function characters(text: string): string | readonly string[] {
  return /[\ud800-\udfff]/.test(text) ? [...text] : text;
}

export function sliceText(text: string, start: number, end?: number): string {
  const slice = characters(text).slice(start, end);
  return typeof slice === 'string' ? slice : slice.join('');
}

export function trimPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** Timestamps round away from this moment, which is PostgreSQL's zero. */
const YEAR_2000 = BigInt(timestampAt(10957));

/** For a value that is not NULL. Text that is too long is cut by an explicit cast, and refused otherwise. */
export function modifierOf(type: SqlType, explicit: boolean): Conversion | undefined {
  const { name, size, scale = 0 } = type;
  if (size === undefined) return undefined;
  if (name === 'numeric') {
    const limit = powerOfTen(size - Math.min(scale, 0));
    return (value) => {
      const rounded = (value as Decimal).round(scale);
      if (magnitude(rounded.units) < limit) return rounded;
      throw new DataError(`numeric field overflow: ${String(value)} does not fit numeric(${size},${scale})`);
    };
  }
  if (name === 'timestamp' || name === 'timestamptz') {
    const step = powerOfTen(6 - size);
    return (value) =>
      checkedTimestamp(
        divideRounding(BigInt(value as Int64) - YEAR_2000, step, 'nearest') * step + YEAR_2000,
      );
  }
  return (value) => {
    const text = value as string;
    const { length } = characters(text);
    if (length <= size) return name === 'char' ? text + ' '.repeat(size - length) : text;
    if (explicit || characters(trimPadding(text)).length <= size) return sliceText(text, 0, size);
    throw new DataError(`value too long for type character${name === 'char' ? '' : ' varying'}(${size})`);
  };
}

/** A type for a whole column. It is text unless every value says otherwise: one `NA` or `007` keeps it so. */
import { DataError } from '../algebra/errors.js';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INTEGER,
  NUMERIC,
  parseValue,
  TEXT,
  TIMESTAMP,
  type SqlType,
} from '../algebra/sql/index.js';
import { CLOCK, DATE_SPELLING, withFullYear, ZONE } from './date-spelling.js';
import type { Cell } from './listing.js';
import { NUMBER_SPELLING } from './number-spelling.js';

/** Postcodes, telephone numbers and airport codes such as `0E8` can be read as numbers, but are none. */
const CODE = /^-?0\d|^\+\d+$|^\d+[eE]\d+$/;
/** 1.2.10 and 10-11-12 are seldom dates. */
const VERSION = /^[\d.-]+$/;
const NOT_FINITE = /^(nan|[-+]?inf(inity)?)$/i;

function parses(text: string, type: SqlType): boolean {
  try {
    parseValue(text, type);
    return true;
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}

function holdsNumbers(values: readonly string[]): boolean {
  const finite = values.filter((text) => !NOT_FINITE.test(text));
  return (
    finite.length > 0 &&
    NUMBER_SPELLING.conventions.some((read) => finite.every((text) => !CODE.test(text) && read(text)))
  );
}

function holdsMoments(all: readonly string[]): boolean {
  const holds = (values: readonly string[]): boolean =>
    DATE_SPELLING.conventions.some((read) =>
      values.every((written) => {
        const text = VERSION.test(written) ? written : withFullYear(written, '2000');
        return /\d{4}/.test(text) && !/^\d+$/.test(text) && parses(read(text) ?? text, TIMESTAMP);
      }),
    );
  return holds(all.slice(0, 1)) && holds([...new Set(all)]);
}

/** Any column of numbers is `numeric` here: whether they are whole shows only once their spelling is settled. */
export function inferType(cells: readonly Cell[]): SqlType {
  const values = cells.flatMap((cell) => cell?.trim() || []);
  if (values.length === 0) return TEXT;
  if (values.every((text) => /^(true|false)$/i.test(text))) return BOOLEAN;
  if (holdsNumbers(values)) return NUMERIC;
  if (!holdsMoments(values)) return TEXT;
  if (values.some((text) => ZONE.test(text))) return { name: 'timestamptz' };
  return values.some((text) => CLOCK.test(text)) ? TIMESTAMP : DATE;
}

/** The narrowest type for numbers in PostgreSQL's syntax. Decimals stay exact unless written as floats. */
export function narrowNumberType(numbers: readonly Cell[]): SqlType {
  const values = numbers.filter((text) => text !== null);
  if (values.some((text) => /[a-z]/i.test(text))) return DOUBLE;
  if (values.some((text) => /[.,]/.test(text))) return NUMERIC;
  const long = values.filter((text) => text.length > 9);
  return [INTEGER, BIGINT].find((type) => long.every((text) => parses(text, type))) ?? NUMERIC;
}

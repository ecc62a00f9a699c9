/** 31/01/2026 and 01/31/2026. Spellings that start with the year or name the month need no convention. */
import { DataError } from '../algebra/errors.js';
import type { SqlType } from '../algebra/sql/index.js';
import type { Convention, Spelling } from './spelling.js';

const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})(?:,?( .*))?$/;

export const CLOCK = /\d:\d\d/;
export const ZONE = /\d:\d\d(?::\d\d(?:\.\d+)?)? ?(z|utc|gmt|[-+]\d\d?(?::?\d\d)?)$/i;

function withOrder(dayFirst: boolean): Convention {
  return (text) => {
    const [, first, mark, second, year, clock = ''] = YEAR_LAST.exec(text) ?? [];
    // Nobody who writes dates with points puts the month first.
    if (!first || !second || (mark === '.' && !dayFirst)) return undefined;
    const [day, month] = dayFirst ? [first, second] : [second, first];
    return Number(month) > 12
      ? undefined
      : `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${clock}`;
  };
}

export const DATE_SPELLING: Spelling = {
  conventions: [withOrder(true), withOrder(false)],
  mend: 'Write the dates year first.',
};

export function isMomentType({ name }: SqlType): boolean {
  return name === 'date' || name === 'timestamp' || name === 'timestamptz';
}

/** Refuses what the type's parser would read with a part missing, or reject without naming the cause. */
export function checkMoment(text: string, { name }: SqlType): void {
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    throw new DataError(`"${text}" looks like a spreadsheet's day number. Format the column as dates.`);
  }
  if (/^\d\d?([-/.])\w{1,3}\1\d\d(?!\d)/.test(text)) {
    throw new DataError(`"${text}" has a year of two digits. Write the dates year first, in full.`);
  }
  if (name === 'date' && CLOCK.test(text) && !/[ t](0?0:00(:00(\.0+)?)?z?|12:00(:00)? ?am)$/i.test(text)) {
    throw new DataError(`"${text}" has a time of day, which a date cannot hold. Use the type timestamp.`);
  }
  if (name === 'timestamp' && /[1-9]/.test(ZONE.exec(text)?.[1] ?? '')) {
    throw new DataError(
      `"${text}" has a time zone, which a timestamp cannot hold. Use the type timestamptz.`,
    );
  }
}

/** 31/01/2026 and 01/31/2026. Spellings that start with the year or name the month need no convention. */
import { DataError } from '../algebra/errors.js';
import type { SqlType } from '../algebra/sql/index.js';
import { CHOICES, Doubt, question } from './options.js';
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
  topic: 'dates',
  conventions: [withOrder(true), withOrder(false)],
  labels: ['Day first', 'Month first'],
};

export function isMomentType({ name }: SqlType): boolean {
  return name === 'date' || name === 'timestamp' || name === 'timestamptz';
}

/** 3/14/26, 14.03.26 and 14-Mar-26. */
export const SHORT_YEAR = /^(\d\d?([-/. ])(?:\d\d?|[a-z]{3,9})\2)(\d\d)(?![\d:])/i;

export function withFullYear(text: string, century: string | undefined): string {
  const year = SHORT_YEAR.exec(text)?.[3];
  if (year === undefined) return text;
  if (century) return text.replace(SHORT_YEAR, (_, start: string) => start + century.slice(0, 2) + year);
  const answers = CHOICES.century.map(
    (choice) => [choice, `The year is ${choice.slice(0, 2)}${year}`] as const,
  );
  throw new Doubt(`"${text}" has a year of two digits.`, question('century', answers));
}

/** Refuses what the type's parser would read with a part missing. */
export function checkMoment(text: string, { name }: SqlType): void {
  if (name === 'date' && CLOCK.test(text) && !/[ t](0?0:00(:00(\.0+)?)?z?|12:00(:00)? ?am)$/i.test(text)) {
    throw new DataError(`"${text}" has a time of day, which a date cannot hold. Use the type timestamp.`);
  }
  if (name === 'timestamp' && /[1-9]/.test(ZONE.exec(text)?.[1] ?? '')) {
    throw new DataError(
      `"${text}" has a time zone, which a timestamp cannot hold. Use the type timestamptz.`,
    );
  }
}

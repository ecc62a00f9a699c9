/** Dates and times written as counts. The number does not show its unit, so that is asked. */
import { DataError } from '../algebra/errors.js';
import { checkedTimestamp } from '../algebra/sql/calendar.js';
import { formatValue, TIMESTAMP } from '../algebra/sql/index.js';
import { CHOICES, Doubt, question } from './options.js';

export type Epoch = (typeof CHOICES.epoch)[number];

const DAY = 86_400_000_000_000n;

const NANOSECONDS: Readonly<Record<Epoch, bigint>> = {
  spreadsheet: DAY,
  days: DAY,
  seconds: 1_000_000_000n,
  milliseconds: 1_000_000n,
  microseconds: 1_000n,
  nanoseconds: 1n,
};

/** A spreadsheet's number for 1 January 1970. */
const SPREADSHEET_DAYS = 25_569n;

const COUNT = /^(-?\d{1,20})(?:[.,](\d{1,20}))?$/;
const COMPACT_DATE = /^[12]\d{3}[01]\d[0-3]\d$/;

export function isCount(text: string): boolean {
  return COUNT.test(text);
}

/** As a timestamp. A fraction of a day cannot hit a second exactly, and is rounded to one. */
export function fromEpoch(text: string, epoch: Epoch): string {
  const [, whole, decimals = ''] = COUNT.exec(text)!;
  const unit = NANOSECONDS[epoch];
  let nanoseconds = (BigInt(whole + decimals) * unit) / 10n ** BigInt(decimals.length);
  if (unit === DAY && decimals) nanoseconds = BigInt(Math.round(Number(nanoseconds) / 1e9)) * 1_000_000_000n;
  if (epoch === 'spreadsheet') nanoseconds -= SPREADSHEET_DAYS * DAY;
  return formatValue(checkedTimestamp(nanoseconds / 1000n), TIMESTAMP).replace(/ 00:00:00$/, '');
}

function readings(text: string): (readonly [Epoch, string])[] {
  return CHOICES.epoch.flatMap((epoch) => {
    try {
      const moment = fromEpoch(text, epoch);
      const unit = epoch === 'spreadsheet' ? 'A spreadsheet’s day number' : `Unix ${epoch}`;
      const isLikely = /^(19|20|21)\d\d-/.test(moment) && !moment.startsWith('1970-01');
      return isLikely ? [[epoch, `${unit}: ${moment}`] as const] : [];
    } catch (error) {
      if (error instanceof DataError) return [];
      throw error;
    }
  });
}

/** Anything but a count is left as it is. */
export function withoutCount(text: string, epoch: Epoch | undefined): string {
  if (!isCount(text)) return text;
  if (epoch) return fromEpoch(text, epoch);
  const answers = COMPACT_DATE.test(text) ? [] : readings(text);
  if (answers.length === 0) return text;
  throw new Doubt(`"${text}" is a day number or a Unix time, not a date.`, question('epoch', answers));
}

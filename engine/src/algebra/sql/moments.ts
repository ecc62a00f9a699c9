/** Dates and timestamps as text. */
import { DataError } from '../errors.js';
import {
  checkedDate,
  civilFromDays,
  commonYear,
  DAY,
  daysFromCivil,
  HOUR,
  isCivilDate,
  MINUTE,
  MONTH_NAMES,
  SECOND,
  splitTimestamp,
  timestampAt,
} from './calendar.js';
import { invalidInput, roundHalfEven, type Int64 } from './numbers.js';

const DATE_FORMS = [
  String.raw`(?<year>\d{3,7})[-/.](?<month>\d\d?|[a-z]{3,9})[-/.](?<day>\d\d?)`,
  String.raw`(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)`,
  String.raw`(?<month>\d\d?)[-/](?<day>\d\d?)[-/](?<year>\d{4})`,
  String.raw`(?<month>[a-z]{3,9})[ -](?<day>\d\d?),?[ -](?<year>\d{4})`,
  String.raw`(?<day>\d\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\d{4})`,
];
const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d?)(?::(?<second>\d\d?)(?<fraction>\.\d+)?)?(?: ?(?<half>[ap]m))?`;
const ZONE = String.raw`z|utc|gmt|(?<zoneSign>[+-])(?<zoneHour>\d\d?)(?::?(?<zoneMinute>[0-5]\d))?`;
const MOMENT_FORMS = DATE_FORMS.map(
  (date) => new RegExp(`^${date}(?:[ t]${TIME}(?: ?(?:${ZONE}))?)?(?: (?<era>bc|ad))?$`),
);

interface Moment {
  readonly days: number;
  readonly time: number;
  /** Microseconds east of UTC. */
  readonly offset: number;
}

function monthNumber(word: string): number {
  if (/^\d/.test(word)) return Number(word);
  return MONTH_NAMES.findIndex((name) => [name, name.slice(0, 3)].some((n) => n.toLowerCase() === word)) + 1;
}

function parseMoment(text: string, typeName: string): Moment {
  const tidy = text.trim().toLowerCase().replace(/\s+/g, ' ');
  if (tidy === 'epoch') return { days: 0, time: 0, offset: 0 };
  if (/^([+-]?infinity|now|today|tomorrow|yesterday)$/.test(tidy)) {
    throw new DataError(`"${text}" is not supported for type ${typeName}`);
  }
  const fields = MOMENT_FORMS.find((form) => form.test(tidy))?.exec(tidy)?.groups;
  if (!fields) throw invalidInput(typeName, text);
  const field = (name: string): number => Number(fields[name] ?? 0);
  const year = fields.era === 'bc' ? 1 - field('year') : field('year');
  const month = monthNumber(fields.month!);
  const hour = fields.half ? (field('hour') % 12) + (fields.half === 'pm' ? 12 : 0) : field('hour');
  const time =
    hour * HOUR +
    field('minute') * MINUTE +
    field('second') * SECOND +
    roundHalfEven(field('fraction') * SECOND);
  const validTime =
    time <= DAY && field('minute') < 60 && field('second') <= 60 && !(fields.half && field('hour') > 12);
  if (
    field('year') === 0 ||
    !isCivilDate(year, month, field('day')) ||
    !validTime ||
    field('zoneHour') > 15
  ) {
    throw new DataError(`date/time field value out of range: "${text}"`);
  }
  const offset =
    (field('zoneHour') * HOUR + field('zoneMinute') * MINUTE) * (fields.zoneSign === '-' ? -1 : 1);
  return { days: daysFromCivil(year, month, field('day')), time, offset };
}

export function parseDate(text: string): number {
  return checkedDate(parseMoment(text, 'date').days);
}

/** As in PostgreSQL, a timestamp without time zone ignores a zone in its input. */
export function parseTimestamp(text: string, zoned: boolean): Int64 {
  const { days, time, offset } = parseMoment(text, zoned ? 'timestamp with time zone' : 'timestamp');
  return timestampAt(days, zoned ? time - offset : time);
}

export function padNumber(value: Int64, width: number): string {
  return String(value).padStart(width, '0');
}

/** `HH:MM:SS` with the decimals it needs; `rest` is the microseconds past the hour. */
export function formatClock(hours: Int64, rest: number): string {
  const decimals = rest % SECOND === 0 ? '' : `.${padNumber(rest % SECOND, 6).replace(/0+$/, '')}`;
  const fields = [hours, Math.floor(rest / MINUTE), Math.floor(rest / SECOND) % 60];
  return fields.map((field) => padNumber(field, 2)).join(':') + decimals;
}

export function formatDate(days: number, clock = ''): string {
  const { year, month, day } = civilFromDays(days);
  const date = `${padNumber(Math.abs(commonYear(year)), 4)}-${padNumber(month, 2)}-${padNumber(day, 2)}`;
  return date + clock + (year > 0 ? '' : ' BC');
}

export function formatTimestamp(micros: Int64, zone = '', separator = ' '): string {
  const { days, time } = splitTimestamp(micros);
  return formatDate(days, separator + formatClock(Math.floor(time / HOUR), time % HOUR) + zone);
}

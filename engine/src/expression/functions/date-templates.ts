/** `to_char`, `to_date` and `to_timestamp` with templates such as `YYYY-MM-DD`. */
import { DataError } from '../../algebra/errors.js';
import { HOUR, MINUTE, MONTH_NAMES, SECOND, splitTimestamp } from '../../algebra/sql/calendar.js';
import { padNumber, parseDate, parseTimestamp } from '../../algebra/sql/moments.js';
import type { Int64 } from '../../algebra/sql/numbers.js';
import { memoize } from '../memoize.js';
import { strict, type Routine } from '../signature.js';
import { CALENDAR_FIELDS, dayOf, type Day } from './date-fields.js';

type Moment = Day & { readonly time: number };

const { dow, doy, isodow, isoyear, quarter, week, year } = CALENDAR_FIELDS;
const hour = ({ time }: Moment): number => Math.floor(time / HOUR);

/** Each numeric pattern's width and value. */
const NUMBERS: Record<string, readonly [number, (moment: Moment) => number]> = {
  YYYY: [4, (moment) => Math.abs(year(moment))],
  YYY: [3, (moment) => Math.abs(year(moment)) % 1000],
  YY: [2, (moment) => Math.abs(year(moment)) % 100],
  Y: [1, (moment) => Math.abs(year(moment)) % 10],
  IYYY: [4, (moment) => Math.abs(isoyear(moment))],
  Q: [1, quarter],
  MM: [2, ({ month }) => month],
  WW: [2, (moment) => Math.ceil(doy(moment) / 7)],
  IW: [2, week],
  W: [1, ({ day }) => Math.ceil(day / 7)],
  DDD: [3, doy],
  DD: [2, ({ day }) => day],
  D: [1, (moment) => dow(moment) + 1],
  ID: [1, isodow],
  J: [1, ({ days }) => days + 2440588],
  HH24: [2, hour],
  HH12: [2, (moment) => hour(moment) % 12 || 12],
  HH: [2, (moment) => hour(moment) % 12 || 12],
  MI: [2, ({ time }) => Math.floor(time / MINUTE) % 60],
  SS: [2, ({ time }) => Math.floor(time / SECOND) % 60],
  MS: [3, ({ time }) => Math.floor((time % SECOND) / 1000)],
  US: [6, ({ time }) => time % SECOND],
};

const DAY_NAMES = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

/** These follow the case of the pattern. */
const WORDS: Record<string, readonly [number, (moment: Moment) => string]> = {
  MONTH: [9, ({ month }) => MONTH_NAMES[month - 1]!],
  MON: [3, ({ month }) => MONTH_NAMES[month - 1]!.slice(0, 3)],
  DAY: [9, (moment) => DAY_NAMES[dow(moment)]!],
  DY: [3, (moment) => DAY_NAMES[dow(moment)]!.slice(0, 3)],
  AM: [2, (moment) => (hour(moment) < 12 ? 'AM' : 'PM')],
  PM: [2, (moment) => (hour(moment) < 12 ? 'AM' : 'PM')],
};

/** PostgreSQL's other patterns, which must not be mistaken for literal text. */
const REFUSED =
  'A.D. A.M. AD B.C. BC CC FF1 FF2 FF3 FF4 FF5 FF6 FX I IDDD IY IYY OF P.M. RM SSSS SSSSS TM TZ TZH TZM Y,YYY'.split(
    ' ',
  );

const PATTERNS = [...Object.keys(NUMBERS), ...Object.keys(WORDS), ...REFUSED]
  .flatMap((name) => [name, name.toLowerCase()])
  .concat('Month', 'Mon', 'Day', 'Dy')
  .sort((a, b) => b.length - a.length)
  .map((name) => name.replaceAll('.', '\\.'));
const PIECE = new RegExp(
  String.raw`(FM|fm)?(${PATTERNS.join('|')})(TH|th)?|"((?:[^"\\]|\\.)*)"?|\\?(")|FM|fm|(.)`,
  'gsu',
);

interface Field {
  readonly name: string;
  readonly spelled: string;
  /** The FM prefix: no padding. */
  readonly compact: boolean;
  readonly ordinal: string | undefined;
}

const parseTemplate = memoize(200, (template): (Field | string)[] =>
  [...template.matchAll(PIECE)].map(([, compact, spelled, ordinal, quoted, quote, other]) => {
    if (!spelled) return quoted?.replace(/\\(.)/gs, '$1') ?? quote ?? other ?? '';
    const name = spelled.toUpperCase();
    if (REFUSED.includes(name)) throw new DataError(`template pattern "${spelled}" is not supported`);
    return { name, spelled, compact: compact !== undefined, ordinal };
  }),
);

function inCaseOf(model: string, word: string): string {
  if (model === model.toUpperCase()) return word.toUpperCase();
  return model === model.toLowerCase() ? word.toLowerCase() : word;
}

function formatField({ name, spelled, compact, ordinal }: Field, moment: Moment): string {
  const [width, valueOf] = NUMBERS[name] ?? WORDS[name]!;
  const value = valueOf(moment);
  if (typeof value === 'string') return inCaseOf(spelled, value).padEnd(compact ? 0 : width);
  const suffix = (Math.floor(value / 10) % 10 !== 1 && ['th', 'st', 'nd', 'rd'][value % 10]) || 'th';
  return (
    padNumber(value, compact && name !== 'MS' && name !== 'US' ? 0 : width) +
    (ordinal ? inCaseOf(ordinal, suffix) : '')
  );
}

function toChar(timestamp: Int64, template: string): string | null {
  if (template === '') return null;
  const { days, time } = splitTimestamp(timestamp);
  const moment = { ...dayOf(days), time };
  return parseTemplate(template)
    .map((piece) => (typeof piece === 'string' ? piece : formatField(piece, moment)))
    .join('');
}

const READABLE = [
  'YYYY',
  'YY',
  'MM',
  'MON',
  'MONTH',
  'DD',
  'HH24',
  'HH12',
  'HH',
  'MI',
  'SS',
  'MS',
  'US',
  'AM',
  'PM',
];

/** The text of each field. Separators are loose, and fields after the end of the text keep their defaults. */
function readFields(text: string, template: string): Partial<Record<string, string>> {
  const fields: Record<string, string> = {};
  let rest = text.trim();
  parseTemplate(template).forEach((piece, i, pieces) => {
    if (typeof piece === 'string') {
      rest = /\w/.test(piece) ? rest.slice(piece.length) : rest.replace(/^\s*[^\w\s]?\s*/, '');
      return;
    }
    const { name, spelled } = piece;
    if (!READABLE.includes(name))
      throw new DataError(`template pattern "${spelled}" is not supported for input`);
    if (rest === '') return;
    const digits = typeof pieces[i + 1] === 'object' ? `\\d{1,${NUMBERS[name]?.[0]}}` : '\\d+';
    const words =
      name === 'MONTH'
        ? MONTH_NAMES
        : name === 'MON'
          ? MONTH_NAMES.map((month) => month.slice(0, 3))
          : ['am', 'pm'];
    const found = new RegExp(
      `^(${NUMBERS[name] ? digits : words.join('|')})${piece.ordinal ? '..' : ''}\\s*`,
      'i',
    ).exec(rest);
    if (!found) throw new DataError(`invalid value "${rest}" for "${spelled}"`);
    fields[name] = found[1]!;
    rest = rest.slice(found[0].length);
  });
  return fields;
}

/** Rewrites the text in ISO order, for the ordinary input routine to check. */
function toIso(text: string, template: string): string {
  const {
    YYYY,
    YY,
    MM,
    MON,
    MONTH,
    DD = '1',
    HH24,
    HH12,
    HH,
    MI = '0',
    SS = '0',
    MS,
    US,
    AM,
    PM,
  } = readFields(text, template);
  const shortYear = YY && (YY.length > 2 ? YY : String(Number(YY) + (Number(YY) < 70 ? 2000 : 1900)));
  const fullYear = YYYY ?? shortYear;
  const half = AM ?? PM ?? ((HH12 ?? HH) ? 'am' : '');
  const clock = `${HH24 ?? HH12 ?? HH ?? 0}:${MI}:${SS}.${US ?? MS ?? 0}${half}`;
  return `${(fullYear ?? '1').padStart(4, '0')}-${MM ?? MON ?? MONTH ?? 1}-${DD} ${clock}${fullYear ? '' : ' BC'}`;
}

export const DATE_TEMPLATES: readonly Routine[] = [
  ...['timestamp', 'timestamptz'].map((type) => strict(`to_char(${type}, text) -> text`, toChar)),
  strict('to_date(text, text) -> date', (text: string, template: string) => parseDate(toIso(text, template))),
  strict('to_timestamp(text, text) -> timestamptz', (text: string, template: string) =>
    parseTimestamp(toIso(text, template), true),
  ),
];

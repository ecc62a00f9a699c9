/** Values as PostgreSQL reads and prints them. */
import { DataError } from '../errors.js';
import type { Value } from '../value.js';
import { Decimal } from './decimal.js';
import { parseInterval } from './interval.js';
import { Jsonb, jsonTokens, parseJson } from './jsonb.js';
import { modifierOf } from './modifiers.js';
import { formatDate, formatTimestamp, parseDate, parseTimestamp } from './moments.js';
import { formatFloating, invalidInput, parseFloating, parseInteger, type Int64 } from './numbers.js';
import type { SqlType } from './types.js';

function parseBoolean(text: string): boolean {
  const word = text.trim().toLowerCase();
  if (/^(t|tr|tru|true|y|ye|yes|on|1)$/.test(word)) return true;
  if (/^(f|fa|fal|fals|false|n|no|of|off|0)$/.test(word)) return false;
  throw invalidInput('boolean', text);
}

const ARRAY_ITEM = /\s*(?:"((?:[^"\\]|\\.)*)"|((?:[^\s"\\{},]|\\.)(?:\s*(?:[^\s"\\{},]|\\.))*))\s*(,|\}$)/gsy;

function parseArray(text: string, element: SqlType): Value[] {
  const tidy = text.trim();
  if (/^\{\s*\}$/.test(tidy)) return [];
  if (/^(\{\s*\{|\[\d+:\d+\])/.test(tidy)) {
    throw new DataError(`arrays with bounds or more than one dimension are not supported: "${text}"`);
  }
  const items = tidy.startsWith('{') ? [...tidy.slice(1).matchAll(ARRAY_ITEM)] : [];
  if (items.at(-1)?.[3] !== '}') throw new DataError(`malformed array literal: "${text}"`);
  return items.map(([, quoted, bare]) =>
    bare?.toUpperCase() === 'NULL' ? null : parseValue((quoted ?? bare!).replace(/\\(.)/gs, '$1'), element),
  );
}

function parseUnmodified(text: string, type: SqlType): Value {
  switch (type.name) {
    case 'smallint':
    case 'integer':
    case 'bigint':
      return parseInteger(text, type.name);
    case 'real':
    case 'double precision':
      return parseFloating(text, type.name);
    case 'numeric':
      return Decimal.parse(text);
    case 'boolean':
      return parseBoolean(text);
    case 'date':
      return parseDate(text);
    case 'timestamp':
    case 'timestamptz':
      return parseTimestamp(text, type.name === 'timestamptz');
    case 'interval':
      return parseInterval(text);
    case 'jsonb':
      return new Jsonb(parseJson(text));
    case 'json':
      jsonTokens(text);
      return text;
    case 'array':
      return parseArray(text, type.element!);
    default:
      return text;
  }
}

/** Reads PostgreSQL's input syntax, as an INSERT would. No text stands for NULL: that is the caller's choice. */
export function parseValue(text: string, type: SqlType): Value {
  try {
    const value = parseUnmodified(text, type);
    return modifierOf(type, false)?.(value) ?? value;
  } catch (error) {
    // A regular expression's stack holds a few million characters.
    if (!(error instanceof RangeError) || text.length < 1_000_000) throw error;
    throw new DataError(`a literal of ${text.length.toLocaleString('en')} characters is too long to read`);
  }
}

function formatElement(value: Value, type: SqlType): string {
  if (value === null) return 'NULL';
  const text = outputText(value, type);
  return /^$|^null$|[ \t-\r"\\{},]/i.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
}

/** PostgreSQL's output text, except that booleans are spelled out and NULL is `NULL`. */
export function formatValue(value: Value, type: SqlType): string {
  if (value === null) return 'NULL';
  switch (type.name) {
    case 'real':
    case 'double precision':
      return formatFloating(value as number, type.name);
    case 'date':
      return formatDate(value as number);
    case 'timestamp':
    case 'timestamptz':
      return formatTimestamp(value as Int64, type.name === 'timestamptz' ? '+00' : '');
    case 'array':
      return `{${(value as Value[]).map((item) => formatElement(item, type.element!)).join(',')}}`;
    default:
      return String(value);
  }
}

/** Exactly PostgreSQL's output text, in which booleans are `t` and `f`. */
export function outputText(value: Value, type: SqlType): string {
  return typeof value === 'boolean' ? (value ? 't' : 'f') : formatValue(value, type);
}

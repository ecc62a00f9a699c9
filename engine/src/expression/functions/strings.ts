/** Text functions. Positions and lengths count code points, from 1. */
import { DataError } from '../../algebra/errors.js';
import { converter, TEXT, type SqlType } from '../../algebra/sql/index.js';
import { utf8Length } from '../../algebra/sql/jsonb.js';
import { characters, sliceText, trimPadding } from '../../algebra/sql/modifiers.js';
import { toInteger, type Int64 } from '../../algebra/sql/numbers.js';
import { outputText } from '../../algebra/sql/text-form.js';
import type { Value } from '../../algebra/value.js';
import { quoteIdentifier, quoteLiteral } from '../identifiers.js';
import { lenient, strict, type Generic, type Routine } from '../signature.js';
import { md5 } from './md5.js';

const MAX_LENGTH = 100_000_000;

function allowedLength(length: number): number {
  if (length > MAX_LENGTH) throw new DataError('requested length too large');
  return Math.max(length, 0);
}

function concatenate(a: string, b: string): string {
  allowedLength(a.length + b.length);
  return a + b;
}

/** Maps character by character, as PostgreSQL does: ß stays one letter, and Σ has one lower case. */
function recase(text: string, convert: (text: string) => string): string {
  if (!/[^ -~]/.test(text)) return convert(text);
  return text.replace(/[^]/gu, (character) => {
    const [first, ...rest] = convert(character);
    return rest.length === 0 || character === 'İ' ? first! : character;
  });
}

export const lower = (text: string): string => recase(text, (part) => part.toLowerCase());
const upper = (text: string): string => recase(text, (part) => part.toUpperCase());
const lengthOf = (text: string): number => characters(text).length;

function substring(text: string, start: number, count = Infinity): string {
  if (count < 0) throw new DataError('negative substring length not allowed');
  return sliceText(text, Math.max(start - 1, 0), Math.max(start - 1 + count, 0));
}

function overlay(text: string, inserted: string, start: number, count = lengthOf(inserted)): string {
  return (
    substring(text, 1, start - 1) + inserted + substring(text, toInteger(start + count, 'integer') as number)
  );
}

function position(text: string, sought: string): number {
  const index = text.indexOf(sought);
  return index < 0 ? 0 : lengthOf(text.slice(0, index)) + 1;
}

function trimmer(name: string, left: boolean, right: boolean): Routine[] {
  const trim = (text: string, unwanted = ' '): string => {
    const letters = characters(text);
    let [start, end] = [0, letters.length];
    while (left && start < end && unwanted.includes(letters[start]!)) start++;
    while (right && start < end && unwanted.includes(letters[end - 1]!)) end--;
    return sliceText(text, start, end);
  };
  return [strict(`${name}(text) -> text`, trim), strict(`${name}(text, text) -> text`, trim)];
}

function padder(name: string, join: (text: string, padding: string) => string): Routine[] {
  const pad = (text: string, length: number, fill = ' '): string => {
    const missing = allowedLength(length) - lengthOf(text);
    if (missing <= 0 || fill === '') return sliceText(text, 0, allowedLength(length));
    return join(text, sliceText(fill.repeat(Math.ceil(missing / lengthOf(fill))), 0, missing));
  };
  return [strict(`${name}(text, integer) -> text`, pad), strict(`${name}(text, integer, text) -> text`, pad)];
}

function splitPart(text: string, separator: string, field: number): string {
  if (field === 0) throw new DataError('field position must not be zero');
  return (separator === '' ? [text] : text.split(separator)).at(field > 0 ? field - 1 : field) ?? '';
}

function translate(text: string, from: string, to: string): string {
  const [sources, targets] = [[...from], [...to]];
  return text.replace(/[^]/gu, (letter) =>
    sources.includes(letter) ? (targets[sources.indexOf(letter)] ?? '') : letter,
  );
}

function chr(code: number): string {
  if (code <= 0)
    throw new DataError(code === 0 ? 'null character not permitted' : 'character number must be positive');
  if (code > 0x10ffff) throw new DataError(`requested character too large for encoding: ${code}`);
  if (code >= 0xd800 && code <= 0xdfff)
    throw new DataError(`requested character not valid for encoding: ${code}`);
  return String.fromCodePoint(code);
}

function quoteNullable(text: string | null): string {
  if (text === null) return 'NULL';
  return text.includes('\\') ? `E${quoteLiteral(text.replaceAll('\\', '\\\\'))}` : quoteLiteral(text);
}

function format([template, ...args]: (string | null)[]): string | null {
  let next = 0;
  const fill = (_: string, place?: string, minus?: string, width?: string, kind?: string): string => {
    if (kind === '%') return '%';
    if (!kind) throw new DataError('unterminated format() type specifier');
    if (!'sIL'.includes(kind)) throw new DataError(`unrecognized format() type specifier "${kind}"`);
    next = place ? Number(place) : next + 1;
    const arg = args[next - 1];
    if (arg === undefined) throw new DataError('too few arguments for format()');
    if (kind === 'I' && arg === null)
      throw new DataError('null values cannot be formatted as an SQL identifier');
    const text = kind === 's' ? (arg ?? '') : kind === 'L' ? quoteNullable(arg) : quoteIdentifier(arg!);
    const padding = ' '.repeat(allowedLength(Number(width) - lengthOf(text)));
    return minus ? text + padding : padding + text;
  };
  return template?.replace(/%(?:(\d+)\$)?(-?)(\d*)(.?)/gsu, fill) ?? null;
}

/** A function of arguments of any types, which sees each as it would be printed. */
function ofPrinted(f: (texts: (string | null)[]) => Value): Generic {
  return {
    forTypes:
      (types) =>
      (...values: Value[]) =>
        f(values.map((value, i) => (value === null ? null : outputText(value, types[i]!)))),
  };
}

const CAST_AND_CONCATENATE: Generic = {
  forTypes(types: readonly SqlType[]) {
    const [left, right] = types.map((type) => converter(type, TEXT) ?? String);
    return (a: Value, b: Value) => concatenate(left!(a) as string, right!(b) as string);
  },
};

export const STRINGS: readonly Routine[] = [
  strict('||(text, text) -> text', concatenate),
  strict('||(text, anynonarray) -> text', CAST_AND_CONCATENATE),
  strict('||(anynonarray, text) -> text', CAST_AND_CONCATENATE),
  lenient(
    'concat(any...) -> text',
    ofPrinted((texts) => texts.join('')),
  ),
  lenient(
    'concat_ws(text, any...) -> text',
    ofPrinted(([separator, ...texts]) =>
      separator === null ? null : texts.filter((text) => text !== null).join(separator),
    ),
  ),
  lenient('format(text) -> text', ofPrinted(format)),
  lenient('format(text, any...) -> text', ofPrinted(format)),

  ...['length', 'char_length', 'character_length'].flatMap((name) => [
    strict(`${name}(text) -> integer`, lengthOf),
    strict(`${name}(bpchar) -> integer`, (text: string) => lengthOf(trimPadding(text))),
  ]),
  ...['text', 'bpchar'].map((type) => strict(`octet_length(${type}) -> integer`, utf8Length)),
  strict('bit_length(text) -> integer', (text: string) => 8 * utf8Length(text)),

  strict('lower(text) -> text', lower),
  strict('upper(text) -> text', upper),
  strict('initcap(text) -> text', (text: string) => lower(text).replace(/(?<![\p{L}\p{N}])\p{L}/gu, upper)),

  ...['substring', 'substr'].flatMap((name) => [
    strict(`${name}(text, integer) -> text`, substring),
    strict(`${name}(text, integer, integer) -> text`, substring),
  ]),
  strict('left(text, integer) -> text', (text: string, count: number) => sliceText(text, 0, count)),
  strict('right(text, integer) -> text', (text: string, count: number) =>
    count === 0 ? '' : sliceText(text, -count),
  ),
  strict('overlay(text, text, integer) -> text', overlay),
  strict('overlay(text, text, integer, integer) -> text', overlay),
  ...['position', 'strpos'].map((name) => strict(`${name}(text, text) -> integer`, position)),
  ...['starts_with', '^@'].map((name) =>
    strict(`${name}(text, text) -> boolean`, (text: string, prefix: string) => text.startsWith(prefix)),
  ),
  strict('split_part(text, text, integer) -> text', splitPart),

  ...trimmer('btrim', true, true),
  ...trimmer('ltrim', true, false),
  ...trimmer('rtrim', false, true),
  ...padder('lpad', (text, padding) => padding + text),
  ...padder('rpad', (text, padding) => text + padding),
  strict('repeat(text, integer) -> text', (text: string, count: number) =>
    allowedLength(count * text.length) ? text.repeat(count) : '',
  ),
  strict('replace(text, text, text) -> text', (text: string, from: string, to: string) =>
    from === '' ? text : text.split(from).join(to),
  ),
  strict('translate(text, text, text) -> text', translate),
  strict('reverse(text) -> text', (text: string) => [...text].reverse().join('')),

  strict('ascii(text) -> integer', (text: string) => text.codePointAt(0) ?? 0),
  strict('chr(integer) -> text', chr),
  strict('md5(text) -> text', md5),
  strict('to_hex(integer) -> text', (value: number) => (value >>> 0).toString(16)),
  strict('to_hex(bigint) -> text', (value: Int64) => BigInt.asUintN(64, BigInt(value)).toString(16)),
  strict('quote_literal(text) -> text', quoteNullable),
  lenient('quote_nullable(text) -> text', quoteNullable),
];

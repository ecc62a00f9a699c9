/** A wire's value as the timeline writes it and a learner types it: `7`, `+1 (ada, 30) −2 (bo, NULL)` or `∅`. */
import { DataError } from '../algebra/errors.js';
import type { Json } from '../algebra/json.js';
import type { Row } from '../algebra/row-map.js';
import { formatValue, parseValue, readValue } from '../algebra/sql/index.js';
import type { WireType } from '../algebra/wire-type.js';
import { exact, ZSet } from '../algebra/zset.js';

const NOTHING = /^(∅|0|nothing|none|empty|no rows|no change|\{\s*\})$/i;
const WEIGHT = /^[\s,;]*([+−–-]?)\s*(\d*)\s*\(/;
/** A value in quotes or a bare one, and the mark that ends it. */
const CELL = /^\s*(?:'((?:[^']|'')*)'\s*|"([^"]*)"\s*|([^,()]*))([,)])/;
const LONGEST_TEXT = 10_000;

function withPlainMinus(text: string): string {
  return text.replace(/^[−–]/, '-');
}

export function integerIn(text: string): number | undefined {
  const plain = withPlainMinus(text.trim()).replace(/\s|,(?=\d{3})/g, '');
  return /^[+-]?\d+$/.test(plain) ? exact(Number(plain)) : undefined;
}

function malformed({ columns }: WireType): DataError {
  const row = columns.map(({ name }) => name).join(', ');
  return new DataError(`Write each row after its weight, as in +1 (${row}), or write “nothing”`);
}

/** From just after a row's opening bracket. Gives the text after its closing one as well. */
function takeRow(text: string, type: WireType): [row: Row, rest: string] {
  const { columns } = type;
  const cells: (string | null)[] = [];
  let [rest, mark] = [text, ','];
  while (mark === ',') {
    const [taken, single, double, unquoted = '', end] = CELL.exec(rest) ?? [];
    if (taken === undefined) throw malformed(type);
    const bare = /^null$/i.test(unquoted.trim()) ? null : withPlainMinus(unquoted.trim());
    cells.push(single?.replaceAll("''", "'") ?? double ?? bare);
    [rest, mark] = [rest.slice(taken.length), end!];
  }
  if (columns.length === 0 && cells.join() === '') return [[], rest];
  if (cells.length !== columns.length)
    throw new DataError(
      `(${cells.join(', ')}) does not fit the columns (${columns.map(({ name }) => name).join(', ')})`,
    );
  return [cells.map((cell, i) => (cell === null ? null : parseValue(cell, columns[i]!.type))), rest];
}

/** The values between a row's brackets. */
export function readRow(text: string, type: WireType): Row {
  return takeRow(`${text})`, type)[0];
}

/** A row without a weight has +1, and repeats are summed. */
export function readNotation(written: string, type: WireType): ZSet {
  if (written.length > LONGEST_TEXT) throw new DataError('This is too long for a value');
  if (type.kind === 'integer') {
    const integer = integerIn(written);
    if (integer === undefined) throw new DataError('This wire carries a whole number, such as 4 or -2');
    return ZSet.ofInteger(integer);
  }
  const value = new ZSet();
  let text = written.trim();
  if (NOTHING.test(text)) return value;
  do {
    const [opening, sign, digits] = WEIGHT.exec(text) ?? [];
    if (opening === undefined) throw malformed(type);
    const [row, rest] = takeRow(text.slice(opening.length), type);
    value.add(row, integerIn(`${sign}${digits || 1}`)!);
    text = rest;
  } while (/[^\s,;]/.test(text));
  return value;
}

type Pair = readonly [row: readonly Json[], rest: Json];

function cellText(json: Json, type: WireType['columns'][number]['type']): string {
  if (json === null) return 'NULL';
  const text = formatValue(readValue(json, type), type);
  return /^(null)?$|^[\s'"−–]|\s$|[(),]/i.test(text) ? `'${text.replaceAll("'", "''")}'` : text;
}

/** From the JSON form. Within `depth` scopes, a value is a list with one for each iteration. */
export function writeNotation(value: Json, type: WireType, depth = 0): string {
  if (depth > 0)
    return `[${(value as Json[]).map((part) => writeNotation(part, type, depth - 1)).join('; ')}]`;
  if (type.kind === 'integer') return String(value).replace('-', '−');
  const listed = value as unknown as readonly Pair[];
  const pairs =
    type.kind === 'indexed'
      ? listed.flatMap(([key, group]) =>
          (group as unknown as Pair[]).map(([row, w]): Pair => [[...key, ...row], w]),
        )
      : listed;
  const terms = pairs.map(([row, weight]) => {
    const cells = row.map((cell, i) => cellText(cell, type.columns[i]!.type));
    return `${(weight as number) < 0 ? '−' : '+'}${Math.abs(weight as number)} (${cells.join(', ')})`;
  });
  return terms.join(' ') || '∅';
}

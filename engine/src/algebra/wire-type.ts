/** What a wire carries, and how its values read and write as JSON. */
import { DataError } from './errors.js';
import type { Json } from './json.js';
import type { Row } from './row-map.js';
import { asItIs } from './sql/json-form.js';
import { formatValue, printType, valueReader, valueWriter, type Column } from './sql/index.js';
import { Terms } from './terms.js';
import { compareLists, rowBuffer, type Value } from './value.js';
import { exact, integerOf, ZSet, type Collection } from './zset.js';

export interface WireType {
  readonly kind: 'integer' | 'zset' | 'indexed';
  /** None for an integer. The key columns of an indexed Z-set come first. */
  readonly columns: readonly Column[];
  /** How many columns are the key; 0 unless indexed. */
  readonly keys: number;
}

export const INTEGER_WIRE: WireType = { kind: 'integer', columns: [], keys: 0 };

export function zsetOf(columns: readonly Column[]): WireType {
  return { kind: 'zset', columns, keys: 0 };
}

export function describeWireType({ kind, columns, keys }: WireType): string {
  if (kind === 'integer') return 'an integer';
  const list = (some: readonly Column[]): string =>
    `(${some.map(({ name, type }) => `${name} ${printType(type)}`).join(', ')})`;
  if (kind === 'zset') return `rows ${list(columns)}`;
  return `groups ${list(columns.slice(0, keys))} → ${list(columns.slice(keys))}`;
}

export function describeRow(row: Row, columns: readonly Column[]): string {
  return `(${columns.map(({ type }, i) => formatValue(row[i] as Value, type)).join(', ')})`;
}

function quote(json: unknown): string {
  const text = typeof json === 'bigint' ? String(json) : (JSON.stringify(json) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

function readInteger(json: unknown, what: string): number {
  if (typeof json === 'number' && (json | 0) === json) return json | 0;
  if (!Number.isInteger(json)) throw new DataError(`${what} must be a whole number, not ${quote(json)}`);
  return exact(json as number);
}

/** Reads the JSON form of an integer or a Z-set: rows in any order, repeats summed. */
export function wireReader({ kind, columns }: WireType): (json: unknown) => Collection {
  if (kind === 'integer') return (json) => ZSet.ofInteger(readInteger(json, 'the value'));
  const readers = columns.map(({ type }) => valueReader(type));
  const takesInt32 = columns.map(({ type }) => type.name === 'integer' || type.name === 'bigint');
  const row = rowBuffer();
  return (json) => {
    if (!Array.isArray(json))
      throw new DataError(`expected a list of [row, weight] pairs, not ${quote(json)}`);
    const terms = new Terms(json.length);
    let position = 0;
    let column = -1;
    try {
      for (; position < json.length; position++) {
        const pair: unknown = json[position];
        if (!Array.isArray(pair) || pair.length !== 2 || !Array.isArray(pair[0])) {
          throw new DataError(`expected [row, weight], not ${quote(pair)}`);
        }
        const cells = pair[0] as Json[];
        if (cells.length !== readers.length) {
          throw new DataError(`${quote(cells)} has ${cells.length} values for ${readers.length} columns`);
        }
        for (column = 0; column < cells.length; column++) {
          const cell = cells[column] as Json;
          const isInt32 = typeof cell === 'number' && (cell | 0) === cell && takesInt32[column] === true;
          row[column] = isInt32 ? cell | 0 : readers[column]!(cell);
        }
        column = -1;
        terms.add(row, readInteger(pair[1], 'the weight'));
      }
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const place = column < 0 ? '' : `, column "${columns[column]!.name}"`;
      throw new DataError(`row ${position + 1}${place}: ${error.message}`);
    }
    return terms.finish();
  };
}

export function rowWriter(columns: readonly Column[]): (row: Row) => Json[] {
  const writers = columns.map(({ type }) => valueWriter(type));
  const isOwnForm = writers.map((write) => write === asItIs);
  return (row) => {
    const cells = new Array<Json>(writers.length);
    for (let i = 0; i < cells.length; i++)
      cells[i] = isOwnForm[i] === true ? (row[i] as Json) : writers[i]!(row[i] as Value);
    return cells;
  };
}

/** Writes the JSON form of a wire's value. An indexed Z-set is always sorted, which brings its groups together. */
export function wireWriter(type: WireType, sorted: boolean): (value: Collection) => Json {
  if (type.kind === 'integer') return integerOf;
  const write = rowWriter(type.columns);
  if (type.kind === 'zset') {
    if (sorted)
      return (value) =>
        value
          .toZSet()
          .sorted()
          .map(([row, weight]) => [write(row), weight]);
    const buffer = rowBuffer();
    return (value) => {
      const terms = value.collected();
      const pairs = new Array<Json>(terms.size);
      for (let i = 0; i < pairs.length; i++) pairs[i] = [write(terms.peek(i, buffer)), terms.weightOf(i)];
      return pairs;
    };
  }
  return (value) => {
    const groups: [Json[], Json[]][] = [];
    let key: Row | undefined;
    for (const [row, weight] of value.toZSet().sorted()) {
      const cells = write(row);
      const next = row.slice(0, type.keys);
      if (key === undefined || compareLists(key, next) !== 0) groups.push([cells.slice(0, type.keys), []]);
      key = next;
      groups.at(-1)![1].push([cells.slice(type.keys), weight]);
    }
    return groups;
  };
}

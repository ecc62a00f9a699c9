/** What one record of a JSON file says: a plain row, or a change in one of Feldera's or Debezium's envelopes. */
import type { Action, Format } from '../listing.js';
import { refuse } from '../options.js';
import { memberOf, unquoted, type JsonScanner, type JsonValue } from './scanner.js';

export interface Image {
  readonly row: JsonValue;
  readonly weight?: number;
  readonly action?: Action;
}

export interface Change {
  readonly format: Format;
  readonly images: readonly Image[];
  /** Debezium's. */
  readonly schema?: JsonValue;
  readonly table?: string;
  readonly transaction?: string;
}

const SIGNS = new Map([
  ['insert', 1],
  ['delete', -1],
]);

function weightOf(value: JsonValue, json: JsonScanner): number {
  const text = unquoted(json.textOf(value));
  if (/^[-+]?\d+(\.0+)?$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  const message = `A weight is a whole number within ±(2^53 − 1), but this is ${text.slice(0, 40)}.`;
  return refuse(message, json.placeOf(value.start));
}

function insertOrDelete({ keys, items }: JsonValue, json: JsonScanner): Change {
  const images = items!.flatMap((row, i): Image[] => {
    const weight = SIGNS.get(keys![i]!.toLowerCase());
    if (weight !== undefined) return json.textOf(row) === 'null' ? [] : [{ row, weight }];
    return refuse(
      `A change holds "insert" or "delete" and no other key, but this has "${keys![i]}".`,
      json.placeOf(row.start),
    );
  });
  return { format: 'Feldera changes', images };
}

function debezium(event: JsonValue, schema: JsonValue | undefined, json: JsonScanner): Change {
  const present = (...path: string[]): JsonValue | undefined => {
    const value = path.reduce<JsonValue | undefined>((outer, key) => outer && memberOf(outer, key), event);
    return value && json.textOf(value) !== 'null' ? value : undefined;
  };
  const textAt = (...path: string[]): string | undefined => {
    const value = present(...path);
    return value && unquoted(json.textOf(value));
  };
  const op = textAt('op');
  const fail = (message: string): never => refuse(message, json.placeOf(event.start));
  const image = (key: string, action: Action): Image => ({
    row: present(key) ?? fail(`This "${op}" event has no row in "${key}".`),
    action,
  });
  const imagesOf = (): Image[] => {
    if (op === 'c' || op === 'r') return [image('after', 'after')];
    if (op === 'd') return [image('before', 'before')];
    if (op === 't') return [{ row: { ...event, keys: [], items: [] }, action: 'truncate' }];
    if (op === 'm') return [];
    if (op !== 'u') fail(`An event's "op" is c, r, u, d or t, but this is ${op?.slice(0, 40) ?? 'null'}.`);
    return present('before')
      ? [image('before', 'before'), image('after', 'after')]
      : [image('after', 'update')];
  };
  return {
    format: 'Debezium changes',
    images: imagesOf(),
    schema,
    table: textAt('source', 'table'),
    transaction: textAt('transaction', 'id') ?? textAt('source', 'txId') ?? textAt('source', 'gtid'),
  };
}

/** It has an `op`, and a row beside it. A truncation has no row, but then has nothing that is a column either. */
function isEvent(value: JsonValue, json: JsonScanner, isColumn: (key: string) => boolean): boolean {
  const op = memberOf(value, 'op');
  if (!op) return false;
  if (['before', 'after'].some((key) => memberOf(value, key)?.keys)) return true;
  const isOwn = (key: string): boolean => /^(op|before|after|source|transaction|message|ts_.s)$/.test(key);
  return /^"[crudtm]"$/.test(json.textOf(op)) && value.keys!.every((key) => isOwn(key) && !isColumn(key));
}

/** Undefined for a tombstone. A key that is a column of the table is data, whatever it is called. */
export function changeOf(
  record: JsonValue,
  json: JsonScanner,
  isColumn: (key: string) => boolean,
): Change | undefined {
  const { keys, items } = record;
  const isNull = (value: JsonValue): boolean => !value.items && json.textOf(value) === 'null';
  if (isNull(record)) return undefined;
  const plain: Change = { format: 'JSON', images: [{ row: record }] };
  if (!keys) {
    // [row, weight], as a circuit file writes it.
    const [row, weight] = items?.length === 2 ? items : [];
    const isPair = row?.items && !row.keys && /^-?\d+$/.test(json.textOf(weight!));
    return isPair ? { ...plain, images: [{ row, weight: weightOf(weight!, json) }] } : plain;
  }
  if (keys.every(isColumn)) return plain;

  const payload = memberOf(record, 'payload');
  const isWrapped = payload && keys.every((key) => key === 'payload' || key === 'schema');
  if (isWrapped && isNull(payload)) return undefined;
  const event = isWrapped ? payload : record;
  if (isEvent(event, json, isColumn))
    return debezium(event, isWrapped ? memberOf(record, 'schema') : undefined, json);

  if (keys.some((key, i) => items![i]!.items && SIGNS.has(key.toLowerCase()) && !isColumn(key)))
    return insertOrDelete(record, json);
  const [weight, row] = [memberOf(record, 'weight'), memberOf(record, 'data')];
  if (weight && row?.items && keys.length === 2 && !isColumn('data'))
    return { format: 'Feldera changes', images: [{ row, weight: weightOf(weight, json) }] };
  return plain;
}

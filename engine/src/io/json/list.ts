/** JSON, JSON Lines and change files as listings. All are a run of values, each a record or an array of records. */
import { looseName, nameCounter } from '../header.js';
import type { Format, Listing, TextRecord } from '../listing.js';
import { question, quotedList, refuse, type ReadOptions } from '../options.js';
import { changeOf, type Change } from './envelopes.js';
import { JsonRows } from './rows.js';
import { JsonScanner, memberOf, unquoted, type JsonValue } from './scanner.js';

/** An array of records, as against an array that is one row. */
const BATCH = /\[\s*(?:null\s*,\s*){0,100}(?:[[{\]]|null\s*\])/y;

/** Of several tables in one file: the one that the user named, or else the one named as the table that is fed. */
function chosenTable(tables: readonly string[], { table, into }: ReadOptions): string {
  const wanted = table ?? into?.name;
  const found = tables.find((name) => wanted !== undefined && looseName(name) === looseName(wanted));
  if (found !== undefined || (tables.length === 1 && table === undefined)) return found ?? tables[0]!;
  const answers = tables.slice(0, 20).map((name) => [name, name] as const);
  return refuse(`This file holds the tables ${quotedList(tables)}.`, {}, question('table', answers));
}

/** The rows in a file that is one object around them, such as {"count": 2, "orders": […]}. */
function wrappedRows(whole: JsonValue, options: ReadOptions): readonly JsonValue[] | undefined {
  const holdsRows = ({ items, keys }: JsonValue): boolean => !keys && Boolean(items?.[0]?.keys);
  const lists = whole.keys?.filter((_, i) => holdsRows(whole.items![i]!)) ?? [];
  return lists.length > 0 ? memberOf(whole, chosenTable(lists, options))!.items : undefined;
}

/** Gives each change with the number of its batch, and in the end how many batches there were. */
function readChanges(
  json: JsonScanner,
  names: readonly string[],
  options: ReadOptions,
  take: (change: Change, batch: number) => void,
): number {
  const columns = new Set(names.flatMap((name) => [name, looseName(name)]));
  const isColumn = (key: string): boolean =>
    columns.has(key) || (names.length > 0 && columns.has(looseName(key)));
  let format: Format | undefined;
  let batch = 0;
  const read = (record: JsonValue): void => {
    const change = changeOf(record, json, isColumn);
    if (!change) return;
    if ((format ??= change.format) !== change.format)
      refuse(
        `This record is not of the same kind as those before it (${format}).`,
        json.placeOf(record.start),
      );
    take(change, batch);
  };
  for (; json.peek() !== undefined; batch++, json.take(',')) {
    BATCH.lastIndex = json.at;
    if (BATCH.test(json.text)) {
      for (const record of json.elements()) read(record);
      continue;
    }
    const value = json.value();
    const isWhole = batch === 0 && json.peek() === undefined;
    if (isWhole && unquoted(json.textOf(memberOf(value, 'format') ?? { start: 0, end: 0 })) === 'deltaboard')
      refuse('This is a circuit, not a data file.');
    const isRow =
      !isWhole || value.keys?.every((key, i) => isColumn(key) || !value.items![i]!.items?.[0]?.keys);
    (isRow ? [value] : (wrappedRows(value, options) ?? [value])).forEach(read);
  }
  return batch;
}

/** Rows that are arrays may start with one of names. */
function headerOf(
  first: TextRecord | undefined,
  names: readonly string[],
  told?: string,
): TextRecord | undefined {
  if (!first || told === 'no' || !first.cells.every((cell) => cell?.startsWith('"'))) return undefined;
  const header = { line: 1, cells: first.cells.map((cell) => unquoted(cell!)) };
  return told || names.length === 0 || nameCounter(names)(header) > 0 ? header : undefined;
}

interface Part {
  readonly rows: JsonRows;
  transaction?: string;
  transactions: number;
}

export function listJson(text: string, names: readonly string[], options: ReadOptions): Listing {
  const json = new JsonScanner(text);
  const newPart = (): Part => ({ rows: new JsonRows(json), transactions: 0 });
  const parts = new Map<string, Part>();
  let format: Format = 'JSON';
  const arrays = readChanges(json, names, options, (change, batch) => {
    const { table = parts.keys().next().value ?? '', transaction, images } = change;
    format = change.format;
    if (images.length === 0) return;
    if (!parts.has(table)) parts.set(table, newPart());
    const part = parts.get(table)!;
    if (transaction !== undefined && transaction !== part.transaction) part.transactions++;
    part.transaction = transaction;
    part.rows.add(change, part.transactions > 0 ? part.transactions - 1 : batch);
  });

  const tables = [...parts.keys()];
  const { rows, transactions } =
    parts.get(tables.length > 1 ? chosenTable(tables, options) : tables[0]!) ?? newPart();
  const { records, keys, isKeyed = true } = rows;
  const placeOf = rows.placeOf.bind(rows);
  const listing = { format, syntax: 'json', batches: transactions || arrays, isKeyed, placeOf } as const;
  if (isKeyed) return { ...listing, header: { line: 1, cells: keys }, body: records };
  const header = records[0]!.weight === undefined ? headerOf(records[0], names, options.header) : undefined;
  return { ...listing, header, body: records.slice(header ? 1 : 0) };
}

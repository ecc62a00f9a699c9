/**
 * The one reader of data files: text to a listing, its columns to fields, its cells to values, its rows to ticks.
 * It gives every row or none: the first fault throws, with its line and column.
 */
import type { Json } from '../algebra/json.js';
import { BIGINT, NUMERIC, printType, TEXT, type Column, type SqlType } from '../algebra/sql/index.js';
import type { ColumnDeclaration } from '../operators/node.js';
import { cellReader, convertCells, standardizer, type CellColumn, type TypedField } from './columns.js';
import { checkWidths, listDelimited, listFacts } from './delimited.js';
import { eventReader } from './events.js';
import { checkFields, doubtHeader, doubtWeight } from './field-checks.js';
import {
  assignFields,
  correctionOf,
  fieldNamed,
  parsedType,
  suggestedType,
  type Declared,
  type Field,
} from './fields.js';
import { narrowNumberType } from './infer.js';
import { listJson } from './json/list.js';
import type { DataRecord, Listing } from './listing.js';
import { Doubt, question, refuse, type Answers, type ReadOptions, type WeightedRow } from './options.js';
import { schedule, type ValueColumn } from './spread.js';

export interface Table {
  readonly columns: ColumnDeclaration[];
  /** In the file's order. */
  readonly rows: WeightedRow[];
  /** The same rows, from the first tick that is fed. */
  readonly ticks: WeightedRow[][];
  /** The table's columns that no row of a JSON file has a key for. They are NULL. */
  readonly absent: string[];
}

/** Where the name leaves it open, the text shows it. */
export function formatOfName(fileName: string): Answers['format'] {
  if (/\.facts$/i.test(fileName)) return 'facts';
  return /\.(jsonl?|ndjson)$/i.test(fileName) ? 'json' : undefined;
}

/** Lines that are dropped stay as empty lines. */
function withoutWrapping(source: string): string {
  const text = source.replace(/^\uFEFF+/, '');
  const isFenced = text.startsWith('```') && text.trimEnd().endsWith('\n```');
  return isFenced ? text.slice(text.indexOf('\n'), text.lastIndexOf('```')) : text;
}

const JSON_START = /^\s*(\{\s*["}]|\[\s*([[{\]"\d-]|null|true|false)|null\s*[[{])/;

export function listData(source: string, declared: Declared, options: ReadOptions): Listing {
  const text = withoutWrapping(source);
  const renamed = options.corrections?.map(({ of }) => of).filter((of) => typeof of === 'string') ?? [];
  const names = [...(declared?.map(({ name }) => name) ?? []), ...renamed];
  const format = options.format ?? (JSON_START.test(text) ? 'json' : 'csv');
  if (format === 'facts') return listFacts(text);
  return format === 'json' ? listJson(text, names, options) : listDelimited(text, names, options);
}

/** A type that is only suggested is `NUMERIC` itself for any numbers, until their spelling is settled. */
export function typeFields(listing: Listing, declared: Declared, options: ReadOptions): TypedField[] {
  const fields = assignFields(listing, declared, options);
  const { spread } = options;
  const ordering = typeof spread === 'object' && 'column' in spread && fieldNamed(fields, spread.column);
  const typeOf = (field: Field): SqlType => {
    const { use, name, position } = field;
    if (use === 'weight' || use === 'tick') return BIGINT;
    if (use === 'none' && field !== ordering) return TEXT;
    const type =
      declared?.find((column) => column.name === name)?.type ?? correctionOf(fields, field, options)?.type;
    return type === undefined ? suggestedType(listing, position, options) : parsedType({ name, type });
  };
  return fields.map((field) => ({ ...field, type: typeOf(field) }));
}

function readWeights(listing: Listing, column: CellColumn): Json[] {
  const read = cellReader(BIGINT);
  const cells = column.cells.map((cell) => cell ?? '');
  return convertCells(listing, { ...column, cells }, (text) => {
    const weight = /^[-+]?\d{1,16}(\.0+)?$/.test(text) ? read(text) : undefined;
    if (typeof weight === 'number') return weight;
    const message = `a row's weight is a whole number within ±(2^53 − 1), but this is "${text}".`;
    throw new Doubt(message, question('weight', [['none', 'The column does not count copies']]));
  });
}

function readValues(listing: Listing, fields: readonly TypedField[], options: ReadOptions): ValueColumn[] {
  const standardize = standardizer(listing, fields, options);
  return fields.map((field) => {
    const { cells } = standardize(field);
    const column = { ...field, cells, type: field.type === NUMERIC ? narrowNumberType(cells) : field.type };
    const values =
      field.use === 'weight'
        ? readWeights(listing, column)
        : convertCells(listing, column, cellReader(column.type));
    return { ...field, type: column.type, values };
  });
}

export function tabulate(
  listing: Listing,
  fields: readonly TypedField[],
  declared: Declared,
  options: ReadOptions,
): Table {
  checkFields(listing, fields, declared, options);
  if (!listing.isKeyed) checkWidths(listing);
  if (!declared) {
    doubtHeader(
      listing,
      fields.filter(({ type }) => type !== TEXT),
      options,
    );
    doubtWeight(listing, fields, options);
  }
  const { spread = 'one' } = options;
  const ordering =
    typeof spread === 'object' && 'column' in spread
      ? fieldNamed(fields, spread.column)
      : fields.find(({ use }) => use === 'tick');
  const read = readValues(
    listing,
    fields.filter((field) => field.use !== 'none' || field === ordering),
    options,
  );
  const fed = read.filter(({ use }) => use === 'column');
  const sources = declared?.map(({ name }) => fed.find((column) => column.name === name)) ?? fed;
  const columns: readonly Column[] =
    declared?.map((column) => ({ name: column.name, type: parsedType(column) })) ?? fed;
  const weights = read.find(({ use }) => use === 'weight')?.values;
  const plan = schedule(
    listing,
    spread,
    read.find(({ position }) => position === ordering?.position),
  );

  const isGiven = ({ cells }: DataRecord, column: number): boolean =>
    cells[sources[column]?.position ?? -1] !== undefined;
  const readEvent = listing.format === 'Debezium changes' && eventReader(listing, columns, isGiven, options);
  const rows: WeightedRow[] = [];
  const ticks = Array.from({ length: plan.ticks }, (): WeightedRow[] => []);
  listing.body.forEach((record, i) => {
    const row = sources.map((source) => source?.values[i] ?? null);
    const weight = (record.weight ?? 1) * ((weights?.[i] as number | undefined) ?? 1);
    if (!Number.isSafeInteger(weight)) refuse('This weight is beyond ±(2^53 − 1).', listing.placeOf(record));
    for (const change of readEvent ? readEvent(record, row) : weight === 0 ? [] : [[row, weight] as const]) {
      rows.push(change);
      ticks[plan.tickOf(i)]!.push(change);
    }
  });
  return {
    columns: declared ? [...declared] : columns.map(({ name, type }) => ({ name, type: printType(type) })),
    rows,
    ticks,
    absent: rows.length > 0 ? columns.filter((_, i) => !sources[i]).map(({ name }) => name) : [],
  };
}

/** With `declared` columns, matches them to the file's by name. Without, infers a type for each of the file's. */
export function readTable(text: string, declared?: Declared, options: ReadOptions = {}): Table {
  const listing = listData(text, declared, options);
  return tabulate(listing, typeFields(listing, declared, options), declared, options);
}

/** A file as a user sees it before loading it: its columns even where its rows cannot be read, so that they can be corrected. */
import { NUMERIC, parseType, printType } from '../algebra/sql/index.js';
import { CircuitError, describeDiagnostic } from '../circuit/diagnostic.js';
import type { TypedField } from './columns.js';
import { decodeText } from './decode.js';
import { textsAt, type Declared, type Field } from './fields.js';
import { fitsTable } from './held-rows.js';
import { narrowNumberType } from './infer.js';
import type { Cell, Format, Listing } from './listing.js';
import { OpenQuestion, type Question, type ReadOptions, type WeightedRow } from './options.js';
import { listData, tabulate, typeFields, type Table } from './table.js';

const SAMPLED_ROWS = 6;
const SAMPLED_CHARACTERS = 200;

export interface PreviewField extends Field {
  readonly type: string;
  /** The first cells: as they are read, or as the file has them where they are not. */
  readonly samples: readonly Cell[];
}

export interface Preview {
  readonly format?: Format;
  readonly batches?: number;
  readonly fields: readonly PreviewField[];
  /** The weights of the first rows, where no column shows them. */
  readonly weights?: readonly number[];
  /** Either a table or a problem. */
  readonly table?: Table;
  readonly problem?: string;
  readonly question?: Question;
  /** For a new source: whether it can be a table, which never holds a negative weight. */
  readonly fitsTable?: boolean;
}

function previewOf(listing: Listing, fields: readonly TypedField[], table?: Table): Preview {
  const { format, batches, body } = listing;
  // Where records do not each give one row, a cell that is left out has no row to stand beside.
  const isAligned = !table || table.rows.length === body.length;
  const first = { ...listing, body: body.slice(0, isAligned ? SAMPLED_ROWS : 0) };
  const rows = table?.rows.slice(0, SAMPLED_ROWS);
  const isChanges = body[0]?.weight !== undefined || body[0]?.action !== undefined;
  const preview = (field: TypedField): PreviewField => {
    const { use, name, type, position } = field;
    const index = use === 'column' ? (table?.columns.findIndex((column) => column.name === name) ?? -1) : -1;
    const cellOf = ([row]: WeightedRow): Cell => {
      const value = row[index] ?? null;
      return value === null || typeof value === 'string' ? value : JSON.stringify(value);
    };
    const samples = index < 0 ? textsAt(first, position) : rows!.map(cellOf);
    return {
      ...field,
      type:
        table?.columns[index]?.type ??
        printType(type === NUMERIC ? narrowNumberType(textsAt(listing, position)) : type),
      samples: samples.map((cell) => cell && cell.slice(0, SAMPLED_CHARACTERS)),
    };
  };
  const weights = isChanges || !isAligned ? rows?.map(([, weight]) => weight) : undefined;
  return { format, batches, fields: fields.map(preview), weights, table };
}

/** `heldRows` is asked for only where the file needs the rows that the table already has. */
export async function previewData(
  bytes: ArrayBuffer,
  declared: Declared,
  options: ReadOptions,
  heldRows: () => Promise<readonly WeightedRow[]>,
): Promise<Preview> {
  let found: { listing: Listing; fields: readonly TypedField[] } | undefined;
  try {
    const listing = listData(decodeText(bytes, options.encoding), declared, options);
    found = { listing, fields: typeFields(listing, declared, options) };
    const needsRows = options.into && listing.format === 'Debezium changes';
    const into = needsRows ? { ...options.into!, held: await heldRows() } : options.into;
    const table = tabulate(listing, found.fields, declared, { ...options, into });
    const fits =
      !declared &&
      fitsTable(
        table.columns.map(({ type }) => parseType(type)),
        table.ticks,
      );
    return { ...previewOf(listing, found.fields, table), fitsTable: fits };
  } catch (error) {
    if (!(error instanceof CircuitError)) throw error;
    return {
      ...(found ? previewOf(found.listing, found.fields) : { fields: [] }),
      problem: describeDiagnostic(error.diagnostics[0]!),
      question: error instanceof OpenQuestion ? error.question : undefined,
    };
  }
}

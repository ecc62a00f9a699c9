/** The one reader of CSV and TSV. It gives every row or none: the first fault throws, with its line and column. */
import { ExpressionError } from '../algebra/errors.js';
import type { Json } from '../algebra/json.js';
import { NUMERIC, parseType, printType, TEXT, type SqlType } from '../algebra/sql/index.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { ColumnDeclaration } from '../operators/node.js';
import { readColumn, respellColumns, type CellColumn } from './columns.js';
import { checkWidths, discoverHeader, matchHeader, nameCounter, type Header } from './header.js';
import { inferType, narrowNumberType } from './infer.js';
import { DECIMAL_COMMA, DECIMAL_POINT } from './number-spelling.js';
import { isBlank, readSheet } from './records.js';

export interface Table {
  readonly columns: ColumnDeclaration[];
  /** In the file's order, each with weight 1. */
  readonly rows: [row: Json[], weight: number][];
}

function declaredType({ name, type }: ColumnDeclaration): SqlType {
  try {
    return parseType(type);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    throw CircuitError.of({ message: `Column "${name}" cannot be read: ${error.message}.` });
  }
}

/** A header that reads as one more row of every typed column is a row. Years are common names, though. */
function refuseMissingHeader({ record }: Header, columns: readonly CellColumn[]): void {
  const names = columns
    .filter(({ type }) => type !== TEXT)
    .map(({ position }) => record.cells[position] ?? '');
  const isValue = (name: string): boolean => !/^(19|20)\d\d$/.test(name) && inferType([name]) !== TEXT;
  if (names.length > 0 && names.every(isValue)) {
    const message = 'This line holds values, not column names. Add a header above it.';
    throw CircuitError.of({ message, line: record.line });
  }
}

/** A last row that is labelled as a total, and is the sum of a column, would count everything twice. */
function refuseTotalRow({ body }: Header): void {
  const last = body.at(-1);
  const label = last?.cells.find((cell) => !isBlank(cell)) ?? '';
  if (!last || !/^((grand |sub)?totals?|sum):?$/i.test(label.trim())) return;
  const isSum = (position: number): boolean =>
    [DECIMAL_POINT, DECIMAL_COMMA].some((read) => {
      const numbers = body.map(({ cells }) => Number(read(cells[position] ?? '0')));
      const total = numbers.pop()!;
      return total !== 0 && Math.abs(numbers.reduce((a, b) => a + b, 0) / total - 1) < 1e-6;
    });
  if (last.cells.some((_, position) => isSum(position))) {
    throw CircuitError.of({ message: 'This row totals the rows above it. Remove it.', line: last.line });
  }
}

/** With `declared` columns, matches them to the header by name. Without, infers a type for each column. */
export function readTable(text: string, declared?: readonly ColumnDeclaration[]): Table {
  if (/^\s*(\[\s*[[{]|\{\s*")/.test(text))
    throw CircuitError.of({ message: 'This is JSON, not CSV or TSV.' });
  const names = declared?.map(({ name }) => name);
  const { separator, records } = readSheet(text, nameCounter(names ?? []));
  if (records.length === 0)
    throw CircuitError.of({ message: 'The file is empty: it has not even a header.' });
  const header = names ? matchHeader(records, names) : discoverHeader(records);
  checkWidths(header, separator);
  refuseTotalRow(header);

  const written = header.fields.map((field, i): CellColumn => {
    const cells = header.body.map((record) => record.cells[field.position] ?? null);
    const type = declared ? declaredType(declared[i]!) : inferType(cells);
    return { ...field, type, records: header.body, cells };
  });
  if (!declared) refuseMissingHeader(header, written);
  const columns = respellColumns(written, separator).map((column) =>
    !declared && column.type === NUMERIC ? { ...column, type: narrowNumberType(column.cells) } : column,
  );

  const values = columns.map(readColumn);
  return {
    columns: declared ? [...declared] : columns.map(({ name, type }) => ({ name, type: printType(type) })),
    rows: header.body.map((_, row) => [values.map((column) => column[row] as Json), 1]),
  };
}

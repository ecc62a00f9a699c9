/** Columns of cells to columns of values, in the JSON form of a tick's entry. */
import { DataError } from '../algebra/errors.js';
import type { Json } from '../algebra/json.js';
import { isIntegerType, isNumericType, parseValue, valueWriter, type SqlType } from '../algebra/sql/index.js';
import { CircuitError } from '../circuit/diagnostic.js';
import { checkMoment, DATE_SPELLING, isMomentType } from './date-spelling.js';
import type { Field } from './header.js';
import { NUMBER_SPELLING, usualNumberConvention } from './number-spelling.js';
import type { Cell, TextRecord } from './records.js';
import { respell, shownConvention, type Spelling } from './spelling.js';

export interface CellColumn extends Field {
  readonly type: SqlType;
  readonly records: readonly TextRecord[];
  /** One for each record. */
  readonly cells: readonly Cell[];
}

function spellingOf(type: SqlType): Spelling | undefined {
  if (isNumericType(type)) return NUMBER_SPELLING;
  return isMomentType(type) ? DATE_SPELLING : undefined;
}

/** Converts each cell that is not NULL, and names the one at fault. */
function convertCells<T>(column: CellColumn, convert: (text: string) => T): (T | null)[] {
  return column.cells.map((cell, row) => {
    try {
      return cell === null ? null : convert(cell);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const cause = error.message.length > 300 ? `${error.message.slice(0, 300)}…` : error.message;
      const place = { line: column.records[row]!.line, column: column.position + 1 };
      throw CircuitError.of({ ...place, message: `In "${column.name}", ${cause}` });
    }
  });
}

/** Puts every column in PostgreSQL's input syntax. Only text can be empty or padded: elsewhere `""` is NULL. */
export function respellColumns(columns: readonly CellColumn[], separator: string): CellColumn[] {
  const spellings = columns.map(({ type }) => spellingOf(type));
  const shown = columns.map(({ cells }, i) => spellings[i] && shownConvention(spellings[i], cells));
  return columns.map((column, i) => {
    const { type, cells } = column;
    if (['text', 'varchar', 'char'].includes(type.name)) return column;
    const spelling = spellings[i];
    if (!spelling) return { ...column, cells: cells.map((cell) => cell?.trim() || null) };

    const inFile = spelling.conventions.filter((convention) => shown.includes(convention));
    let convention = shown[i] ?? (inFile.length === 1 ? inFile[0] : undefined);
    if (isNumericType(type)) convention ??= usualNumberConvention(cells, isIntegerType(type), separator);
    const standard = (cell: string): Cell =>
      cell.trim() ? respell(cell.trim(), spelling, convention) : null;
    return { ...column, cells: convertCells(column, standard) };
  });
}

/** Spreadsheets and data frames write 12 as `12.0` or `1.2E+01`. The digits are moved, never rounded. */
function asWholeNumber(text: string): string {
  const parts = /^([-+]?\d+)(?=[.e])(?:\.(\d+))?(?:e\+?(\d\d?))?$/i.exec(text);
  if (!parts) return text;
  const [, whole, decimals = '', power = '0'] = parts;
  const digits = decimals.replace(/0+$/, '');
  // A long number in this form has been cut to a few digits by the spreadsheet.
  const isExact = digits.length <= Number(power) && (Number(power) < 11 || decimals.length >= Number(power));
  return isExact ? whole + digits.padEnd(Number(power), '0') : text;
}

export function readColumn(column: CellColumn): Json[] {
  const { type } = column;
  const write = valueWriter(type);
  const read = (text: string): Json => write(parseValue(text, type));
  if (isIntegerType(type)) return convertCells(column, (text) => read(asWholeNumber(text)));
  if (!isMomentType(type)) return convertCells(column, read);

  // Dates are slow to parse, and repeat.
  const known = new Map<string, Json>();
  return convertCells(column, (text) => {
    if (!known.has(text)) {
      checkMoment(text, type);
      known.set(text, read(text));
    }
    return known.get(text)!;
  });
}

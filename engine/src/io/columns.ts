/** Columns of cells to columns of values, in the JSON form of a tick's entry. */
import { DataError } from '../algebra/errors.js';
import type { Json } from '../algebra/json.js';
import { isIntegerType, isNumericType, parseValue, valueWriter, type SqlType } from '../algebra/sql/index.js';
import { typeCategory } from '../algebra/sql/types.js';
import { checkMoment, DATE_SPELLING, isMomentType, withFullYear } from './date-spelling.js';
import { withoutCount } from './epochs.js';
import type { Field } from './fields.js';
import { isJsonNumber, itemsOf, textsFor } from './json/cells.js';
import { cellsAt, type Cell, type Listing } from './listing.js';
import { NUMBER_SPELLING, ornamentRemover, usualNumberConvention } from './number-spelling.js';
import { Doubt, question, refuse, type Answers } from './options.js';
import { namedConvention, respell, shownConvention, type Convention, type Spelling } from './spelling.js';

export interface TypedField extends Field {
  readonly type: SqlType;
}

export interface CellColumn extends TypedField {
  /** One for each record. */
  readonly cells: readonly Cell[];
  /** Where the column may follow either of two conventions. */
  readonly spelling?: Spelling;
}

/** How databases dump a missing value. Where the column is not text, these can mean nothing else. */
const DUMPED_NULL = /^(|null|\\N)$/i;
/** A whole number, or a date that starts with its year. */
const STANDARD = /^-?\d+$|^\d{4}-/;
const MAYBE_NULL = /^(#?n\/?a|none|nil|nan|nat|[-–—.?])$/i;

/** Converts each cell that is not NULL, and names the one at fault. */
export function convertCells<T>(
  listing: Listing,
  column: CellColumn,
  convert: (text: string) => T,
): (T | null)[] {
  return column.cells.map((cell, row) => {
    try {
      return cell === null ? null : convert(cell);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const cause = error.message.length > 300 ? `${error.message.slice(0, 300)}…` : error.message;
      const isMissing = column.use === 'column' && MAYBE_NULL.test(cell!);
      const asked = isMissing ? question('null', [[cell!, `Read ${cell} as NULL`]]) : undefined;
      const place = listing.placeOf(listing.body[row]!, column.position);
      return refuse(
        `In "${column.name || column.heading}", ${cause}`,
        place,
        error instanceof Doubt ? error.question : asked,
      );
    }
  });
}

/** Takes a column from the file. Only text can be empty or padded: elsewhere `""` is NULL. */
function cellColumn(listing: Listing, field: TypedField, answers: Answers): CellColumn {
  const { type, position } = field;
  const written = cellsAt(listing, position);
  if (listing.syntax === 'exact') return { ...field, cells: written };
  const isJson = listing.syntax === 'json';
  const category = typeCategory(type.name);
  const cells = (isJson ? textsFor(written, type) : written).map((cell) => {
    if (cell === null || cell === answers.null) return null;
    if (category === 'string') return cell;
    const text = cell.trim();
    if (category === 'document') return text ? cell : null;
    return text.length <= 4 && DUMPED_NULL.test(text) ? null : text;
  });
  const spelled = (spelling: Spelling, prepare: (text: string) => string): CellColumn => ({
    ...field,
    cells: convertCells(listing, { ...field, cells }, prepare),
    spelling,
  });
  if (isNumericType(type) && !(isJson && written.some(isJsonNumber)))
    return spelled(NUMBER_SPELLING, ornamentRemover());
  if (!isMomentType(type)) return { ...field, cells };
  const epoch = listing.format === 'Debezium changes' && type.name === 'date' ? 'days' : answers.epoch;
  return spelled(DATE_SPELLING, (text) => withFullYear(withoutCount(text, epoch), answers.century));
}

/** Makes a reader of columns into PostgreSQL's input syntax. It keeps no cells, since a file may have many millions. */
export function standardizer(
  listing: Listing,
  fields: readonly TypedField[],
  answers: Answers,
): (field: TypedField) => CellColumn {
  let shownInFile: (Convention | undefined)[] | undefined;
  const shownIn = ({ spelling, cells }: CellColumn): Convention | undefined =>
    spelling && shownConvention(spelling, cells);
  const conventionOfFile = ({ conventions }: Spelling): Convention | undefined => {
    const shown = (shownInFile ??= fields.map((field) => shownIn(cellColumn(listing, field, answers))));
    const [one, rival] = conventions.filter((convention) => shown.includes(convention));
    return rival ? undefined : one;
  };
  return (field) => {
    const column = cellColumn(listing, field, answers);
    const { type, cells, spelling } = column;
    if (!spelling || cells.every((cell) => cell === null || STANDARD.test(cell))) return column;
    const convention =
      namedConvention(spelling, answers[spelling.topic]) ??
      shownIn(column) ??
      conventionOfFile(spelling) ??
      (isNumericType(type)
        ? usualNumberConvention(cells, isIntegerType(type), listing.separator)
        : undefined);
    return { ...column, cells: convertCells(listing, column, (text) => respell(text, spelling, convention)) };
  };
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

export function cellReader(type: SqlType): (text: string) => Json {
  const write = valueWriter(type);
  const read = (text: string): Json => write(parseValue(text, type));
  if (isIntegerType(type)) return (text) => read(asWholeNumber(text));
  if (type.element) {
    const readItem = cellReader(type.element);
    const readItems = (text: string): Json =>
      textsFor(itemsOf(text), type.element!).map((item) => (item === null ? null : readItem(item)));
    return (text) => (text[0] === '[' ? readItems(text) : read(text));
  }
  if (!isMomentType(type)) return read;

  // Dates are slow to parse, and repeat.
  const known = new Map<string, Json>();
  return (text) => {
    if (!known.has(text)) {
      checkMoment(text, type);
      known.set(text, read(text));
    }
    return known.get(text)!;
  };
}

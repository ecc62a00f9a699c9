/** What each column of a file is for. This never refuses what a user could put right while looking at the result. */
import { ExpressionError } from '../algebra/errors.js';
import { parseType, TEXT, type SqlType } from '../algebra/sql/index.js';
import type { ColumnDeclaration } from '../operators/node.js';
import { looseName } from './header.js';
import { inferType } from './infer.js';
import { inferJsonType } from './json/cells.js';
import { unquoted } from './json/scanner.js';
import { cellsAt, isBlank, type Cell, type Listing } from './listing.js';
import { quotedList, refuse, type Correction, type ReadOptions } from './options.js';

export interface Field {
  /** Which cell of each record. */
  readonly position: number;
  /** As the file has it, or `column1`, `column2`, … */
  readonly heading: string;
  /** It feeds the column `name`, or weighs the row, or numbers its tick. */
  readonly use: 'column' | 'weight' | 'tick' | 'none';
  readonly name: string;
}

export type Declared = readonly ColumnDeclaration[] | undefined;

/** The names with an underscore are for tables that have a `weight` or a `tick` of their own. */
const OWN_HEADINGS = { weight: ['_weight', 'mz_diff', 'weight'], tick: ['_tick', 'tick'] };

export function fieldNamed(fields: readonly Field[], name: string): Field {
  const field =
    fields.find(({ heading }) => heading === name) ??
    fields.find((other) => [other.heading, other.name].some((known) => looseName(known) === looseName(name)));
  return (
    field ??
    refuse(`The file has no column "${name}". It has ${quotedList(fields.map(({ heading }) => heading))}.`)
  );
}

export function textsAt(listing: Listing, position: number): Cell[] {
  const cells = cellsAt(listing, position);
  return listing.syntax === 'json' ? cells.map((cell) => cell && unquoted(cell)) : cells;
}

function headedFields(listing: Listing): Field[] {
  const { header, body } = listing;
  const headings = header?.cells ?? body[0]?.cells.map((_, i) => `column${i + 1}`) ?? [];
  return headings.flatMap((cell, position): Field[] => {
    const heading = cell?.trim() ?? '';
    const isEmpty = !heading && body.every(({ cells }) => isBlank(cells[position]));
    return isEmpty ? [] : [{ position, heading, use: 'none', name: '' }];
  });
}

/** `Order ID` becomes `order_id`, which an expression can use without quotes. Data frames leave row labels unnamed. */
function plainName({ heading, position }: Field): string {
  return (heading || (position === 0 ? 'label' : '')).toLowerCase().replace(/[\s-]+/g, '_');
}

/** By exact name, then by loose name, or without a header by position. */
function matchedNames(
  fields: readonly Field[],
  names: readonly string[],
  hasHeader: boolean,
): (string | undefined)[] {
  if (!hasHeader) return fields.map(({ position }) => names[position]);
  const headings = new Set(fields.map(({ heading }) => heading));
  const loose = new Map(names.filter((name) => !headings.has(name)).map((name) => [looseName(name), name]));
  return fields.map(({ heading }) => {
    if (names.includes(heading)) return heading;
    return /^_(weight|tick)$/.test(heading) ? undefined : loose.get(looseName(heading));
  });
}

export function correctionOf(
  fields: readonly Field[],
  field: Field,
  { corrections }: ReadOptions,
): Correction | undefined {
  return corrections?.findLast(
    ({ of }) => (typeof of === 'number' ? of : fieldNamed(fields, of).position) === field.position,
  );
}

/** The column of weights or of ticks that a file has without being asked. In a new table, it holds whole numbers. */
function ownField(
  listing: Listing,
  spare: readonly Field[],
  use: 'weight' | 'tick',
  isNew: boolean,
): Field | undefined {
  const [field] = OWN_HEADINGS[use].flatMap((name) =>
    spare.filter(({ heading }) => heading.toLowerCase() === name),
  );
  const isWhole = (text: Cell): boolean => /^[-+−]?\d+$/.test(text ?? '');
  return field && (!isNew || textsAt(listing, field.position).every(isWhole)) ? field : undefined;
}

export function assignFields(listing: Listing, declared: Declared, options: ReadOptions): Field[] {
  const headed = headedFields(listing);
  const corrected = headed.map((field) => correctionOf(headed, field, options)?.name);
  const names = declared?.map(({ name }) => name);
  const found = names ? matchedNames(headed, names, Boolean(listing.header)) : headed.map(plainName);
  const spare = headed.filter((_, i) => corrected[i] === undefined && (!names || found[i] === undefined));

  const { weight, spread } = options;
  const isPlain = listing.body[0]?.weight === undefined && !listing.body[0]?.action;
  let weights = weight === undefined && isPlain ? ownField(listing, spare, 'weight', !names) : undefined;
  if (weight !== undefined && weight !== 'none') weights = fieldNamed(headed, weight);
  const numbering = isPlain ? ownField(listing, spare, 'tick', !names) : undefined;
  const isByColumn = typeof spread === 'object' && 'column' in spread;
  const ticks = !spread || (isByColumn && numbering?.heading === spread.column) ? numbering : undefined;

  return headed.map((field, i): Field => {
    if (field === weights || field === ticks) return { ...field, use: field === weights ? 'weight' : 'tick' };
    const name = corrected[i] === undefined ? found[i] : corrected[i];
    const isTaken = names && corrected[i] === undefined && corrected.includes(name);
    return name === undefined || name === null || isTaken ? field : { ...field, use: 'column', name };
  });
}

export function parsedType({ name, type }: ColumnDeclaration): SqlType {
  try {
    return parseType(type);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    return refuse(`Column "${name}" cannot be read: ${error.message}.`);
  }
}

/** Any column of numbers is `numeric` here, as in `inferType`. */
export function suggestedType(listing: Listing, position: number, { null: missing }: ReadOptions): SqlType {
  const cells = cellsAt(listing, position);
  const given =
    missing === undefined ? cells : cells.filter((cell) => cell !== missing && cell !== `"${missing}"`);
  if (listing.syntax === 'json') return inferJsonType(given);
  const type = inferType(given);
  const isExact = (cell: Cell): boolean => /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(cell!);
  return listing.syntax === 'exact' && !cells.every(isExact) ? TEXT : type;
}

/** Whether a file's columns fit the table, and what they leave in doubt. */
import { TEXT } from '../algebra/sql/index.js';
import { textsAt, type Declared, type Field } from './fields.js';
import { nameCounter } from './header.js';
import { inferType } from './infer.js';
import type { Listing } from './listing.js';
import { question, quotedList, refuse, type Place, type ReadOptions } from './options.js';

const NO_HEADER = question('header', [['no', 'There is no header: take the columns in order']]);

/** A header that reads as one more row of every typed column may be a row. Years are common names, though. */
export function doubtHeader(
  { header, isKeyed }: Listing,
  typed: readonly Field[],
  options: ReadOptions,
): void {
  const isValue = ({ heading }: Field): boolean =>
    !/^(19|20)\d\d$/.test(heading) && inferType([heading]) !== TEXT;
  if (!header || isKeyed || options.header || typed.length === 0 || !typed.every(isValue)) return;
  const answers = [...NO_HEADER.answers, { value: 'yes', label: 'These are the names' }];
  refuse(
    'This line seems to hold values, not column names.',
    { line: header.line },
    { ...NO_HEADER, answers },
  );
}

/** In a new table, `weight` may as well be kilograms. A sign shows that it is not. */
export function doubtWeight(listing: Listing, fields: readonly Field[], options: ReadOptions): void {
  const field = fields.find(({ use }) => use === 'weight');
  if (options.weight !== undefined || field?.heading.toLowerCase() !== 'weight') return;
  if (textsAt(listing, field.position).some((text) => /^[-+−]/.test(text!))) return;
  const answers = [
    [field.heading, 'It counts copies'],
    ['none', 'It is a column of the table'],
  ] as const;
  refuse(
    `"${field.heading}" could count the copies of each row, or be data.`,
    {},
    question('weight', answers),
  );
}

function checkDeclared(
  listing: Listing,
  fields: readonly Field[],
  names: readonly string[],
  options: ReadOptions,
): void {
  const { header, isKeyed, body } = listing;
  const fed = fields.filter(({ use }) => use === 'column').map(({ name }) => name);
  const stray = fed.find((name) => !names.includes(name));
  if (stray !== undefined) refuse(`The table has no column "${stray}". It has ${quotedList(names)}.`);
  const missing = names.find((name) => !fed.includes(name));
  if (!header) {
    const isLeftOver = !options.corrections?.length && fields.some(({ use }) => use === 'none');
    const fits = missing === undefined && !isLeftOver;
    if (body.length === 0 || fits) return;
    refuse(
      `This row has ${fields.length} cells, but the table has ${names.length}: ${quotedList(names)}.`,
      listing.placeOf(body[0]!),
    );
  }
  if (missing === undefined || (isKeyed && (fed.length > 0 || fields.length === 0))) return;
  const headings = quotedList(fields.map(({ heading }) => heading).filter(Boolean));
  if (isKeyed) refuse(`No row has any of the keys ${quotedList(names)}. They have ${headings}.`);
  const mayBeRow = nameCounter(names)(header) === 0 && fields.length === names.length;
  refuse(
    `The header has no column "${missing}". It has ${headings}.`,
    { line: header.line },
    mayBeRow ? NO_HEADER : undefined,
  );
}

/** Each of the table's columns is fed once. Only a row with keys may leave one out, as NULL. */
export function checkFields(
  listing: Listing,
  fields: readonly Field[],
  declared: Declared,
  options: ReadOptions,
): void {
  const { header, isKeyed } = listing;
  const placeOf = ({ position }: Field): Place =>
    header && !isKeyed ? { line: header.line, column: position + 1 } : {};
  const feeding = new Map<string, Field>();
  for (const field of fields.filter(({ use }) => use === 'column')) {
    const { name, position } = field;
    const rival = feeding.get(name);
    if (!name) refuse('This column has values but no name in the header.', placeOf(field));
    if (rival)
      refuse(`Columns ${rival.position + 1} and ${position + 1} are both named "${name}".`, placeOf(field));
    feeding.set(name, field);
  }
  if (declared)
    checkDeclared(
      listing,
      fields,
      declared.map(({ name }) => name),
      options,
    );
  else if (feeding.size === 0) refuse('There is no column to make a table of.');
}

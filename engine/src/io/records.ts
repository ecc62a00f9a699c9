/** Delimited text to records of cells, each record with the line that it starts on. */
import Papa from 'papaparse';
import { isBlank, requireFileRoom, type Cell, type TextRecord } from './listing.js';
import { question, refuse } from './options.js';
import {
  occurrences,
  quotesEverything,
  requireRoomForLines,
  withoutHabits,
  withoutSpaceBeforeQuotes,
} from './sheet-text.js';

export interface Sheet {
  readonly separator: string;
  readonly records: readonly TextRecord[];
}

/** How well a separator fits: the expected names that it finds, and the records that it cuts to one width. */
interface Candidate {
  readonly name: string;
  readonly separator: string;
  readonly names: number;
  readonly cuts: number;
  readonly width: number;
}

const SEPARATORS: ReadonlyMap<string, string> = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['bar', '|'],
]);

const SAMPLED_RECORDS = 50;
const SAMPLED_CHARACTERS = 1 << 20;
const SHORT_CELL = 4;
const MOST_SHARED_CELLS = 50_000;

const shortCells = new Map<string, string>();

export function filledCells({ cells }: TextRecord): number {
  return cells.filter((cell) => !isBlank(cell)).length;
}

/** The number of cells that most of the first records have, and how many have it. */
export function usualWidth(records: readonly TextRecord[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { cells } of records.slice(0, SAMPLED_RECORDS)) {
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [0, 0];
  return { width, count };
}

/** Without the apostrophe that keeps a spreadsheet from running text as a formula. */
function unguarded(text: string): string {
  return text[0] === "'" && /^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text;
}

/** A large file of short cells would take many times its size if each were a string of its own. */
function shared(text: string): string {
  if (text.length > SHORT_CELL) return text;
  const known = shortCells.get(text);
  if (known === undefined && shortCells.size < MOST_SHARED_CELLS) shortCells.set(text, text);
  return known ?? text;
}

/**
 * A quoted cell is what its quotes hold. Any other is trimmed, and NULL when that leaves nothing. The parser does not
 * say which values were quoted, so they are walked beside the text that they came from.
 */
function toCells(values: readonly string[], text: string, start: number, separator: string): Cell[] {
  let at = start;
  return values.map((value) => {
    if (text[at] !== '"') {
      at += value.length + 1;
      return shared(unguarded(value.trim())) || null;
    }
    at = text.indexOf(separator, at + value.length + occurrences(value, '"') + 2) + 1;
    return unguarded(value);
  });
}

/** The records that hold anything, up to `limit` of them or the first fault in the quoting. */
function split(
  source: string,
  separator: string,
  limit: number,
): { records: TextRecord[]; badLine?: number } {
  const text = withoutSpaceBeforeQuotes(source, separator);
  const records: TextRecord[] = [];
  let badLine: number | undefined;
  let start = 0;
  let line = 1;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    step({ data, errors, meta }, parser): void {
      const cells = toCells(data, text, start, separator);
      if (errors.length > 0) badLine = line;
      else if (!cells.every(isBlank)) records.push({ line, cells });
      if (limit === Infinity) requireFileRoom(records.length - 1, cells.length);
      if (badLine !== undefined || records.length >= limit) parser.abort();
      line += occurrences(text.slice(start, meta.cursor), '\n');
      start = meta.cursor;
    },
  });
  return { records, badLine };
}

/** The separator under which a header is found, or else the one that cuts the most records to one width. */
function detectSeparator(text: string, headerScore: (record: TextRecord) => number): string {
  const [best, next] = [...SEPARATORS]
    .map(([name, separator]) => {
      const { records } = split(text.slice(0, SAMPLED_CHARACTERS), separator, SAMPLED_RECORDS);
      const { width, count } = usualWidth(records.filter(({ cells }) => cells.length > 1));
      const names = Math.max(0, ...records.map(headerScore));
      // In a file of one column, a few values may happen to hold a separator.
      const cuts = records[0]?.cells.length === 1 && count * 2 < records.length ? 0 : count;
      return { name, separator, names, cuts, width: cuts && width };
    })
    .sort((a, b) => b.names - a.names || b.cuts - a.cuts || b.width - a.width) as [Candidate, Candidate];
  if (best.cuts > 0 && best.names === next.names && best.cuts === next.cuts && best.width === next.width) {
    const answers = [best, next].map(({ name }) => [name, `The ${name}`] as const);
    refuse(
      `Both the ${best.name} and the ${next.name} could separate the cells.`,
      {},
      question('separator', answers),
    );
  }
  return best.separator;
}

function withoutEmptyText({ line, cells }: TextRecord): TextRecord {
  return { line, cells: cells.map((cell) => cell || null) };
}

function namedSeparator(name: string): string {
  const separator = SEPARATORS.get(name) ?? name;
  if (/^[,;\t|:~ #!]$/.test(separator)) return separator;
  return refuse(`The separator is one of ${[...SEPARATORS.keys()].join(', ')}, a space, or : ~ # !`);
}

/** `headerScore` counts the expected column names in a record. Lines that are dropped stay as empty lines. */
export function readSheet(source: string, headerScore: (record: TextRecord) => number, told?: string): Sheet {
  let text = withoutHabits(source);
  const declared = /^"?sep=([,;\t|:~ ])"?[,;\t]*(?=\n)/i.exec(text);
  if (declared) text = text.slice(declared[0].length);
  const separator = told ? namedSeparator(told) : (declared?.[1] ?? detectSeparator(text, headerScore));

  requireRoomForLines(text, separator);
  const { records, badLine } = split(text, separator, Infinity);
  if (badLine !== undefined)
    refuse('A quoted cell is not closed properly. Write a quote inside a cell twice ("").', {
      line: badLine,
    });
  return { separator, records: quotesEverything(text, separator) ? records.map(withoutEmptyText) : records };
}

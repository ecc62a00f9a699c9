/** Delimited text to records of cells, each record with the line that it starts on. */
import Papa from 'papaparse';
import { isBlank, MOST_FILE_ROWS, requireFileRoom, type Cell, type TextRecord } from './listing.js';
import { question, refuse } from './options.js';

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

export const SEPARATORS: ReadonlyMap<string, string> = new Map([
  ['comma', ','],
  ['semicolon', ';'],
  ['tab', '\t'],
  ['bar', '|'],
]);

const SAMPLED_RECORDS = 50;
const SAMPLED_CHARACTERS = 1 << 20;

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

function occurrences(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The parser takes a quote to open a cell only directly after the separator. */
function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[\\n${separator}]) *("[^"]*(?:""[^"]*)*")`, 'g'), '$1$2');
}

/** Without the apostrophe that keeps a spreadsheet from running text as a formula. */
function unguarded(text: string): string {
  return text[0] === "'" && /^'+[=+\-@\t\r]/.test(text) ? text.slice(1) : text;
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
      return unguarded(value.trim()) || null;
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

function outsideQuotes(text: string): string {
  return text.replace(/"[^"]*"/g, '"');
}

/** Line ends and decomposed accents come from the program that saved the file. Seen only within quotes, they are data. */
function withoutHabits(text: string): string {
  const plain = (saved: string): string => saved.replace(/\r\n?/g, '\n').normalize('NFC');
  const whole = plain(text);
  if (whole === text || /^[^"\n]*\r/.test(text)) return whole;
  const unquoted = outsideQuotes(text);
  return plain(unquoted) === unquoted ? text : whole;
}

/** Counting lines is much quicker than reading them, so a file with too many is refused at once. */
function requireRoomForLines(text: string, separator: string): void {
  if (occurrences(text, '\n') <= MOST_FILE_ROWS) return;
  let [lines, isQuoted, isFilled] = [0, false, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '"') isQuoted = !isQuoted;
    else if (character !== '\n' || isQuoted) isFilled ||= character > ' ' && character !== separator;
    else [lines, isFilled] = [lines + Number(isFilled), false];
  }
  requireFileRoom(lines - 1, 1);
}

/** A program that quotes every cell has no way but `""` to write NULL. */
function quotesEverything(text: string, separator: string): boolean {
  if (!text.startsWith('"') || !text.includes('""')) return false;
  const unquotedCell = new RegExp(
    `[^"\\n${separator}]|[\\n${separator}][${separator}]|[${separator}](\\n|$)`,
  );
  return !unquotedCell.test(outsideQuotes(text));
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

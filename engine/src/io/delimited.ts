/** CSV, TSV and Soufflé's facts as listings. */
import { headerIndex, nameCounter } from './header.js';
import { isBlank, requireFileRoom, type Listing, type TextRecord } from './listing.js';
import { DECIMAL_COMMA, DECIMAL_POINT } from './number-spelling.js';
import { refuse, type Answers, type Place } from './options.js';
import { readSheet } from './records.js';

function placeOf({ line }: TextRecord, position?: number): Place {
  return position === undefined ? { line } : { line, column: position + 1 };
}

/** A record of another width has lost or gained a separator, and its values may be under the wrong names. */
export function checkWidths({ header, body, separator, placeOf }: Listing): void {
  const first = header ?? body[0];
  if (!first) return;
  const width = header ? header.cells.findLastIndex((cell) => !isBlank(cell)) + 1 : first.cells.length;
  for (const record of body) {
    const { length } = record.cells;
    if (length === width || (length > width && record.cells.slice(width).every(isBlank))) continue;
    const expected = header ? `the header on line ${first.line} names` : 'the first has';
    const counts = `This row has ${length} ${length === 1 ? 'cell' : 'cells'}, but ${expected} ${width}.`;
    const mend =
      separator && length > width
        ? ` Put quotes around a value that holds ${JSON.stringify(separator)}.`
        : '';
    refuse(counts + mend, placeOf(record));
  }
}

/** A last row that is labelled as a total, and is the sum of a column, would count everything twice. */
function refuseTotalRow(body: readonly TextRecord[]): void {
  const last = body.at(-1);
  const label = last?.cells.find((cell) => !isBlank(cell)) ?? '';
  if (!last || !/^((grand |sub)?totals?|sum):?$/i.test(label.trim())) return;
  const isSum = (position: number): boolean =>
    [DECIMAL_POINT, DECIMAL_COMMA].some((read) => {
      const numbers = body.map(({ cells }) => Number(read(cells[position] ?? '0')));
      const total = numbers.pop()!;
      return total !== 0 && Math.abs(numbers.reduce((a, b) => a + b, 0) / total - 1) < 1e-6;
    });
  if (last.cells.some((_, position) => isSum(position)))
    refuse('This row totals the rows above it. Remove it.', placeOf(last));
}

/** `names` are those that the header is expected to hold. */
export function listDelimited(text: string, names: readonly string[], answers: Answers): Listing {
  const { separator, records } = readSheet(text, nameCounter(names), answers.separator);
  const sheet = { format: separator === '\t' ? 'TSV' : 'CSV', syntax: 'free', separator, placeOf } as const;
  if (answers.header === 'no') return { ...sheet, body: records };
  if (records.length === 0) refuse('The file is empty: it has not even a header.');
  const index = headerIndex(records, names);
  const body = records.slice(index + 1);
  refuseTotalRow(body);
  return { ...sheet, header: records[index]!, body };
}

/** A row a line and tabs between its cells: no header, no quotes and no NULL. */
export function listFacts(text: string): Listing {
  const body: TextRecord[] = [];
  const noRow = text.includes('\t') ? /^ *$/ : /^$/;
  text.split(/\r\n?|\n/).forEach((written, index) => {
    if (noRow.test(written)) return;
    const cells = written.split('\t');
    requireFileRoom(body.push({ line: index + 1, cells }), cells.length);
  });
  return { format: 'Soufflé facts', syntax: 'exact', body, placeOf };
}

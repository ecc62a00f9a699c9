/** Finds the header among a sheet's first records, and says which cell of a record feeds which column. */
import { CircuitError } from '../circuit/diagnostic.js';
import { filledCells, isBlank, usualWidth, type Cell, type TextRecord } from './records.js';

export interface Header {
  readonly record: TextRecord;
  readonly body: readonly TextRecord[];
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  /** Which cell of each record. */
  readonly position: number;
}

const SEARCHED_RECORDS = 50;

/** `Order ID`, `order_id` and `orderId` are one name. */
function looseName(cell: Cell): string {
  return (cell ?? '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/[\s_-]+/g, '');
}

/** Makes a counter of how many of these names a record holds. */
export function nameCounter(names: readonly string[]): (record: TextRecord) => number {
  return ({ cells }) => {
    const present = new Set(cells.map(looseName));
    return names.filter((name) => present.has(looseName(name))).length;
  };
}

function positionOf(name: string, { line, cells }: TextRecord): number {
  const where = (matches: (cell: Cell) => boolean): number[] =>
    cells.flatMap((cell, position) => (matches(cell) ? [position] : []));
  const exact = where((cell) => cell?.trim() === name);
  const [position, rival] = exact.length > 0 ? exact : where((cell) => looseName(cell) === looseName(name));
  if (position === undefined) {
    const found = cells.filter((cell) => !isBlank(cell)).map((cell) => `"${cell!.slice(0, 40)}"`);
    const list = found.slice(0, 20).join(', ') + (found.length > 20 ? ', …' : '');
    throw CircuitError.of({ message: `The header has no column "${name}". It has ${list}.`, line });
  }
  if (rival !== undefined) {
    const message = `Columns ${position + 1} and ${rival + 1} are both named "${name}".`;
    throw CircuitError.of({ message, line, column: rival + 1 });
  }
  return position;
}

/** The header is the first record that holds the most of the names. Its other columns are ignored. */
export function matchHeader(records: readonly TextRecord[], names: readonly string[]): Header {
  const scores = records.slice(0, SEARCHED_RECORDS).map(nameCounter(names));
  const index = scores.indexOf(Math.max(...scores));
  const record = records[index]!;
  const fields = names.map((name) => ({ name, position: positionOf(name, record) }));
  return { record, body: records.slice(index + 1), fields };
}

/** How many records come before the header: a sparser block that an empty line ends, or lines of one cell. */
function preambleLength(records: readonly TextRecord[]): number {
  const first = records.slice(0, SEARCHED_RECORDS);
  const widest = Math.max(...first.map(filledCells));
  const afterGap = first.findIndex((record, i) => i > 0 && record.line > first[i - 1]!.line + 1);
  if (afterGap > 0) {
    const names = filledCells(first[afterGap]!);
    const isSparser = first.slice(0, afterGap).every((record) => filledCells(record) < names);
    if (isSparser && names === widest && usualWidth(first).width >= names) return afterGap;
  }
  // One word alone is rather the header of a single column than a title.
  const isTitle = (record: TextRecord): boolean =>
    filledCells(record) === 1 && /\S\s+\S|^#/.test(record.cells[0] ?? '');
  return widest > 1
    ? Math.max(
        0,
        first.findIndex((record) => !isTitle(record)),
      )
    : 0;
}

/** Names are put in the form that an expression can use without quotes: `Order ID` becomes `order_id`. */
export function discoverHeader(records: readonly TextRecord[]): Header {
  const index = preambleLength(records);
  const record = records[index]!;
  const body = records.slice(index + 1);
  const fields: Field[] = [];
  const refuse = (message: string, position: number): never => {
    throw CircuitError.of({ message, line: record.line, column: position + 1 });
  };
  record.cells.forEach((cell, position) => {
    if (isBlank(cell)) {
      if (body.every(({ cells }) => isBlank(cells[position]))) return;
      // Data frames write their row labels first, under no name.
      if (position > 0) refuse('This column has values but no name in the header.', position);
    }
    const name = (cell?.trim() || 'label').toLowerCase().replace(/[\s-]+/g, '_');
    if (fields.some((field) => field.name === name)) refuse(`Two columns are named "${name}".`, position);
    fields.push({ name, position });
  });
  return { record, body, fields };
}

/** A record of another width has lost or gained a separator, and its values may be under the wrong names. */
export function checkWidths({ record, body }: Header, separator: string): void {
  const named = record.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  for (const { line, cells } of body) {
    if (cells.length === named || (cells.length > named && cells.slice(named).every(isBlank))) continue;
    const counts = `This row has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'}, but the header on line ${record.line} names ${named}.`;
    const mend =
      cells.length > named ? ` Put quotes around a value that holds ${JSON.stringify(separator)}.` : '';
    throw CircuitError.of({ message: counts + mend, line });
  }
}

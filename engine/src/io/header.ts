/** Finds the header among a sheet's first records. */
import type { Cell, TextRecord } from './listing.js';
import { filledCells, usualWidth } from './records.js';

const SEARCHED_RECORDS = 50;

/** `Order ID`, `order_id` and `orderId` are one name. */
export function looseName(cell: Cell): string {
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

/** The first record that holds the most of the names, or where none holds any, the first after a title. */
export function headerIndex(records: readonly TextRecord[], names: readonly string[]): number {
  const scores = records.slice(0, SEARCHED_RECORDS).map(nameCounter(names));
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : preambleLength(records);
}

/** Z-sets as a person reads them: as text, searched, or in brief. */
import type { Row } from '../algebra/row-map.js';
import { formatValue } from '../algebra/sql/index.js';
import type { Value } from '../algebra/value.js';
import { rowWriter, type WireType } from '../algebra/wire-type.js';
import { integerOf, ZSet } from '../algebra/zset.js';
import type { Ledger } from './ledger.js';
import { FEW_ROWS, type Page, type Rows, type ShownRow, type Summary } from './views.js';

function cellsOf(row: Row, { columns }: WireType): (string | null)[] {
  return columns.map(({ type }, i) => (row[i] === null ? null : formatValue(row[i] as Value, type)));
}

export function shown(type: WireType): (row: Row) => Omit<ShownRow, 'weight'> {
  const write = rowWriter(type.columns);
  return (row) => ({ cells: cellsOf(row, type), json: write(row) });
}

/** The rows that have, for each word of the search, a cell that contains it. */
export function matching(value: ZSet, type: WireType, search = ''): ZSet {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0 || type.kind === 'integer') return value;
  const found = new ZSet();
  value.forEach((row, weight, hash) => {
    const cells = cellsOf(row, type).map((cell) => (cell ?? 'null').toLowerCase());
    if (words.every((word) => cells.some((cell) => cell.includes(word)))) found.add(row, weight, hash);
  });
  return found;
}

/** Zero is a value worth a line, where the wire carries integers. */
export function pageOf(ledger: Ledger, type: WireType, { offset, limit }: Page): Rows {
  const rows = type.kind === 'integer' ? [[]] : ledger.rows();
  const show = shown(type);
  const listed = rows
    .slice(offset, offset + limit)
    .map((row) => ({ ...show(row), weight: ledger.total.weight(row) }));
  return { type, total: rows.length, rows: listed };
}

export function summarize(value: ZSet, type: WireType): Summary {
  const counts = { positive: value.size - value.negatives, negative: value.negatives };
  if (type.kind === 'integer') return { ...counts, integer: integerOf(value) };
  if (value.size > FEW_ROWS) return counts;
  const show = shown(type);
  return { ...counts, rows: value.sorted().map(([row, weight]) => ({ ...show(row), weight })) };
}

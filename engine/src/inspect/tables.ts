/** Z-sets as a person reads them: in SQL order, as text, a page at a time. */
import type { Row } from '../algebra/row-map.js';
import { formatValue } from '../algebra/sql/index.js';
import { compareLists, type Value } from '../algebra/value.js';
import { rowWriter, type WireType } from '../algebra/wire-type.js';
import { integerOf, ZSet } from '../algebra/zset.js';
import { FEW_ROWS, type DiffRow, type Page, type ShownRow, type Summary } from './views.js';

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

export function summarize(value: ZSet, type: WireType): Summary {
  const counts = { positive: value.size - value.negatives, negative: value.negatives };
  if (type.kind === 'integer') return { ...counts, integer: integerOf(value) };
  if (value.size > FEW_ROWS) return counts;
  const show = shown(type);
  return { ...counts, rows: value.sorted().map(([row, weight]) => ({ ...show(row), weight })) };
}

/** A line of a long table, before it is turned into text. */
export type Listed<T> = readonly [Row, T];

/** Zero is a value worth a line, where the wire carries integers. */
export function listValue(value: ZSet, type: WireType): Listed<{ weight: number }>[] {
  if (type.kind === 'integer') return [[[], { weight: integerOf(value) }]];
  return value.sorted().map(([row, weight]) => [row, { weight }]);
}

export function listDiff(
  change: ZSet,
  after: ZSet,
  type: WireType,
): Listed<Omit<DiffRow, 'cells' | 'json'>>[] {
  const unchanged = after.rows
    .filter((row, i) => change.weight(row, after.hashes[i]) === 0)
    .sort(compareLists);
  const rows = type.kind === 'integer' ? [[]] : [...change.rows.toSorted(compareLists), ...unchanged];
  return rows.map((row) => {
    const [moved, now] = [change.weight(row), after.weight(row)];
    return [row, { before: now - moved, change: moved, after: now }];
  });
}

export function pageOf<T>(
  list: readonly Listed<T>[],
  type: WireType,
  { offset, limit }: Page,
): (Omit<ShownRow, 'weight'> & T)[] {
  const show = shown(type);
  return list.slice(offset, offset + limit).map(([row, rest]) => ({ ...show(row), ...rest }));
}

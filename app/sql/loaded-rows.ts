import type { LoadedRows } from '@deltaboard/engine';

/**
 * Loaded rows under a table's present columns, matched by name. A new name in the place of one that has gone is that
 * column renamed. Any other new column is NULL.
 */
export function rowsUnder(names: readonly string[], { columns, rows }: LoadedRows): LoadedRows['rows'] {
  const sources = names.map((name, i) => {
    if (columns.includes(name)) return columns.indexOf(name);
    return i < columns.length && !names.includes(columns[i]!) ? i : -1;
  });
  if (sources.length === columns.length && sources.every((source, i) => source === i)) return rows;
  return rows.map(([row, weight]) => [sources.map((source) => row[source] ?? null), weight]);
}

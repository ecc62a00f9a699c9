/** Ticks in the form of the circuit file: the rows that are given with a script, and the ticks that it makes. */
import { DataError } from '../../algebra/errors.js';
import { describeRow, wireReader, wireWriter, zsetOf } from '../../algebra/wire-type.js';
import { MOST_ROWS } from '../../algebra/row-map.js';
import { sum } from '../../algebra/zset.js';
import { own, type Entries } from '../../circuit/document.js';
import type { Database } from '../data/database.js';
import type { Table } from '../data/table.js';

export function loadGivenRows(table: Table, data: Entries, database: Database): void {
  const entry = own(data, table.name);
  if (entry === undefined) return;
  wireReader(zsetOf(table.columns))(entry).forEach((row, weight) => {
    if (weight < 0)
      throw new DataError(
        `cannot delete the row ${describeRow(row, table.columns)}: the table does not hold it`,
      );
    if (table.rows.size + weight > MOST_ROWS)
      throw new DataError(`a table holds at most ${MOST_ROWS.toLocaleString('en')} rows`);
    for (let copy = 0; copy < weight; copy++) database.insert(table, row, database.given);
  });
}

/** Consolidated and sorted. There is always a tick 0. */
export function writtenTicks({ ticks, given }: Database, tables: readonly Table[]): Entries[] {
  const writers = tables.map((table) => ({ table, write: wireWriter(zsetOf(table.columns), true) }));
  return Array.from({ length: Math.max(ticks.length, 1) }, (_, tick) =>
    Object.fromEntries(
      writers.flatMap(({ table, write }) => {
        const change = sum(
          [ticks[tick]?.get(table), tick === 0 ? given.get(table) : undefined].filter(
            (part) => part !== undefined,
          ),
        );
        return change.size > 0 ? [[table.name, write(change)]] : [];
      }),
    ),
  );
}

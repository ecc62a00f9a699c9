/** Ticks in the form of the circuit file: the rows that are given with a script, and the ticks that it makes. */
import { DataError } from '../../algebra/errors.js';
import type { Json } from '../../algebra/json.js';
import { describeRow, wireReader, wireWriter, zsetOf } from '../../algebra/wire-type.js';
import { MOST_ROWS } from '../../algebra/row-map.js';
import { sum, ZSet } from '../../algebra/zset.js';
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

/**
 * Writes a table's changes, one tick after another. A row keeps the spelling with which it first appeared, such as
 * 1.0 and not 1.00, for as long as the table holds it. Otherwise deleting it would not undo inserting it.
 */
function changeWriter({ columns }: Table): (change: ZSet) => Json {
  const write = wireWriter(zsetOf(columns), true);
  const held = new ZSet();
  return (change) => {
    const respelled = new ZSet();
    change.forEach((row, weight, hash) =>
      respelled.add(held.rows[held.find(row, hash)] ?? row, weight, hash),
    );
    held.addAll(change);
    return write(respelled);
  };
}

/** Consolidated and sorted. There is always a tick 0. */
export function writtenTicks({ ticks, given }: Database, tables: readonly Table[]): Entries[] {
  const writers = tables.map((table) => ({ table, write: changeWriter(table) }));
  return Array.from({ length: Math.max(ticks.length, 1) }, (_, tick) =>
    Object.fromEntries(
      writers.flatMap(({ table, write }) => {
        const parts = [tick === 0 ? given.get(table) : undefined, ticks[tick]?.get(table)];
        const change = sum(parts.filter((part) => part !== undefined));
        return change.size > 0 ? [[table.name, write(change)]] : [];
      }),
    ),
  );
}

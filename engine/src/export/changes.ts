/** Z-sets as change files: Feldera's `insert_delete` records, one a line. */
import { DataError } from '../algebra/errors.js';
import { MOST_ROWS, type Row } from '../algebra/row-map.js';
import { writeValue, type Column, type SqlType } from '../algebra/sql/index.js';
import type { Value } from '../algebra/value.js';
import { difference, ZERO, type ZSet } from '../algebra/zset.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Circuit } from '../circuit/document.js';
import { blame } from '../circuit/entries.js';
import { probe } from './probe.js';

function valueText(value: Value, type: SqlType): string {
  if (value === null) return 'null';
  if (type.element) return `[${(value as Value[]).map((item) => valueText(item, type.element!)).join(',')}]`;
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new DataError(`a change file cannot hold ${value}`);
  const json = writeValue(value, type);
  // A bigint keeps all its digits, and a document is nested. Outside its strings, its line breaks are only space.
  if (type.name === 'bigint' || type.name.startsWith('json')) return String(json).replace(/[\n\r\t]/g, ' ');
  return JSON.stringify(json);
}

/** Each row as often as its weight says. */
export function copiesOf(entries: readonly (readonly [Row, number])[]): Row[] {
  if (entries.reduce((sum, [, weight]) => sum + Math.abs(weight), 0) > MOST_ROWS)
    throw new DataError(
      `the weights come to more than ${MOST_ROWS.toLocaleString('en')} rows, which is the limit`,
    );
  return entries.flatMap(([row, weight]) => new Array<Row>(Math.abs(weight)).fill(row));
}

/** Deletions come first, so that an update of a row with a key is not undone. */
export function changeRecords(change: ZSet, columns: readonly Column[]): string[] {
  const entries = change.sorted();
  const keys = columns.map(({ name }) => JSON.stringify(name));
  const records = (kind: string, sign: number): string[] =>
    copiesOf(entries.filter(([, weight]) => weight * sign > 0)).map(
      (row) =>
        `{"${kind}":{${columns.map(({ type }, i) => `${keys[i]}:${valueText(row[i] as Value, type)}`).join(',')}}}`,
    );
  return [...records('delete', -1), ...records('insert', 1)];
}

/** The changes to a wire outside every scope, tick after tick. A wire of snapshots is differentiated. */
export function exportChanges(circuit: Circuit, id: string): string {
  const { columns, scopes, isChanges, sheets } = probe(circuit, id);
  if (scopes.length > 0)
    throw CircuitError.of({
      node: id,
      message: 'A wire in a scope has no one change for each tick. Export it as CSV',
    });
  const lines: string[] = [];
  let before = ZERO;
  for (const [tick, rows] of sheets(circuit.ticks?.length ?? 0)) {
    try {
      for (const record of changeRecords(difference(rows as ZSet, before), columns))
        lines.push(`${record}\n`);
    } catch (error) {
      throw blame(error, id, tick);
    }
    if (!isChanges) before = rows as ZSet;
  }
  return lines.join('');
}

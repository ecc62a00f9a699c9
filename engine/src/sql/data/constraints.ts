/** Each check reads the tables as they are when it runs, so it can be put off until COMMIT. */
import { DataError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { describeRow } from '../../algebra/wire-type.js';
import { printExpression } from '../../expression/index.js';
import { reference } from '../../operators/columns.js';
import type { RowIndex } from './row-index.js';
import type { End, ForeignKey, Table, Unique } from './table.js';

export function describeKey(table: Table, { parts }: RowIndex, key: Row): string {
  const names = parts.map((part) => printExpression(part, (_, index) => reference(table.columns, index)));
  const columns = parts.map(({ type }, i) => ({ name: names[i]!, type }));
  return `(${names.join(', ')}) = ${describeRow(key, columns)}`;
}

export function checkRow({ name, columns, definition }: Table, row: Row): void {
  const failing = (problem: string): DataError =>
    new DataError(`${problem}. The failing row is ${describeRow(row, columns)}`);
  for (const position of definition.notNull) {
    if (row[position] === null)
      throw failing(
        `null value in column "${columns[position]!.name}" of "${name}" violates its NOT NULL constraint`,
      );
  }
  for (const check of definition.checks) {
    if (check.holds(row) === false)
      throw failing(`new row for "${name}" violates check constraint "${check.name}"`);
  }
}

/** The places of the rows that may not be in the table together with this one. */
export function rivalsOf({ index, nullsMatch }: Unique, row: Row): ReadonlySet<number> | undefined {
  const key = index.keyOf(row);
  return key && (nullsMatch || !key.includes(null)) ? index.get(key) : undefined;
}

export function checkUnique(table: Table, unique: Unique, row: Row): void {
  if ((rivalsOf(unique, row)?.size ?? 0) <= 1) return;
  const key = describeKey(table, unique.index, unique.index.keyOf(row)!);
  const kind = unique.isPrimary ? 'primary key' : 'unique constraint';
  throw new DataError(`duplicate key value violates ${kind} "${unique.name}": ${key} already exists`);
}

/** A key with a NULL in it refers to nothing. */
export function referenceIn({ index }: End, row: Row): Row | undefined {
  const key = index.keyOf(row)!;
  return key.includes(null) ? undefined : key;
}

export function brokenReference({ name, child, parent }: ForeignKey, key: Row): DataError {
  const detail = `"${child.table.name}" refers to ${describeKey(parent.table, parent.index, key)}`;
  return new DataError(
    `foreign key constraint "${name}" is violated: ${detail}, which "${parent.table.name}" would not hold`,
  );
}

export function checkReferenced(foreignKey: ForeignKey, key: Row): void {
  const { child, parent } = foreignKey;
  if (child.index.get(key).size > 0 && parent.index.get(key).size === 0)
    throw brokenReference(foreignKey, key);
}

export function checkReference(foreignKey: ForeignKey, row: Row): void {
  const { child, matchesFully, name } = foreignKey;
  const key = child.index.keyOf(row)!;
  if (!key.includes(null)) return checkReferenced(foreignKey, key);
  if (matchesFully && key.some((part) => part !== null) && child.index.get(key).size > 0)
    throw new DataError(`foreign key constraint "${name}" is MATCH FULL, so a key cannot be partly NULL`);
}

/** ALTER TABLE and DROP. The circuit has the relations that stand at the end of the script, from its first tick. */
import type { AlterTableCmd, AlterTableStmt, Constraint, DropStmt, List } from 'libpg-query';
import { DataError, ExpressionError } from '../../algebra/errors.js';
import { CircuitError } from '../../circuit/diagnostic.js';
import { circuitOf } from '../../circuit/document.js';
import { wordsOf } from '../../expression/index.js';
import { start } from '../../runtime/run.js';
import { positionOf } from '../data/assignment.js';
import { checkReference, checkRow, checkUnique } from '../data/constraints.js';
import type { Database, View } from '../data/database.js';
import type { Table } from '../data/table.js';
import { tableParameters } from '../draw/schema.js';
import { addConstraint } from './define-constraints.js';
import { defaultFor } from './table-expressions.js';
import { writtenTicks } from './ticks.js';

/** Checks the rows that a table holds. Its node enforces its constraints at every tick, so earlier ones count too. */
export function validate(table: Table, database: Database, mayAwaitParents = false): void {
  const { uniques, foreignKeys } = table.definition;
  for (const row of table.rows.values()) {
    checkRow(table, row);
    for (const unique of uniques) database.check(unique.isDeferred, () => checkUnique(table, unique, row));
    for (const foreignKey of foreignKeys)
      database.check(foreignKey.isDeferred || mayAwaitParents, () => checkReference(foreignKey, row));
  }
  if (!database.ticks.some((changes) => changes.get(table)?.negatives) && !database.isInTransaction) return;
  const run = start(circuitOf([{ id: table.name, op: 'table', ...tableParameters(table) }]), {
    history: false,
  });
  try {
    for (const entries of writtenTicks(database, [table])) run.step(entries);
  } catch (error) {
    if (!(error instanceof CircuitError)) throw error;
    const { tick, message } = error.diagnostics[0]!;
    throw new DataError(
      `a constraint must hold at every tick, but at tick ${tick} this one did not: ${message}`,
    );
  }
}

function apply({ subtype, name, def }: AlterTableCmd, table: Table, database: Database): void {
  if (subtype === 'AT_AddConstraint')
    return addConstraint(database, table, (def as { Constraint: Constraint }).Constraint);
  if (subtype === 'AT_SetNotNull')
    return addConstraint(database, table, { contype: 'CONSTR_NOTNULL', keys: [{ String: { sval: name! } }] });
  if (subtype !== 'AT_ColumnDefault') {
    const action = subtype!.replace('AT_', '').replace(/\B[A-Z]/g, ' $&');
    throw new ExpressionError(`ALTER TABLE … ${action.toUpperCase()} is not supported`);
  }
  const position = positionOf(name!, table);
  const column = table.columns[position]!;
  if (column.generate || (column.sequence && !column.isSerial))
    throw new ExpressionError(`column "${name}" is generated, so it cannot have a default`);
  const fallback = def ? defaultFor(column, def, database) : (): null => null;
  database.redefine(table, { columns: table.columns.with(position, { ...column, fallback }) });
}

export function alterTable(
  { relation, cmds, missing_ok: mayBeMissing }: AlterTableStmt,
  database: Database,
): void {
  if (mayBeMissing && !database.relations.has(database.nameOf(relation!))) return;
  const table = database.table(relation!);
  for (const node of cmds!) apply((node as { AlterTableCmd: AlterTableCmd }).AlterTableCmd, table, database);
  validate(table, database);
}

function dropRelations(doomed: Set<Table | View>, cascades: boolean, database: Database): void {
  const { relations, indexes } = database;
  for (const relation of doomed) {
    const readers = [...relations.values()].filter(
      (other) => other.kind === 'view' && [...other.reads].some(({ name }) => name === relation.name),
    );
    const children =
      relation.kind === 'table' ? database.referencesTo(relation).map(({ child }) => child.table) : [];
    const dependent = [...readers, ...children].find((other) => !doomed.has(other));
    if (dependent && !cascades)
      throw new ExpressionError(
        `cannot drop "${relation.name}" because "${dependent.name}" depends on it; use CASCADE`,
      );
    for (const reader of readers) doomed.add(reader);
    for (const child of children)
      database.redefine(child, {
        foreignKeys: child.definition.foreignKeys.filter(({ parent }) => parent.table !== relation),
      });
    for (const [name, index] of indexes)
      if (index.relation === relation) database.record(indexes, name, undefined);
    database.record(relations, relation.name, undefined);
  }
}

export const DROPPABLE = ['OBJECT_TABLE', 'OBJECT_VIEW', 'OBJECT_MATVIEW', 'OBJECT_INDEX'];

export function drop(
  { objects, removeType, behavior, missing_ok: mayBeMissing }: DropStmt,
  database: Database,
): void {
  const { relations, indexes } = database;
  const names = objects!
    .map((node) => wordsOf((node as { List: List }).List.items).reverse())
    .map(([relname, schemaname, catalogname]) => database.nameOf({ relname, schemaname, catalogname }))
    .filter((name) => !mayBeMissing || relations.has(name) || indexes.has(name));
  if (removeType === 'OBJECT_INDEX') {
    for (const name of names) {
      if (!indexes.has(name)) throw new ExpressionError(`index "${name}" does not exist`);
      if (indexes.get(name)!.isUnique) throw new ExpressionError('dropping a UNIQUE index is not supported');
      database.record(indexes, name, undefined);
    }
    return;
  }
  const doomed = names.map((relname) => database.relation({ relname }));
  const kind = removeType === 'OBJECT_TABLE' ? 'table' : 'view';
  const other = doomed.find((relation) => relation.kind !== kind);
  if (other) throw new ExpressionError(`"${other.name}" is not a ${kind}`);
  dropRelations(new Set(doomed), behavior === 'DROP_CASCADE', database);
}

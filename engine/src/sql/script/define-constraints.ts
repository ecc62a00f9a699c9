/** Table constraints, from CREATE TABLE, ALTER TABLE and CREATE UNIQUE INDEX. */
import type { Constraint, IndexElem, IndexStmt, Node } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { freshId } from '../../circuit/edit.js';
import {
  build,
  columnsOf,
  compile,
  located,
  printExpression,
  quoteIdentifier,
  wordsOf,
  type Expr,
} from '../../expression/index.js';
import { reference } from '../../operators/columns.js';
import { positionOf } from '../data/assignment.js';
import type { Database } from '../data/database.js';
import { asKeys } from '../data/row-index.js';
import { Table, type Action, type Unique } from '../data/table.js';
import { conditionOverRow, indexPart } from './table-expressions.js';

const ACTIONS: Readonly<Record<string, Action>> = {
  a: 'no action',
  r: 'restrict',
  c: 'cascade',
  n: 'set null',
  d: 'set default',
};

/** The name that PostgreSQL makes up, which ON CONFLICT ON CONSTRAINT may use. */
function defaultName(table: Table, columns: readonly number[], suffix: string): string {
  const { checks, uniques, foreignKeys } = table.definition;
  const stem = [table.name, ...columns.map((i) => table.columns[i]!.name), suffix].join('_');
  const taken = new Set([...checks, ...uniques, ...foreignKeys].map(({ name }) => name));
  return taken.has(stem) ? freshId(`${stem}1`, (name) => taken.has(name)) : stem;
}

function positionsIn(names: readonly Node[] | undefined, table: Table): number[] {
  const words = wordsOf(names);
  const repeated = words.find((name, i) => words.indexOf(name) < i);
  if (repeated !== undefined)
    throw new ExpressionError(`column "${repeated}" appears twice in the constraint`);
  return words.map((name) => positionOf(name, table));
}

function addUnique(
  database: Database,
  table: Table,
  parts: readonly Expr[],
  unique: Omit<Unique, 'index' | 'columns'>,
  where?: Expr,
): void {
  const { notNull, uniques } = table.definition;
  const { isPrimary, nullsMatch } = unique;
  if (isPrimary && uniques.some((other) => other.isPrimary))
    throw new ExpressionError(`multiple primary keys for table "${table.name}" are not allowed`);
  parts.forEach(({ type }) => build.requireComparable(type));
  const columns =
    !where && parts.every(({ kind }) => kind === 'column')
      ? parts.flatMap(columnsOf).map(({ index }) => index)
      : undefined;
  const keyword = isPrimary ? 'PRIMARY KEY' : nullsMatch ? 'UNIQUE NULLS NOT DISTINCT' : 'UNIQUE';
  const text =
    columns && `${keyword} (${columns.map((i) => quoteIdentifier(table.columns[i]!.name)).join(', ')})`;
  database.redefine(table, {
    uniques: [...uniques, { ...unique, columns, text, index: table.index(parts, where) }],
    notNull: isPrimary ? new Set([...notNull, ...columns!]) : notNull,
  });
}

function addForeignKey(database: Database, table: Table, written: Constraint): void {
  const parent = database.table(written.pktable!);
  const own = positionsIn(written.fk_attrs, table);
  const { uniques } = parent.definition;
  const theirs = written.pk_attrs
    ? positionsIn(written.pk_attrs, parent)
    : uniques.find(({ isPrimary }) => isPrimary)?.columns;
  if (!theirs || !uniques.some(({ columns }) => columns?.toSorted().join() === theirs.toSorted().join()))
    throw new ExpressionError(
      `there is no unique constraint matching given keys for referenced table "${parent.name}"`,
    );
  if (own.length !== theirs.length)
    throw new ExpressionError('number of referencing and referenced columns for foreign key disagree');
  const pairs = own.map((position, i) =>
    asKeys(build.call('=', [table.column(position), parent.column(theirs[i]!)])),
  );
  const foreignKey = {
    name: written.conname ?? defaultName(table, own, 'fkey'),
    isDeferred: written.initdeferred ?? false,
    child: { table, columns: own, index: table.index(pairs.map(([part]) => part!)) },
    parent: { table: parent, columns: theirs, index: parent.index(pairs.map(([, part]) => part!)) },
    onDelete: ACTIONS[written.fk_del_action!]!,
    onUpdate: ACTIONS[written.fk_upd_action!]!,
    cleared: written.fk_del_set_cols ? positionsIn(written.fk_del_set_cols, table) : own,
    matchesFully: written.fk_matchtype === 'f',
  };
  database.redefine(table, { foreignKeys: [...table.definition.foreignKeys, foreignKey] });
}

function addCheck(database: Database, table: Table, { raw_expr: node, conname }: Constraint): void {
  const condition = conditionOverRow(node!, table, database.text, 'CHECK');
  const read = [...new Set(columnsOf(condition).map(({ index }) => index))];
  const check = {
    name: conname ?? defaultName(table, read.length === 1 ? read : [], 'check'),
    text: `CHECK (${printExpression(condition, (_, index) => reference(table.columns, index))})`,
    holds: compile(condition),
  };
  database.redefine(table, { checks: [...table.definition.checks, check] });
}

export function addConstraint(database: Database, table: Table, written: Constraint): void {
  located(database.text.source, written.location, () => {
    const { contype, conname, keys } = written;
    const unsupported =
      (contype === 'CONSTR_EXCLUSION' && 'EXCLUDE') ||
      (written.skip_validation && 'a constraint that is NOT VALID or NOT ENFORCED') ||
      ((written.without_overlaps ?? written.fk_with_period) && 'a temporal key') ||
      (written.indexname !== undefined && 'USING INDEX');
    if (unsupported) throw new ExpressionError(`${unsupported} is not supported`);
    if (contype === 'CONSTR_CHECK') return addCheck(database, table, written);
    if (contype === 'CONSTR_FOREIGN') return addForeignKey(database, table, written);
    const columns = positionsIn(keys, table);
    if (contype === 'CONSTR_NOTNULL')
      return database.redefine(table, { notNull: new Set([...table.notNull, ...columns]) });
    const isPrimary = contype === 'CONSTR_PRIMARY';
    addUnique(
      database,
      table,
      columns.map((position) => table.column(position)),
      {
        name: conname ?? defaultName(table, isPrimary ? [] : columns, isPrimary ? 'pkey' : 'key'),
        isPrimary,
        nullsMatch: written.nulls_not_distinct ?? false,
        isDeferred: written.initdeferred ?? false,
      },
    );
  });
}

/** A plain index is checked, and changes nothing. Gives the table if it has gained a constraint. */
export function createIndex(written: IndexStmt, database: Database): Table | undefined {
  const { idxname, unique = false, whereClause, indexParams } = written;
  const { text, indexes } = database;
  if (idxname !== undefined && (indexes.has(idxname) || database.relations.has(idxname))) {
    if (written.if_not_exists) return undefined;
    throw new ExpressionError(`relation "${idxname}" already exists`);
  }
  const relation = database.relation(written.relation!);
  if (relation.kind === 'view' && unique)
    throw new ExpressionError('a UNIQUE index on a view is not supported');
  const table = relation.kind === 'table' ? relation : new Table(relation.name, relation.columns);
  const parts = indexParams!.map((node) =>
    indexPart((node as { IndexElem: IndexElem }).IndexElem, table, text),
  );
  const where = whereClause && conditionOverRow(whereClause, table, text, 'WHERE');
  if (idxname !== undefined) database.record(indexes, idxname, { relation, isUnique: unique });
  if (!unique) return undefined;
  const name =
    idxname ??
    defaultName(
      table,
      parts.flatMap(columnsOf).map(({ index }) => index),
      'idx',
    );
  addUnique(
    database,
    table,
    parts,
    { name, isPrimary: false, isDeferred: false, nullsMatch: written.nulls_not_distinct ?? false },
    where,
  );
  return table;
}

/** Prepared statements and cursors. Each is kept as its text, and a cursor with the tick at which it reads. */
import type {
  ClosePortalStmt,
  DeallocateStmt,
  DeclareCursorStmt,
  ExecuteStmt,
  FetchStmt,
  PrepareStmt,
} from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import type { Connection, Viewpoint } from './connection.js';
import { Words } from './words.js';
import type { Relation } from './workspace.js';

interface Named {
  readonly name: string;
}

function find<T extends Named>(items: readonly T[], name: string, kind: string): T {
  const found = items.find((item) => item.name === name);
  if (!found) throw new ExpressionError(`${kind} "${name}" does not exist`);
  return found;
}

function added<T extends Named>(items: readonly T[], item: T, kind: string): T[] {
  if (items.some(({ name }) => name === item.name))
    throw new ExpressionError(`${kind} "${item.name}" already exists`);
  return [...items, item];
}

/** Without a name, all go. */
function removed<T extends Named>(items: readonly T[], name: string | undefined, kind: string): T[] {
  return name === undefined ? [] : items.toSpliced(items.indexOf(find(items, name, kind)), 1);
}

export function prepare(connection: Connection, { name }: PrepareStmt, words: Words): Connection {
  const as = words.positionsOf('AS')[0]!;
  const statement = { name: name!, text: words.between(as + 1), types: words.listIn(2, as) };
  return { ...connection, prepared: added(connection.prepared, statement, 'prepared statement') };
}

export function preparedText({ prepared }: Connection, { name }: ExecuteStmt, words: Words): string {
  const { text, types } = find(prepared, name!, 'prepared statement');
  return new Words(text).bound(
    words.listIn(2).map((value, i) => (types[i] ? `CAST(${value} AS ${types[i]})` : `(${value})`)),
  );
}

export function deallocate(connection: Connection, { name }: DeallocateStmt): Connection {
  return { ...connection, prepared: removed(connection.prepared, name, 'prepared statement') };
}

export function declareCursor(
  connection: Connection,
  { portalname }: DeclareCursorStmt,
  words: Words,
  from: Viewpoint,
): Connection {
  const cursor = {
    ...from,
    name: portalname!,
    query: words.between(words.positionsOf('FOR')[0]! + 1),
    position: 0,
  };
  return { ...connection, cursors: added(connection.cursors, cursor, 'cursor') };
}

export function closeCursor(connection: Connection, { portalname }: ClosePortalStmt): Connection {
  return { ...connection, cursors: removed(connection.cursors, portalname, 'cursor') };
}

export function fetchRows(
  connection: Connection,
  { portalname, direction, howMany = 0n }: FetchStmt,
  read: (query: string, from: Viewpoint) => Relation,
): [Connection, Relation] {
  const cursor = find(connection.cursors, portalname!, 'cursor');
  if (direction !== 'FETCH_FORWARD' || Number(howMany) <= 0)
    throw new ExpressionError('a cursor can only move forward');
  const { columns, rows: all } = read(cursor.query, cursor);
  const rows = all.slice(cursor.position, cursor.position + Number(howMany));
  const moved = { ...cursor, position: cursor.position + rows.length };
  return [
    { ...connection, cursors: connection.cursors.map((other) => (other === cursor ? moved : other)) },
    { columns, rows },
  ];
}

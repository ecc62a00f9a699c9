/** What the names in a query mean at one place in it. */
import type { Node, RangeVar } from 'libpg-query';
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { closestName, type Expr, type NamedExpr, type SortKey } from '../../expression/index.js';
import type { Box, Relation } from '../graph/box.js';
import type { Field } from '../graph/field.js';
import type { ScriptText } from '../script/text.js';
import type { Calls } from './calls.js';

/** A query before its last projection, which is left to whoever reads it. */
export interface Query {
  readonly box: Box;
  /** A bare literal still has type `unknown`: a UNION or an INSERT gives it one. */
  readonly columns: readonly NamedExpr[];
  /** The order in which PostgreSQL would hand the rows on, as far as that is known. */
  readonly order: readonly SortKey[];
}

/** A table or a view. Columns are given by position. */
export interface Readable extends Relation {
  readonly kind: 'table' | 'view';
  readonly notNull: ReadonlySet<number>;
  readonly keys: readonly (readonly number[])[];
  readonly primaryKey: readonly number[] | undefined;
  readonly order: readonly (Omit<SortKey, 'expr'> & { readonly position: number })[];
}

export interface Environment {
  readonly text: ScriptText;
  read(name: RangeVar): Readable;
  spansOf(tree: unknown): Span[];
  /** Set in a data statement, where rows are known by the order in which they were written. */
  readonly statement?: {
    /** Runs an INSERT, UPDATE or DELETE inside WITH, and gives what it returns. */
    modify(statement: Node, scope: Scope): Query | undefined;
  };
}

/** One item of FROM, under its alias. */
export interface Range {
  readonly alias: string;
  readonly columns: readonly NamedExpr[];
  readonly primaryKey?: readonly Field[];
  /** The alias alone means the only column. */
  readonly isScalar?: boolean;
}

export interface Namespace {
  readonly ranges: readonly Range[];
  /** What an unqualified name can mean, in the order of `*`. */
  readonly columns: readonly NamedExpr[];
}

export const NO_NAMES: Namespace = { ranges: [], columns: [] };

export interface Scope {
  readonly environment: Environment;
  readonly parent: Scope | undefined;
  readonly namespace: Namespace;
  /** Each gives the rows of a WITH query to one more reader. */
  readonly ctes: ReadonlyMap<string, (reader: Scope) => Query>;
  /** For messages, such as "WHERE". */
  readonly clause: string;
  /** Collects the aggregate, window and set-returning calls, where any may stand. */
  readonly calls?: Calls;
  /** The constructs around this place in which a recursive query may not mention itself. */
  readonly enclosures: readonly string[];
}

export function rootScope(environment: Environment): Scope {
  return {
    environment,
    parent: undefined,
    namespace: NO_NAMES,
    ctes: new Map(),
    clause: 'this place',
    enclosures: [],
  };
}

export function within(parent: Scope, namespace: Namespace, clause: string): Scope {
  return { ...parent, parent, namespace, clause, calls: undefined };
}

export function enclosed(scope: Scope, construct: string | false): Scope {
  return construct ? { ...scope, enclosures: [...scope.enclosures, construct] } : scope;
}

/** From the innermost query out. */
export function levelsOf(scope: Scope | undefined): Scope[] {
  return scope ? [scope, ...levelsOf(scope.parent)] : [];
}

export function suggestion(name: string, names: readonly string[]): string {
  const meant = names.length > 0 ? closestName(name, names) : undefined;
  return meant === undefined ? '' : `; did you mean "${meant}"?`;
}

export function findRange(qualifier: readonly string[], scope: Scope): Range {
  const alias = qualifier.at(-1)!;
  if (qualifier.length > 2 || (qualifier.length === 2 && qualifier[0] !== 'public'))
    throw new ExpressionError(`"${qualifier.join('.')}" is not a table of this query`);
  const ranges = levelsOf(scope).flatMap(({ namespace }) => namespace.ranges);
  const range = ranges.find((candidate) => candidate.alias === alias);
  if (range) return range;
  const aliases = ranges.map((candidate) => candidate.alias);
  throw new ExpressionError(`missing FROM-clause entry for table "${alias}"${suggestion(alias, aliases)}`);
}

export function columnNamed(name: string, columns: readonly NamedExpr[]): Expr | undefined {
  const [column, other] = columns.filter((candidate) => candidate.name === name);
  if (other) throw new ExpressionError(`column reference "${name}" is ambiguous`);
  return column?.expr;
}

export function findColumn(words: readonly string[], scope: Scope): Expr {
  const name = words.at(-1)!;
  const levels = levelsOf(scope).map(({ namespace }) => namespace);
  const lists = words.length > 1 ? [findRange(words.slice(0, -1), scope)] : levels;
  for (const { columns } of lists) {
    const column = columnNamed(name, columns);
    if (column) return column;
  }
  const range =
    words.length === 1 && levels.flatMap(({ ranges }) => ranges).find(({ alias }) => alias === name);
  if (range && range.isScalar) return range.columns[0]!.expr;
  if (range)
    throw new ExpressionError(`a whole row as a value is not supported; name the columns of "${name}"`);
  const names = lists.flatMap(({ columns }) => columns.map((column) => column.name));
  throw new ExpressionError(`column "${words.join('.')}" does not exist${suggestion(name, names)}`);
}

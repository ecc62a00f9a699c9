/** What the names in a query mean at one place in it. */
import type { Node, RangeVar } from 'libpg-query';
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { closestName, mapColumns, type Expr, type NamedExpr, type SortKey } from '../../expression/index.js';
import type { Box, Relation } from '../graph/box.js';
import type { Field } from '../graph/field.js';
import type { ScriptText } from '../script/text.js';
import type { Calls } from './calls.js';

import type { Watermarks } from './time.js';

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
  /** The clock in a view, and its present value in a data statement. */
  readonly now: Expr;
  /** Set in a view. */
  readonly watermarks?: Watermarks;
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
  /** In a data statement it serves as `ctid`, which tells one copy of a row from another. */
  readonly place?: Field;
  /** The alias alone means the only column. */
  readonly isScalar?: boolean;
  /** Set where its rows may be padding: a column that is NULL in no other row, or null if there is none. */
  readonly witness?: string | null;
}

export interface Namespace {
  readonly ranges: readonly Range[];
  /** What an unqualified name can mean, in the order of `*`. */
  readonly columns: readonly NamedExpr[];
}

export const NO_NAMES: Namespace = { ranges: [], columns: [] };

function witnessIn({ witness, columns }: Range): string | null {
  return witness !== undefined
    ? witness
    : (columns.find(({ expr }) => (expr as Field).notNull)?.name ?? null);
}

/** An outer join or a grouping set can put NULL in any column. */
export function padded({ ranges, columns }: Namespace): Namespace {
  const nullable = (some: readonly NamedExpr[]): NamedExpr[] =>
    some.map(({ name, expr }) => ({
      name,
      expr: mapColumns(expr, (field) => ({ ...field, notNull: false }) as Field),
    }));
  return {
    ranges: ranges.map((range) => ({
      ...range,
      witness: witnessIn(range),
      columns: nullable(range.columns),
    })),
    columns: nullable(columns),
  };
}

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
  /** One for each aggregate around this place. Each is told of every namespace in which a name is found. */
  readonly watchers: readonly Set<Namespace>[];
}

export function rootScope(environment: Environment): Scope {
  return {
    environment,
    parent: undefined,
    namespace: NO_NAMES,
    ctes: new Map(),
    clause: 'this place',
    enclosures: [],
    watchers: [],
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

/** What the innermost namespace that has an answer gives. */
function lookUp<T>(scope: Scope, find: (namespace: Namespace) => T | undefined): T | undefined {
  for (let level: Scope | undefined = scope; level; level = level.parent) {
    const found = find(level.namespace);
    if (found === undefined) continue;
    for (const watcher of scope.watchers) watcher.add(level.namespace);
    return found;
  }
  return undefined;
}

export function rangeNamed(alias: string, scope: Scope): Range | undefined {
  return lookUp(scope, ({ ranges }) => ranges.find((range) => range.alias === alias));
}

export function findRange(qualifier: readonly string[], scope: Scope): Range {
  const alias = qualifier.at(-1)!;
  if (qualifier.length > 2 || (qualifier.length === 2 && qualifier[0] !== 'public'))
    throw new ExpressionError(`"${qualifier.join('.')}" is not a table of this query`);
  const range = rangeNamed(alias, scope);
  if (range) return range;
  const aliases = levelsOf(scope).flatMap(({ namespace }) => namespace.ranges.map((other) => other.alias));
  throw new ExpressionError(`missing FROM-clause entry for table "${alias}"${suggestion(alias, aliases)}`);
}

export function findColumn(words: readonly string[], scope: Scope): Expr {
  const name = words.at(-1)!;
  const among = (names: Namespace | Range): Expr | undefined => {
    const tables = name !== 'ctid' ? [] : 'ranges' in names ? names.ranges : [names];
    const own = names.columns.filter((candidate) => candidate.name === name).map(({ expr }) => expr);
    const [column, other] = own.length > 0 ? own : tables.flatMap(({ place }) => place ?? []);
    if (other) throw new ExpressionError(`column reference "${name}" is ambiguous`);
    return column;
  };
  const qualifier = words.length > 1 ? findRange(words.slice(0, -1), scope) : undefined;
  const column = qualifier ? among(qualifier) : lookUp(scope, among);
  if (column) return column;
  if (name === 'ctid') throw new ExpressionError('ctid is supported only for a table, in a data statement');

  const range = qualifier ? undefined : rangeNamed(name, scope);
  if (range?.isScalar) return range.columns[0]!.expr;
  if (range)
    throw new ExpressionError(`a whole row as a value is not supported; name the columns of "${name}"`);
  const lists = qualifier ? [qualifier] : levelsOf(scope).map(({ namespace }) => namespace);
  const names = lists.flatMap(({ columns }) => columns.map((other) => other.name));
  throw new ExpressionError(`column "${words.join('.')}" does not exist${suggestion(name, names)}`);
}

/** The typed form of a FROM item that computes its rows. */
import type { Column, SqlType } from '../../algebra/sql/index.js';
import type { Expr, NamedExpr } from '../expr.js';

export interface TableItem {
  readonly alias: string;
  /** Under the names that the alias gives them. */
  readonly columns: readonly Column[];
  /** The alias alone stands for the only column. */
  readonly isScalar: boolean;
  readonly source: FunctionTable | JsonTable;
}

/** The calls run in step: row n holds the n-th row of each, with NULLs for those that have run out. */
export interface FunctionTable {
  readonly kind: 'functions';
  readonly calls: readonly TableCall[];
  readonly ordinality: boolean;
}

export interface TableCall {
  readonly name: string;
  /** Of a set-returning function. Any other call gives one row, and is itself the only one of `args`. */
  readonly signature?: string;
  readonly args: readonly Expr[];
  readonly columns: readonly Column[];
}

export interface JsonTable {
  readonly kind: 'json';
  readonly document: Expr;
  readonly passing: readonly NamedExpr[];
  readonly root: RowPath;
  /** Otherwise a row path that fails gives no rows. */
  readonly raises: boolean;
}

/** A row for each item that the path finds, left-joined to the union of the nested paths' rows. */
export interface RowPath {
  readonly path: string;
  readonly columns: readonly JsonColumn[];
  readonly nested: readonly RowPath[];
}

/** What a column holds when its path finds nothing or fails: a constant, or no value but the error. */
export type Fallback = Expr | 'ERROR';

export interface PathColumn extends Column {
  /** Which of JSON_VALUE, JSON_QUERY and JSON_EXISTS reads it. */
  readonly kind: 'value' | 'query' | 'exists';
  readonly path: string;
  readonly wrapper: 'WITHOUT' | 'WITH CONDITIONAL' | 'WITH UNCONDITIONAL';
  readonly omitsQuotes: boolean;
  readonly onEmpty: Fallback;
  readonly onError: Fallback;
}

export type JsonColumn = PathColumn | (Column & { readonly kind: 'ordinality' });

export const JSONB: SqlType = { name: 'jsonb' };

/** A path's own columns come before those of its nested paths, wherever these were written. */
export function columnsUnder({ columns, nested }: RowPath): Column[] {
  return [...columns.map(({ name, type }) => ({ name, type })), ...nested.flatMap(columnsUnder)];
}

/** Every expression that the item evaluates on a row. */
export function tableInputs({ source }: TableItem): Expr[] {
  return source.kind === 'json'
    ? [source.document, ...source.passing.map(({ expr }) => expr)]
    : source.calls.flatMap(({ args }) => args);
}

/** Rewrites every expression of the item, keeping its type. */
export function mapTableInputs(item: TableItem, rewrite: (expr: Expr) => Expr): TableItem {
  const { source } = item;
  if (source.kind === 'json') {
    const passing = source.passing.map(({ name, expr }) => ({ name, expr: rewrite(expr) }));
    return { ...item, source: { ...source, document: rewrite(source.document), passing } };
  }
  const calls = source.calls.map((call) => ({ ...call, args: call.args.map((arg) => rewrite(arg)) }));
  return { ...item, source: { ...source, calls } };
}

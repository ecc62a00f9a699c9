/** Where SQL leaves an order open and the circuit fixes it, the query says the circuit's. */
import { TEXT } from '../../algebra/sql/index.js';
import {
  build,
  isConstant,
  printSortKey,
  sameExpr,
  type Expr,
  type SortKey,
} from '../../expression/index.js';
import { columnItems } from '../../operators/columns.js';
import { isJson, type Clause, type Relation } from '../sql/query.js';
import type { Site } from './site.js';

/** The aggregates whose result shows the order of their rows. */
export const LISTS = /^(array|string|json)\w*_agg/;

export function ascending(expr: Expr): SortKey {
  return { expr: isJson(expr.type) ? build.cast(expr, TEXT) : expr, descending: false, nullsFirst: false };
}

/** The keys, and then each of the others that could break a tie. */
export function thenBy(keys: readonly SortKey[], others: readonly Expr[]): SortKey[] {
  const all = [...keys, ...others.map(ascending)];
  return all.filter(
    ({ expr }, i) => !isConstant(expr) && all.findIndex((key) => sameExpr(key.expr, expr)) === i,
  );
}

export function wholeRow(site: Site): Expr[] {
  return columnItems(site.types[0]!.columns).map(({ expr }) => expr);
}

/** A database that need not follow PostgreSQL is told where NULL goes. */
export function orderBy(site: Site, rows: Relation, keys: readonly SortKey[]): Clause {
  const print = (key: SortKey): string => {
    const text = site.speller.spell((nameOf) =>
      printSortKey({ ...key, expr: site.over(rows)(key.expr) }, nameOf),
    );
    return site.dialect.followsPostgres || key.nullsFirst !== key.descending
      ? text
      : `${text} NULLS ${key.nullsFirst ? 'FIRST' : 'LAST'}`;
  };
  return keys.length > 0 && `ORDER BY ${keys.map(print).join(', ')}`;
}

export function over(
  site: Site,
  rows: Relation,
  partition: readonly Expr[],
  keys: readonly SortKey[],
  frame = '',
): string {
  const by = partition.map((expr) => site.printer(rows)(ascending(expr).expr));
  const clauses = [by.length > 0 && `PARTITION BY ${by.join(', ')}`, orderBy(site, rows, keys), frame];
  return `OVER (${clauses.filter(Boolean).join(' ')})`;
}

import type { Chooser } from './chooser.js';
import type { Family, Relation } from './schema.js';

/** Something that an expression can use as a column. */
export interface Term {
  sql: string;
  family: Family;
  /** A grouping expression, aggregate or window call, which a subquery cannot simply repeat. */
  isComputed?: boolean;
}

/** Each use of it costs the joins that it stands for. */
export interface Derived extends Relation {
  joins: number;
}

export interface Scope {
  choose: Chooser;
  /** The views and common table expressions in reach. */
  relations: Derived[];
  /** How many more joins the whole statement may have. It keeps results small enough to compare. */
  budget: { joins: number };
  local: Term[];
  /** The columns of all the queries around this one. */
  outer: Term[];
  /** How many more levels of query may be nested here. */
  depth: number;
}

/** The scope of a query that stands inside this one and can see its columns. */
export function inside(scope: Scope): Scope {
  const visible = scope.local.filter(({ isComputed }) => !isComputed);
  return { ...scope, local: [], outer: [...visible, ...scope.outer], depth: scope.depth - 1 };
}

export function ofFamily(terms: Term[], family: Family): Term[] {
  return terms.filter((term) => term.family === family);
}

export function mentions(sql: string, terms: Term[]): boolean {
  return terms.some((term) => sql.includes(term.sql));
}

export function termsOf(alias: string, columns: Relation['columns']): Term[] {
  return columns.map(({ name, family }) => ({ sql: `${alias}.${name}`, family }));
}

export function numbered(families: Family[]): Relation['columns'] {
  return families.map((family, i) => ({ name: `c${i + 1}`, family }));
}

export function namesOf(columns: Relation['columns']): string {
  return columns.map(({ name }) => name).join(', ');
}

export function sortKey(choose: Chooser, sql: string): string {
  return sql + choose.pick(['', '', ' DESC', ' NULLS FIRST', ' DESC NULLS LAST']);
}

/** The clauses that are present, joined by spaces. */
export function clauses(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

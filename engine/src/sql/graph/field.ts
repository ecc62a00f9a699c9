/** Columns that keep their identity wherever a query is rearranged, and the expressions over them. */
import type { Span } from '../../algebra/errors.js';
import type { SqlType } from '../../algebra/sql/index.js';
import { columnsOf, type ColumnExpr, type Expr } from '../../expression/index.js';
import type { Box } from './box.js';

/** A column whose `index` is unique among all columns. Only drawing turns it into a position on a wire. */
export interface Field extends ColumnExpr {
  readonly name: string;
  /** The alias of its table, which tells two columns of one name apart. */
  readonly table?: string;
  /** Set where it cannot be NULL, at the place that mentions it. */
  readonly notNull?: boolean;
  /** The parser's location of that mention. */
  readonly location?: number;
  /** Set where the field is no column of any input, but the result of a subquery. */
  readonly subquery?: Subquery;
}

/** Whether the box has rows, or the value in the first column of its only row: NULL if it has none. */
export interface Subquery {
  readonly kind: 'exists' | 'value';
  readonly box: Box;
}

export interface Binding {
  readonly field: Field;
  readonly expr: Expr;
}

let fieldsMade = 0;

export function newField(name: string, type: SqlType, table?: string): Field {
  return { kind: 'column', side: 0, index: fieldsMade++, type, name, table };
}

export function renewed({ name, type, table }: Field): Field {
  return newField(name, type, table);
}

export function isField(expr: Expr): expr is Field {
  return expr.kind === 'column' && !(expr as Field).subquery;
}

/** Includes the fields that stand for subqueries, and does not look inside them. */
export function fieldsIn(expr: Expr): Field[] {
  return columnsOf(expr) as Field[];
}

export function hasSubquery(expr: Expr): boolean {
  return fieldsIn(expr).some(({ subquery }) => subquery);
}

/** Gives the expression a field of its own. Without a name, a column keeps the one it has. */
export function bind(expr: Expr, name?: string): Binding {
  const { name: own = 'value', table, notNull } = expr.kind === 'column' ? (expr as Field) : ({} as Field);
  return { field: { ...newField(name ?? own, expr.type, table), notNull }, expr };
}

export function kept(fields: readonly Field[]): Binding[] {
  return fields.map((field) => ({ field, expr: field }));
}

export function fieldsOf(bound: readonly { readonly field: Field }[]): Field[] {
  return bound.map(({ field }) => field);
}

export function idsOf(fields: readonly Field[]): Set<number> {
  return new Set(fields.map(({ index }) => index));
}

export function withoutRepeats(fields: readonly Field[]): Field[] {
  return [...new Map(fields.map((field) => [field.index, field])).values()];
}

/** Notes where an expression was written. The note is no part of its meaning, and survives substitution. */
export function writtenAt<T extends Expr>(expr: T, written: Span | undefined): T {
  return written ? { ...expr, written } : expr;
}

export function whereWritten(expr: Expr): Span | undefined {
  return (expr as { written?: Span }).written;
}

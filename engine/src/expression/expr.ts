/** The typed form of an expression: plain data in which every conversion is a `cast` node. */
import { sameType, type SqlType } from '../algebra/sql/index.js';

export type Expr = ColumnExpr | ConstantExpr | CastExpr | CallExpr | FormExpr;

export interface ColumnExpr {
  readonly kind: 'column';
  readonly side: number;
  readonly index: number;
  readonly type: SqlType;
}

/** The value is held as its text, which keeps the tree plain; `null` is NULL. */
export interface ConstantExpr {
  readonly kind: 'constant';
  readonly text: string | null;
  readonly type: SqlType;
}

interface Composite {
  readonly args: readonly Expr[];
  readonly type: SqlType;
}

export interface CastExpr extends Composite {
  readonly kind: 'cast';
  /** Set where text that is too long is an error, as in an INSERT, instead of being cut. */
  readonly assignment?: true;
}

/** A function or operator of the catalog. `any` and `all` apply an operator to each element of `args[1]`. */
export interface CallExpr extends Composite {
  readonly kind: 'call' | 'any' | 'all';
  readonly name: string;
  readonly signature: string;
}

/** The arguments of `case` are: when, then, when, then, …, else. */
export interface FormExpr extends Composite {
  readonly kind: 'and' | 'or' | 'case' | 'coalesce' | 'greatest' | 'least' | 'array';
}

export interface NamedExpr {
  readonly name: string;
  readonly expr: Expr;
}

export function argumentsOf(expr: Expr): readonly Expr[] {
  return 'args' in expr ? expr.args : [];
}

export function columnsOf(expr: Expr): ColumnExpr[] {
  return expr.kind === 'column' ? [expr] : argumentsOf(expr).flatMap(columnsOf);
}

export function isConstant(expr: Expr): boolean {
  return expr.kind !== 'column' && argumentsOf(expr).every(isConstant);
}

/** Substitutes for each column an expression of the same type. */
export function mapColumns(expr: Expr, replace: (column: ColumnExpr) => Expr): Expr {
  if (expr.kind === 'column') return replace(expr);
  return expr.kind === 'constant'
    ? expr
    : { ...expr, args: expr.args.map((arg) => mapColumns(arg, replace)) };
}

export function conjunctsOf(expr: Expr): Expr[] {
  return expr.kind === 'and' ? expr.args.flatMap(conjunctsOf) : [expr];
}

function label(expr: Expr): string | boolean | null | undefined {
  if (expr.kind === 'column') return `${expr.side}.${expr.index}`;
  if (expr.kind === 'constant') return expr.text;
  if (expr.kind === 'cast') return expr.assignment;
  return 'signature' in expr ? expr.signature : undefined;
}

export function sameExpr(a: Expr, b: Expr): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || label(a) !== label(b) || !sameType(a.type, b.type)) return false;
  const left = argumentsOf(a);
  const right = argumentsOf(b);
  return left.length === right.length && left.every((arg, i) => sameExpr(arg, right[i]!));
}

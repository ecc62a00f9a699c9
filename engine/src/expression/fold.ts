/**
 * Constant folding. The result has the same type, and on every row the same value or the same error: 1 / 0 stays, since it
 * may never be reached, and so does x * 0, since x may be NULL. Where nothing folds, the result is the same object.
 */
import { sameType } from '../algebra/sql/index.js';
import { connective, constant } from './build.js';
import { argumentsOf, isConstant, type Expr, type FormExpr } from './expr.js';
import { routineWithId } from './functions/catalog.js';
import { canFail, valueOf } from './risk.js';

export function isLiteral(expr: Expr, value: boolean | null): boolean {
  return expr.kind === 'constant' && valueOf(expr) === value;
}

/** Operands are evaluated in order until one is decisive. */
function foldConnective({ kind, args, type }: FormExpr): Expr | undefined {
  const decisive = kind === 'or';
  const end = args.findIndex((arg) => isLiteral(arg, decisive));
  const reached = end < 0 ? args : args.slice(0, end + 1);
  if (end >= 0 && !reached.some(canFail)) return constant(decisive, type);
  const kept = reached.filter((arg) => !isLiteral(arg, !decisive));
  if (kept.length === args.length) return undefined;
  return kept.length === 1 ? kept[0] : connective(kind as 'and' | 'or', kept);
}

function foldCase(expr: FormExpr): Expr | undefined {
  const { args } = expr;
  const kept: Expr[] = [];
  let branch = 0;
  for (; branch < args.length - 1 && !isLiteral(args[branch]!, true); branch += 2)
    if (args[branch]!.kind !== 'constant') kept.push(args[branch]!, args[branch + 1]!);
  kept.push(args[Math.min(branch + 1, args.length - 1)]!);
  return withOperands(expr, kept);
}

function foldCoalesce(expr: FormExpr): Expr | undefined {
  const present = expr.args.filter((arg) => !isLiteral(arg, null));
  const end = present.findIndex((arg) => arg.kind === 'constant');
  return withOperands(expr, end < 0 ? present : present.slice(0, end + 1));
}

function withOperands(expr: FormExpr, args: Expr[]): Expr | undefined {
  if (args.length === expr.args.length) return undefined;
  return args.length === 1 ? args[0] : { ...expr, args };
}

function foldOutermost(expr: Expr): Expr | undefined {
  const value = isConstant(expr) ? valueOf(expr) : undefined;
  if (value !== undefined) return constant(value, expr.type);
  if (expr.kind === 'and' || expr.kind === 'or') return foldConnective(expr);
  if (expr.kind === 'case') return foldCase(expr);
  if (expr.kind === 'coalesce') return foldCoalesce(expr);
  const isNull =
    expr.kind === 'call' &&
    routineWithId(expr.signature).strict &&
    expr.args.some((arg) => isLiteral(arg, null));
  return isNull && !expr.args.some(canFail) ? constant(null, expr.type) : undefined;
}

/** A cast or an array of literals is how SQL writes a literal of that type, so there is nothing in it to fold. */
function isWrittenOut(expr: Expr): boolean {
  return (
    expr.kind === 'constant' ||
    ((expr.kind === 'cast' || expr.kind === 'array') && expr.args.every(isWrittenOut))
  );
}

export function fold(expr: Expr): Expr {
  if (expr.kind === 'column' || isWrittenOut(expr)) return expr;
  const args = argumentsOf(expr).map(fold);
  const inner = args.some((arg, i) => arg !== argumentsOf(expr)[i]) ? { ...expr, args } : expr;
  const folded = foldOutermost(inner);
  return folded && sameType(folded.type, expr.type) ? folded : inner;
}

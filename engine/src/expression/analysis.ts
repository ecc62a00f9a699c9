/** What the operators need to know about an expression in order to run it incrementally. */
import { baseType, commonType, isIntegerType, TEXT } from '../algebra/sql/index.js';
import { coerce, connective } from './build.js';
import { columnsOf, conjunctsOf, isConstant, mapColumns, type Expr } from './expr.js';

/** Both expressions read side 0 and have one type, for which SQL's equality is `sameValue`. */
export interface JoinKey {
  readonly left: Expr;
  readonly right: Expr;
  readonly nullsMatch: boolean;
}

function readsOnly(expr: Expr, side: number): boolean {
  const columns = columnsOf(expr);
  return columns.length > 0 && columns.every((column) => column.side === side);
}

function asJoinKey(conjunct: Expr): JoinKey | undefined {
  if (conjunct.kind !== 'call' || (conjunct.name !== '=' && conjunct.name !== 'IS NOT DISTINCT FROM'))
    return undefined;
  const left = conjunct.args.find((arg) => readsOnly(arg, 0));
  const right = conjunct.args.find((arg) => readsOnly(arg, 1));
  if (!left || !right) return undefined;
  // Equality on char ignores the padding, which the cast to text removes.
  const type = left.type.name === 'char' ? TEXT : baseType(commonType(left.type, right.type)!);
  return {
    left: coerce(left, type),
    right: coerce(
      mapColumns(right, (column) => ({ ...column, side: 0 })),
      type,
    ),
    nullsMatch: conjunct.name !== '=',
  };
}

/** Separates the conjuncts of the form f(l) = g(r), which an index can answer, from the rest. */
export function splitJoinCondition(on: Expr): { keys: JoinKey[]; residual: Expr | undefined } {
  const keys: JoinKey[] = [];
  const rest: Expr[] = [];
  for (const conjunct of conjunctsOf(on)) {
    const key = asJoinKey(conjunct);
    if (key) keys.push(key);
    else rest.push(conjunct);
  }
  return { keys, residual: rest.length > 0 ? connective('and', rest) : undefined };
}

/** True only if the integer expression is provably c·x, so that f(a + b) = f(a) + f(b). */
export function isLinearIn(expr: Expr): boolean {
  if (!isIntegerType(expr.type)) return false;
  if (expr.kind === 'column') return true;
  if (expr.kind === 'constant') return expr.text === '0';
  if (expr.kind === 'cast') return isLinearIn(expr.args[0]!);
  if (expr.kind !== 'call') return false;
  if (expr.name === '+' || expr.name === '-') return expr.args.every(isLinearIn);
  const [a, b] = expr.args as [Expr, Expr];
  return expr.name === '*' && ((isConstant(a) && isLinearIn(b)) || (isLinearIn(a) && isConstant(b)));
}

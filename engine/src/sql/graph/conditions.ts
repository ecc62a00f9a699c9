/** Conditions as lists of conjuncts, and the equalities among them. */
import { arrayOf, BOOLEAN, TEXT } from '../../algebra/sql/index.js';
import {
  build,
  conjunctsOf,
  isConstant,
  sameExpr,
  type CallExpr,
  type Expr,
} from '../../expression/index.js';
import { hasSubquery, whereWritten, writtenAt } from './field.js';
import { PARTIAL, riskOf, valueOf } from './risk.js';
import { mentionedBy } from './traverse.js';

export const TRUE = build.constant(true, BOOLEAN);

export function allOf(conditions: readonly Expr[]): Expr {
  return build.connective('and', conditions);
}

export function isEquality(expr: Expr): expr is CallExpr {
  return expr.kind === 'call' && (expr.name === '=' || expr.name === 'IS NOT DISTINCT FROM');
}

/** The operands of f(a) = g(b), in the order of the two tests, which say whose field an id is. */
export function keyBetween(
  condition: Expr,
  ...sides: [(id: number) => boolean, (id: number) => boolean]
): [Expr, Expr] | undefined {
  if (!isEquality(condition)) return undefined;
  const [first, second] = sides.map((owns) =>
    condition.args.find((operand) => {
      const fields = mentionedBy(operand);
      return fields.length > 0 && fields.every(({ index }) => owns(index));
    }),
  );
  return first && second && first !== second ? [first, second] : undefined;
}

/** Whether equal values of the expression can differ in their trailing spaces. */
export function mixesPadding({ type }: Expr): boolean {
  return type.name === 'char' && type.size === undefined;
}

/** True where two values are one and the same, or both NULL. `json` has no equality, and that of `char` is too loose. */
export function sameValueIn(a: Expr, b: Expr): Expr {
  const comparable = (value: Expr): Expr => {
    const { name, element } = value.type;
    if ((element?.name ?? name) === 'json') return build.cast(value, element ? arrayOf(TEXT) : TEXT);
    return mixesPadding(a) || mixesPadding(b) ? build.call('to_jsonb', [value]) : value;
  };
  return build.call('IS NOT DISTINCT FROM', [comparable(a), comparable(b)]);
}

/** A condition that is true exactly where `expr` is `truth`. NOT moves inward, so that it meets each EXISTS. */
function trueWhere(expr: Expr, truth: boolean): Expr {
  if (expr.kind === 'constant') return build.constant(expr.text === String(truth), BOOLEAN);
  if (expr.kind === 'call' && expr.name === 'NOT') return trueWhere(expr.args[0]!, !truth);
  if (expr.kind !== 'and' && expr.kind !== 'or') return truth ? expr : build.not(expr);
  const needsAll = (expr.kind === 'and') === truth;
  const operands = expr.args.map((arg) => trueWhere(arg, truth));
  const decisive = operands.find(
    (operand) => operand.kind === 'constant' && operand.text === String(!needsAll),
  );
  const open = operands.filter((operand) => operand.kind !== 'constant');
  return decisive ?? build.connective(needsAll ? 'and' : 'or', open);
}

function sameCondition(a: Expr, b: Expr): boolean {
  return sameExpr(a, b) || (isEquality(a) && sameExpr(build.call(a.name, a.args.toReversed()), b));
}

/** (p AND q) OR (p AND r) is p AND (q OR r), and p may be a join key. */
function factored(condition: Expr): Expr[] {
  if (condition.kind !== 'or') return [condition];
  const branches = condition.args.map(conjunctsOf);
  const common = branches[0]!.filter(
    (part) =>
      riskOf(part) < PARTIAL && branches.every((branch) => branch.some((own) => sameCondition(own, part))),
  );
  if (common.length === 0) return [condition];
  const rests = branches.map((branch) => branch.filter((own) => !common.some((p) => sameCondition(own, p))));
  return rests.some((rest) => rest.length === 0)
    ? common
    : [...common, build.connective('or', rests.map(allOf))];
}

/** The tests that a row must all pass for the condition to be true. */
export function conjuncts(condition: Expr): Expr[] {
  return conjunctsOf(hasSubquery(condition) ? trueWhere(condition, true) : condition)
    .flatMap(factored)
    .filter((part) => !isConstant(part) || valueOf(part) !== true)
    .map((part) => writtenAt(part, whereWritten(part) ?? whereWritten(condition)));
}

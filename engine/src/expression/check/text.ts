/** The parameters of operators: an expression, a predicate or a select list, each given as text. */
import { ExpressionError } from '../../algebra/errors.js';
import { BOOLEAN, canCast, printType, type SqlType } from '../../algebra/sql/index.js';
import { cast, settle } from '../build.js';
import type { Expr, NamedExpr } from '../expr.js';
import { located, parseSelectList } from '../parser.js';
import type { CheckContext } from './context.js';
import { outputName, starQualifier } from './names.js';
import { checkNode } from './node.js';
import { relationContext, visibleColumns, type Relation } from './relations.js';

/** Checks the one expression in the text. A fault that `finish` finds concerns the whole text. */
function checkSingle(
  text: string,
  relations: readonly Relation[],
  finish: (expr: Expr) => Expr,
  extend = (context: CheckContext): CheckContext => context,
): Expr {
  const { targets, source } = parseSelectList(text);
  const [target, extra] = targets;
  const whole = { start: 0, end: text.length };
  if (!target) throw new ExpressionError('an expression is needed here', whole);
  if (extra) throw new ExpressionError('only one expression is allowed here', source.spanAt(extra.location!));
  if (target.name !== undefined) {
    throw new ExpressionError(
      `unexpected name "${target.name}" after the expression; is an operator missing?`,
      whole,
    );
  }
  try {
    return finish(checkNode(target.val!, extend(relationContext(source, relations))));
  } catch (error) {
    throw error instanceof ExpressionError && !error.span ? new ExpressionError(error.message, whole) : error;
  }
}

/** With `expected`, the result is converted to that type as an INSERT would convert it. */
export function checkExpression(text: string, relations: readonly Relation[], expected?: SqlType): Expr {
  return checkSingle(text, relations, (expr) =>
    expected ? cast(expr, expected, 'assignment') : settle(expr),
  );
}

function asPredicate(expr: Expr): Expr {
  if (canCast(expr.type, BOOLEAN, 'implicit')) return cast(expr, BOOLEAN);
  throw new ExpressionError(`a condition must be type boolean, not type ${printType(expr.type)}`);
}

/** `extend` adds the hooks for what the condition may hold besides columns. */
export function checkPredicate(
  text: string,
  relations: readonly Relation[],
  extend?: (context: CheckContext) => CheckContext,
): Expr {
  return checkSingle(text, relations, asPredicate, extend);
}

export function checkSelect(text: string, relations: readonly Relation[]): NamedExpr[] {
  const { targets, source } = parseSelectList(text);
  const context = relationContext(source, relations);
  return targets.flatMap((target) =>
    located(source, target.location, () => {
      const qualifier = starQualifier(target);
      if (qualifier) return visibleColumns(relations, qualifier).map(({ name, expr }) => ({ name, expr }));
      return [{ name: outputName(target), expr: settle(checkNode(target.val!, context)) }];
    }),
  );
}

/** The output names of a select list, if they can be told without knowing the input. */
export function selectNames(text: string): string[] | undefined {
  try {
    const { targets } = parseSelectList(text);
    return targets.some(starQualifier) ? undefined : targets.map(outputName);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

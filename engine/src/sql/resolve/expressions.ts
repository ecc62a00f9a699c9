/** Checks expressions where they stand in a query: columns by scope, and the constructs that only a query has. */
import type { Node } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import {
  build,
  checkAggregateCall,
  checkNode,
  inputsOf,
  isAggregateCall,
  located,
  wordsOf,
  type CheckContext,
  type Expr,
} from '../../expression/index.js';
import { checkCallsInStep, isSetReturningCall } from '../../expression/tables/index.js';
import { checkWindowCall, windowInputs } from '../../expression/windows/index.js';
import { isField, writtenAt, type Field } from '../graph/field.js';
import { firstLocation } from '../script/text.js';
import type { Calls } from './calls.js';
import { findColumn, levelsOf, type Namespace, type Scope } from './scope.js';
import { compareRowWithSubquery, resolveSubquery } from './subqueries.js';
import { withoutWholeRows } from './whole-rows.js';

function callsAt(scope: Scope, kind: string): Calls {
  const isAllowed = scope.calls && (scope.clause !== 'HAVING' || kind === 'aggregate');
  if (isAllowed) return scope.calls!;
  throw new ExpressionError(`${kind} functions are not allowed in ${scope.clause}`);
}

/** An aggregate belongs to the nearest query whose columns it names, which may be one around its own. */
function checkForOwner<T>(
  scope: Scope,
  check: (rows: CheckContext) => T,
  argumentsIn: (call: T) => readonly Expr[],
): [Calls, T] {
  const named = new Set<Namespace>();
  const call = check(
    contextOf({
      ...scope,
      calls: undefined,
      clause: 'the arguments of an aggregate',
      watchers: [...scope.watchers, named],
    }),
  );
  const calls = callsAt(levelsOf(scope).find(({ namespace }) => named.has(namespace)) ?? scope, 'aggregate');
  if (calls.kindIn(argumentsIn(call))) throw new ExpressionError('aggregate function calls cannot be nested');
  return [calls, call];
}

/** Gives the same expression for the same text, which is how GROUP BY and DISTINCT know a subquery again. */
function once(tree: object, { calls }: Scope, resolve: () => Expr): Expr {
  if (!calls) return resolve();
  const text = JSON.stringify(tree, (key, value: unknown) =>
    /location|list_(start|end)/.test(key) ? undefined : value,
  );
  if (!calls.byText.has(text)) calls.byText.set(text, resolve());
  return calls.byText.get(text)!;
}

export function contextOf(scope: Scope): CheckContext {
  const { text, spansOf, now, watermarks } = scope.environment;
  const context: CheckContext = {
    source: text.source,
    column: (words) => findColumn(words, scope),
    now: () => now,
    window(node) {
      const calls = callsAt(scope, 'window');
      const call = checkWindowCall(node, context, calls.namedWindows);
      if (calls.sets.occursIn(windowInputs(call)))
        throw new ExpressionError('window function calls cannot contain set-returning function calls');
      return calls.windows.fieldFor(call, call.callee.name, call.type, spansOf(node));
    },
    subquery: (link) => once(link, scope, () => resolveSubquery(link, scope)),
    intercept(node) {
      const spelledOut = withoutWholeRows(node, scope);
      if (spelledOut) return checkNode(spelledOut, context);
      if ('ColumnRef' in node && node.ColumnRef.fields!.every((word) => 'String' in word)) {
        const column = findColumn(wordsOf(node.ColumnRef.fields), scope);
        return isField(column) ? ({ ...column, location: node.ColumnRef.location } as Field) : column;
      }
      if ('FuncCall' in node && wordsOf(node.FuncCall.funcname).join() === 'watermark_ts') {
        if (!watermarks) throw new ExpressionError('watermark_ts() is allowed only in a view');
        return watermarks.resolve(node.FuncCall, scope.namespace, (arg) => checkNode(arg, context));
      }
      if (isAggregateCall(node)) {
        return once(node, scope, () => {
          const [calls, call] = checkForOwner(scope, (rows) => checkAggregateCall(node, rows), inputsOf);
          return calls.aggregates.fieldFor(call, call.name, call.type, spansOf(node));
        });
      }
      if ('GroupingFunc' in node) {
        const [calls, args] = checkForOwner(
          scope,
          (rows) => node.GroupingFunc.args!.map((arg) => checkNode(arg, rows)),
          (all) => all,
        );
        if (args.length > 31) throw new ExpressionError('GROUPING must have fewer than 32 arguments');
        return calls.grouping(args, spansOf(node));
      }
      if (isSetReturningCall(node)) {
        const { sets } = callsAt(scope, 'set-returning');
        const item = checkCallsInStep([node], context);
        return sets.fieldFor(item, item.alias, item.columns[0]!.type, spansOf(node));
      }
      return 'A_Expr' in node ? compareRowWithSubquery(node.A_Expr, scope) : undefined;
    },
  };
  return context;
}

export function resolveExpression(node: Node, scope: Scope): Expr {
  return checkNode(node, contextOf(scope));
}

/** An error that has no place yet is put at the start of the tree. */
export function at<T>(tree: unknown, scope: Scope, check: () => T): T {
  try {
    return check();
  } catch (error) {
    return located(scope.environment.text.source, firstLocation(tree), () => {
      throw error;
    });
  }
}

/** The operands of a WHERE, ON or HAVING’s outermost AND, each with its own place in the text. */
export function resolveCondition(node: Node | undefined, scope: Scope): Expr[] {
  if (!node) return [];
  if ('BoolExpr' in node && node.BoolExpr.boolop === 'AND_EXPR')
    return node.BoolExpr.args!.flatMap((arg) => resolveCondition(arg, scope));
  const condition = at(node, scope, () => build.condition(resolveExpression(node, scope), scope.clause));
  return [writtenAt(condition, scope.environment.spansOf(node)[0])];
}

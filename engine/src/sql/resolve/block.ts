/** One SELECT, in the order in which SQL evaluates it: FROM, WHERE, GROUP BY, HAVING, windows, DISTINCT, LIMIT. */
import type { Node, ResTarget, SelectStmt, WindowDef } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import {
  argumentsOf,
  build,
  outputName,
  sameExpr,
  starQualifier,
  type Expr,
  type NamedExpr,
  type SortKey,
} from '../../expression/index.js';
import { mapTableInputs } from '../../expression/tables/index.js';
import {
  checkNamedWindows,
  mapWindowInputs,
  samePartition,
  type WindowCall,
} from '../../expression/windows/index.js';
import { filtered, projected, select, windows, type Box, type Computed } from '../graph/box.js';
import { bind, fieldsIn, whereWritten } from '../graph/field.js';
import { Calls } from './calls.js';
import { at, contextOf, resolveCondition, resolveExpression } from './expressions.js';
import { resolveFrom } from './from.js';
import { withSetCalls } from './functions.js';
import { Grouping } from './grouping.js';
import { firstOfEach, limited, resolveDistinctOn, resolveOrder } from './ordering.js';
import { distinctIgnoringPadding, unpadded } from './padding.js';
import { findRange, padded, within, type Query, type Scope } from './scope.js';

function requireUnconditional(expr: Expr, calls: Calls): void {
  if ((expr.kind === 'case' || expr.kind === 'coalesce') && calls.sets.occursIn(expr.args))
    throw new ExpressionError(`set-returning functions are not allowed in ${expr.kind.toUpperCase()}`);
  for (const arg of argumentsOf(expr)) requireUnconditional(arg, calls);
}

export function resolveTargets(targets: readonly Node[] = [], scope: Scope): NamedExpr[] {
  return targets.flatMap((node) =>
    at(node, scope, () => {
      const target = (node as { ResTarget: ResTarget }).ResTarget;
      const qualifier = starQualifier(target);
      if (qualifier?.length) return findRange(qualifier, scope).columns;
      if (qualifier) return scope.namespace.columns;
      const expr = resolveExpression(target.val!, scope);
      if (scope.calls?.sets.found.length) requireUnconditional(expr, scope.calls);
      // A subquery that selects * is named after the column that it turned out to have.
      const name = outputName(target);
      return [{ name: name === '*' && !target.name ? (fieldsIn(expr)[0]?.name ?? name) : name, expr }];
    }),
  );
}

/** Without ORDER BY these take the rows as they come, and take no notice of peers. */
const TAKES_ROWS_AS_THEY_COME = ['row_number', 'ntile', 'lag', 'lead'];

/** One box for each partitioning. */
function withWindows(input: Box, calls: readonly Computed<WindowCall>[], natural: readonly SortKey[]): Box {
  if (calls.length === 0) return input;
  const together = calls.filter(({ call }) => samePartition(call, calls[0]!.call));
  const ordered = together.map(({ field, call }) => {
    const followsInput = call.orderBy.length === 0 && TAKES_ROWS_AS_THEY_COME.includes(call.callee.name);
    return { field, call: followsInput ? { ...call, orderBy: natural } : call };
  });
  const box = {
    ...windows(input, ordered),
    spans: together.flatMap(({ field }) => whereWritten(field) ?? []),
  };
  return withWindows(
    box,
    calls.filter((call) => !together.includes(call)),
    natural,
  );
}

function withoutDuplicates({ box, columns, order }: Query, statement: SelectStmt, scope: Scope): Query {
  const { text, spansOf } = scope.environment;
  const outputs = columns.map(({ name, expr }) => bind(build.settle(expr), name));
  at(statement.targetList, scope, () => outputs.forEach(({ field }) => build.requireComparable(field.type)));
  const rows = distinctIgnoringPadding(projected(box, outputs));
  return {
    box: { ...rows, spans: spansOf(statement.targetList) },
    columns: rows.fields.map((field) => ({ name: field.name, expr: field })),
    order: order.map((key, i) => {
      const output = rows.fields[outputs.findIndex(({ expr }) => sameExpr(expr, key.expr))];
      if (output) return { ...key, expr: output };
      throw text.error(
        'for SELECT DISTINCT, ORDER BY expressions must appear in select list',
        statement.sortClause![i],
      );
    }),
  };
}

export function resolveBlock(statement: SelectStmt, outer: Scope): Query {
  const { text, spansOf } = outer.environment;
  const { targetList, fromClause, distinctClause = [] } = statement;
  const from = resolveFrom(fromClause, outer);
  const where = resolveCondition(statement.whereClause, within(outer, from.namespace, 'WHERE'));
  const calls = new Calls(
    (statement.windowClause ?? []).map((node) => (node as { WindowDef: WindowDef }).WindowDef),
  );
  const hasSets = statement.groupClause?.some((item) => 'GroupingSet' in item);
  const scope = { ...within(outer, hasSets ? padded(from.namespace) : from.namespace, 'SELECT'), calls };

  const written = resolveTargets(targetList, scope);
  if (!fromClause && targetList && written.length === 0)
    throw text.error('SELECT * with no tables specified is not valid', targetList);
  const having = resolveCondition(statement.havingClause, { ...scope, clause: 'HAVING' });
  const sorted = resolveOrder(statement.sortClause, written, scope);
  // Plain DISTINCT is a list of one empty node.
  const onNodes = distinctClause.filter((node) => Object.keys(node).length > 0);
  const distinctOn = onNodes.length > 0 ? resolveDistinctOn(onNodes, written, sorted, scope) : [];
  checkNamedWindows(calls.namedWindows, contextOf(scope));

  const grouping = new Grouping(statement, written, scope, select(from.inputs, [...from.where, ...where]));
  const { lift } = grouping;
  const columns = written.map(({ name, expr }) => ({ name, expr: lift(expr) }));
  const order = sorted.map((key) => ({ ...key, expr: lift(key.expr) }));
  const [groupTests, keys] = [having.map(lift), distinctOn.map(lift).map(unpadded)];
  const windowCalls = calls.windows.found.map(({ field, call }) => ({
    field,
    call: mapWindowInputs(call, lift),
  }));
  const setCalls = grouping.laterSetCalls.map(({ field, call }) => ({
    field,
    call: mapTableInputs(call, lift),
  }));

  const natural = grouping.isGrouped ? [] : from.order;
  const windowed = withWindows(filtered(grouping.box(from.order), groupTests), windowCalls, natural);
  const expanded = withSetCalls(windowed, setCalls);
  const box = { ...select([{ box: expanded.box }]), spans: spansOf(targetList) };
  const whole = { box, columns, order: order.length > 0 ? order : [...natural, ...expanded.order] };
  if (keys.length > 0)
    return limited(
      { ...whole, box: { ...firstOfEach(box, keys, whole.order), spans: spansOf(onNodes) } },
      statement,
      outer,
    );
  return limited(
    distinctClause.length > 0 ? withoutDuplicates({ ...whole, order }, statement, scope) : whole,
    statement,
    outer,
  );
}

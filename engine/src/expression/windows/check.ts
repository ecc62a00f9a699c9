/** From the parse tree of a call with OVER to `WindowCall`. */
import type { FuncCall, Node, SortBy, WindowDef } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { AGGREGATE_NAMES } from '../aggregates/catalog.js';
import { requireComparable, settle } from '../build.js';
import { checkAggregateCall, checkSortKey } from '../check/aggregation.js';
import { asFunctionCall, isAggregateCall } from '../check/calls.js';
import type { CheckContext } from '../check/context.js';
import { outputName, starQualifier } from '../check/names.js';
import { checkNode } from '../check/node.js';
import { relationContext, visibleColumns, type Relation } from '../check/relations.js';
import type { Expr, NamedExpr } from '../expr.js';
import { builtinName, located, parseSelectList } from '../parser.js';
import { samePartition, sameWindowCall, windowOnlyCall, type Window, type WindowCall } from './call.js';
import { checkFrame, hasFrameClause } from './frame.js';
import { WINDOW_NAMES } from './functions.js';

/** A window that builds on another takes its partition, and its order if it has one. It may refer only backwards. */
function resolve(written: WindowDef, named: readonly WindowDef[]): WindowDef {
  const { refname } = written;
  if (refname === undefined) return written;
  const base = lookUp(refname, named);
  if (written.partitionClause)
    throw new ExpressionError(`cannot override PARTITION BY clause of window "${refname}"`);
  if (written.orderClause && base.orderClause)
    throw new ExpressionError(`cannot override ORDER BY clause of window "${refname}"`);
  if (hasFrameClause(base))
    throw new ExpressionError(`cannot copy window "${refname}" because it has a frame clause`);
  const { partitionClause, orderClause = written.orderClause } = base;
  return { ...written, partitionClause, orderClause };
}

function lookUp(name: string, named: readonly WindowDef[]): WindowDef {
  const position = named.findIndex((window) => window.name === name);
  if (position < 0) throw new ExpressionError(`window "${name}" does not exist`);
  return resolve(named[position]!, named.slice(0, position));
}

function checkWindow(written: WindowDef, context: CheckContext): Window {
  const partitionBy = (written.partitionClause ?? []).map((node) => settle(checkNode(node, context)));
  partitionBy.forEach(({ type }) => requireComparable(type));
  const orderBy = (written.orderClause ?? []).map((item) =>
    checkSortKey((item as { SortBy: SortBy }).SortBy, context),
  );
  return { partitionBy, orderBy, frame: checkFrame(written, orderBy, context) };
}

function withoutWindows(context: CheckContext): CheckContext {
  return {
    ...context,
    window() {
      throw new ExpressionError('window function calls cannot be nested');
    },
  };
}

/** Checks a WINDOW clause, whether or not any call uses it. */
export function checkNamedWindows(named: readonly WindowDef[], context: CheckContext): void {
  named.forEach((window, position) =>
    located(context.source, window.location, () => {
      const earlier = named.slice(0, position);
      if (earlier.some(({ name }) => name === window.name))
        throw new ExpressionError(`window "${window.name}" is already defined`);
      checkWindow(resolve(window, earlier), withoutWindows(context));
    }),
  );
}

function checkCallee(node: Node, written: FuncCall, context: CheckContext): WindowCall['callee'] {
  const name = builtinName(written.funcname);
  if (written.agg_within_group)
    throw new ExpressionError(`OVER is not supported for ordered-set aggregate ${name}`);
  const clause = (written.agg_distinct && 'DISTINCT') || (written.agg_order && 'aggregate ORDER BY');
  if (clause) throw new ExpressionError(`${clause} is not implemented for window functions`);
  if (WINDOW_NAMES.includes(name)) {
    if (written.agg_filter)
      throw new ExpressionError('FILTER is not implemented for non-aggregate window functions');
    return windowOnlyCall(
      name,
      (written.args ?? []).map((arg) => checkNode(arg, context)),
    );
  }
  if (!AGGREGATE_NAMES.includes(name))
    throw new ExpressionError(
      `OVER specified, but ${name} is not a window function nor an aggregate function`,
    );
  // In sum(count(*)) OVER (), the inner call belongs to the grouping and is not nested.
  return checkAggregateCall(node, {
    ...context,
    intercept: (inner) =>
      isGroupedCall(inner, context) ? checkNode(inner, context) : context.intercept?.(inner),
  });
}

function isGroupedCall(node: Node, context: CheckContext): boolean {
  return context.aggregate !== undefined && isAggregateCall(node);
}

/** `named` is the WINDOW clause of the query. */
export function checkWindowCall(
  node: Node,
  rows: CheckContext,
  named: readonly WindowDef[] = [],
): WindowCall {
  const written = asFunctionCall(node)!;
  const over = written.over!;
  const context = withoutWindows(rows);
  const callee = located(rows.source, written.location, () => checkCallee(node, written, context));
  const window = located(rows.source, over.location, () =>
    checkWindow(over.name === undefined ? resolve(over, named) : lookUp(over.name, named), context),
  );
  return { callee, ...window, type: callee.type };
}

export interface WindowSelect {
  /** They share one partitioning. */
  readonly calls: WindowCall[];
  /** Side 0 is the input row, and side 1 holds the result of each call. */
  readonly outputs: NamedExpr[];
}

export function checkWindowSelect(select: string, relation: Relation): WindowSelect {
  const { targets, source } = parseSelectList(select);
  const rows = relationContext(source, [relation]);
  const calls: WindowCall[] = [];
  const window = (node: Node): Expr => {
    const call = checkWindowCall(node, rows);
    if (calls[0] && !samePartition(calls[0], call))
      throw new ExpressionError('the calls of one node must have the same PARTITION BY; use a second node');
    const known = calls.findIndex((other) => sameWindowCall(other, call));
    return { kind: 'column', side: 1, index: known < 0 ? calls.push(call) - 1 : known, type: call.type };
  };
  const outputs = targets.flatMap((target) =>
    located(source, target.location, (): NamedExpr[] => {
      const qualifier = starQualifier(target);
      if (qualifier) return visibleColumns([relation], qualifier);
      return [{ name: outputName(target), expr: settle(checkNode(target.val!, { ...rows, window })) }];
    }),
  );
  return { calls, outputs };
}

/** The typed form of an aggregate call. */
import { ExpressionError } from '../../algebra/errors.js';
import type { SqlType } from '../../algebra/sql/index.js';
import { coerce, requireComparable } from '../build.js';
import { isConstant, sameExpr, type Expr } from '../expr.js';
import { resolveOverload } from '../overloads.js';
import { leaveOutTypes, printArgument, printExpression, type ColumnNamer } from '../print.js';
import { aggregatesNamed } from './catalog.js';

export interface SortKey {
  readonly expr: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface AggregateClauses {
  readonly distinct?: boolean;
  /** `orderBy` was written as WITHIN GROUP, and its expression is the aggregate's last argument. */
  readonly withinGroup?: boolean;
  readonly orderBy?: readonly SortKey[];
  readonly filter?: Expr;
}

export interface AggregateCall extends AggregateClauses {
  readonly name: string;
  readonly signature: string;
  /** None for `count(*)`. */
  readonly args: readonly Expr[];
  readonly orderBy: readonly SortKey[];
  readonly type: SqlType;
}

/** `written` are the arguments between the parentheses. */
export function aggregateCall(
  name: string,
  written: readonly Expr[],
  clauses: AggregateClauses = {},
): AggregateCall {
  const { distinct = false, withinGroup = false, orderBy = [], filter } = clauses;
  const overloads = aggregatesNamed(name);
  if (overloads.some((overload) => overload.withinGroup !== withinGroup)) {
    throw new ExpressionError(
      withinGroup
        ? `${name} is not an ordered-set aggregate, so it cannot have WITHIN GROUP`
        : `WITHIN GROUP is required for ordered-set aggregate ${name}`,
    );
  }
  if (withinGroup && !written.every(isConstant)) {
    throw new ExpressionError(`a fraction that depends on a column is not supported in ${name}`);
  }
  const given = withinGroup ? [...written, ...orderBy.map((key) => key.expr)] : written;
  if (name === 'array_agg' && given[0]?.type.element)
    throw new ExpressionError('arrays of more than one dimension are not supported');
  const { signature, parameters, result } = resolveOverload(
    name,
    overloads,
    given.map((arg) => arg.type),
  );
  const args = given.map((arg, i) => coerce(arg, parameters[i]!));
  if (distinct) {
    args.forEach((arg) => requireComparable(arg.type));
    if (!orderBy.every((key) => [...given, ...args].some((arg) => sameExpr(arg, key.expr)))) {
      throw new ExpressionError(
        'in an aggregate with DISTINCT, ORDER BY expressions must appear in argument list',
      );
    }
  }
  const keys = withinGroup ? orderBy.map((key) => ({ ...key, expr: args.at(-1)! })) : orderBy;
  return {
    name,
    signature: signature.id,
    args,
    distinct,
    withinGroup,
    orderBy: keys,
    ...(filter && { filter }),
    type: result,
  };
}

/** Every expression that the call evaluates on a row. */
export function inputsOf({ args, orderBy, filter }: AggregateCall): Expr[] {
  return [...args, ...orderBy.map((key) => key.expr), ...(filter ? [filter] : [])];
}

/** Rewrites every expression of the call, keeping its type. */
export function mapInputs(call: AggregateCall, rewrite: (expr: Expr) => Expr): AggregateCall {
  return {
    ...call,
    args: call.args.map(rewrite),
    orderBy: call.orderBy.map((key) => ({ ...key, expr: rewrite(key.expr) })),
    ...(call.filter && { filter: rewrite(call.filter) }),
  };
}

export function sameAggregateCall(a: AggregateCall, b: AggregateCall): boolean {
  const shape = (call: AggregateCall): string =>
    [
      call.signature,
      call.distinct,
      call.args.length,
      !call.filter,
      call.orderBy.map((key) => [key.descending, key.nullsFirst]),
    ].join();
  const others = inputsOf(b);
  return shape(a) === shape(b) && inputsOf(a).every((expr, i) => sameExpr(expr, others[i]!));
}

export function printSortKey({ expr, descending, nullsFirst }: SortKey, nameOf: ColumnNamer): string {
  const nulls = nullsFirst === descending ? '' : nullsFirst ? ' NULLS FIRST' : ' NULLS LAST';
  return printExpression(expr, nameOf) + (descending ? ' DESC' : '') + nulls;
}

export function printAggregateCall(call: AggregateCall, nameOf: ColumnNamer): string {
  const { name, distinct, withinGroup, orderBy, filter } = call;
  const written = leaveOutTypes(withinGroup ? call.args.slice(0, -1) : call.args, (args) =>
    sameAggregateCall(aggregateCall(name, args, call), call),
  );
  const list = (distinct ? 'DISTINCT ' : '') + written.map((arg) => printArgument(arg, nameOf)).join(', ');
  const order =
    orderBy.length > 0 ? `ORDER BY ${orderBy.map((key) => printSortKey(key, nameOf)).join(', ')}` : '';
  const text = withinGroup
    ? `${name}(${list}) WITHIN GROUP (${order})`
    : `${name}(${list || '*'}${order && ` ${order}`})`;
  return filter ? `${text} FILTER (WHERE ${printExpression(filter, nameOf)})` : text;
}

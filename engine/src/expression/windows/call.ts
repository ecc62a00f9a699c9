/** The typed form of a call with OVER. */
import type { SqlType } from '../../algebra/sql/index.js';
import {
  inputsOf,
  mapInputs,
  printAggregateCall,
  printSortKey,
  type AggregateCall,
  type SortKey,
} from '../aggregates/call.js';
import { coerce } from '../build.js';
import { sameExpr, type Expr } from '../expr.js';
import { resolveOverload } from '../overloads.js';
import { leaveOutTypes, printArgument, printExpression, type ColumnNamer } from '../print.js';
import { printFrame, type Frame } from './frame.js';
import { windowFunctionsNamed } from './functions.js';

/** A function that exists only with OVER, such as `rank` or `lag`. */
export interface WindowOnlyCall {
  readonly name: string;
  readonly signature: string;
  readonly args: readonly Expr[];
  readonly type: SqlType;
}

export interface Window {
  readonly partitionBy: readonly Expr[];
  readonly orderBy: readonly SortKey[];
  readonly frame: Frame;
}

export interface WindowCall extends Window {
  readonly callee: AggregateCall | WindowOnlyCall;
  readonly type: SqlType;
}

export function isAggregate(callee: WindowCall['callee']): callee is AggregateCall {
  return 'orderBy' in callee;
}

export function windowOnlyCall(name: string, args: readonly Expr[]): WindowOnlyCall {
  const types = args.map((arg) => arg.type);
  const { signature, parameters, result } = resolveOverload(name, windowFunctionsNamed(name), types);
  return {
    name,
    signature: signature.id,
    args: args.map((arg, i) => coerce(arg, parameters[i]!)),
    type: result,
  };
}

/** Every expression that the call evaluates on a row. */
export function windowInputs({ callee, partitionBy, orderBy }: WindowCall): Expr[] {
  const own = isAggregate(callee) ? inputsOf(callee) : callee.args;
  return [...own, ...partitionBy, ...orderBy.map((key) => key.expr)];
}

/** Rewrites every expression of the call, keeping its type. */
export function mapWindowInputs(call: WindowCall, rewrite: (expr: Expr) => Expr): WindowCall {
  const { callee } = call;
  return {
    ...call,
    callee: isAggregate(callee)
      ? mapInputs(callee, rewrite)
      : { ...callee, args: callee.args.map((arg) => rewrite(arg)) },
    partitionBy: call.partitionBy.map((key) => rewrite(key)),
    orderBy: call.orderBy.map((key) => ({ ...key, expr: rewrite(key.expr) })),
  };
}

/** Names each column by its place, so that two things print alike exactly when they are alike. */
export const BY_PLACE: ColumnNamer = (side, index) => `$${side}.${index}`;

export function sameWindowCall(a: WindowCall, b: WindowCall): boolean {
  return printWindowCall(a, BY_PLACE) === printWindowCall(b, BY_PLACE);
}

/** The order of partition keys does not matter, and nor do repeats. */
export function samePartition(a: Window, b: Window): boolean {
  const covers = (some: Window, other: Window): boolean =>
    other.partitionBy.every((key) => some.partitionBy.some((own) => sameExpr(own, key)));
  return covers(a, b) && covers(b, a);
}

export function printCallee(callee: WindowCall['callee'], nameOf: ColumnNamer): string {
  if (isAggregate(callee)) return printAggregateCall(callee, nameOf);
  const written = leaveOutTypes(callee.args, (fewer) =>
    windowOnlyCall(callee.name, fewer).args.every((arg, i) => sameExpr(arg, callee.args[i]!)),
  );
  return `${callee.name}(${written.map((arg) => printArgument(arg, nameOf)).join(', ')})`;
}

export function printOrderBy(keys: readonly SortKey[], nameOf: ColumnNamer): string {
  return keys.map((key) => printSortKey(key, nameOf)).join(', ');
}

export function printWindowCall(call: WindowCall, nameOf: ColumnNamer): string {
  const { callee, partitionBy, orderBy, frame } = call;
  const clauses = [
    partitionBy.length > 0 &&
      `PARTITION BY ${partitionBy.map((key) => printExpression(key, nameOf)).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${printOrderBy(orderBy, nameOf)}`,
    printFrame(frame),
  ];
  return `${printCallee(callee, nameOf)} OVER (${clauses.filter(Boolean).join(' ')})`;
}

/** Function calls: which kind each is, and why some are refused. */
import type { FuncCall, JsonAggConstructor, Node, SQLValueFunction } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { BIGINT, DATE, INTEGER, TEXT, TIMESTAMP, type SqlType } from '../../algebra/sql/index.js';
import { namedType } from '../../algebra/sql/types.js';
import { AGGREGATE_NAMES } from '../aggregates/catalog.js';
import { call, cast, constant } from '../build.js';
import type { Expr } from '../expr.js';
import { FUNCTION_NAMES, overloadsOf } from '../functions/catalog.js';
import { closestName } from '../identifiers.js';
import { builtinName } from '../parser.js';
import { isOperatorName } from '../signature.js';
import type { Check, CheckContext } from './context.js';

const CLOCKS = ['now', 'transaction_timestamp', 'statement_timestamp'];
const COUNTING_CLOCKS = ['mz_now', 'mz_logical_timestamp'];
const VOLATILE =
  /^(random(_normal)?|setseed|gen_random_uuid|uuidv[47]|clock_timestamp|timeofday|(next|curr|set|last)val|pg_sleep|array_(shuffle|sample))$/;
const WINDOW_ONLY = /^(row_number|(dense_|percent_)?rank|cume_dist|ntile|lag|lead|(first|last|nth)_value)$/;
const SET_RETURNING =
  /^(unnest|generate_(series|subscripts)|regexp_(matches|split_to_table)|string_to_table|jsonb?_(array_elements(_text)?|each(_text)?|object_keys))$/;
/** The types that can be called like a function, as in `date(created_at)`. */
const CAST_FUNCTIONS = ['date', 'text', 'bool', 'int2', 'int4', 'int8', 'float4', 'float8', 'timestamptz'];
const INTERVAL_FIELDS = ['years', 'months', 'weeks', 'days', 'hours', 'mins', 'secs'];

/** `JSON_ARRAYAGG` and `JSON_OBJECTAGG` have nodes of their own. Here they become the calls that they stand for. */
export function asFunctionCall(node: Node): FuncCall | undefined {
  if ('FuncCall' in node) return node.FuncCall;
  const standard = (shape: string, args: Node[], clauses: JsonAggConstructor): FuncCall => {
    const returning = clauses.output ? builtinName(clauses.output.typeName!.names) : 'json';
    if (returning !== 'json' && returning !== 'jsonb') {
      throw new ExpressionError(`RETURNING ${returning} is not supported here; cast the result instead`);
    }
    return { ...clauses, funcname: [{ String: { sval: `${returning}_${shape}` } }], args };
  };
  if ('JsonArrayAgg' in node) {
    const { arg, constructor, absent_on_null: skipsNulls } = node.JsonArrayAgg;
    return standard(skipsNulls ? 'agg_strict' : 'agg', [arg!.raw_expr!], constructor!);
  }
  if (!('JsonObjectAgg' in node)) return undefined;
  const { arg, constructor, absent_on_null: skipsNulls, unique } = node.JsonObjectAgg;
  const shape = `object_agg${unique ? '_unique' : ''}${skipsNulls ? '_strict' : ''}`;
  return standard(shape, [arg!.key!, arg!.value!.raw_expr!], constructor!);
}

export function isCall(node: Node): boolean {
  return 'FuncCall' in node || 'JsonArrayAgg' in node || 'JsonObjectAgg' in node;
}

/** Whether the node calls an aggregate function, without OVER. */
export function isAggregateCall(node: Node): boolean {
  const written = asFunctionCall(node);
  return written !== undefined && !written.over && AGGREGATE_NAMES.includes(builtinName(written.funcname));
}

function currentTime(name: string, type: SqlType, context: CheckContext): Expr {
  if (context.now) return cast(context.now(), type);
  throw new ExpressionError(
    `${name} is not allowed here: its value changes while its input does not. Read the time from a clock, through a temporal filter or a join`,
  );
}

function inMilliseconds(time: Expr): Expr {
  const seconds = call('extract', [constant('epoch', TEXT), time]);
  return cast(call('floor', [call('*', [seconds, constant(1000, INTEGER)])]), BIGINT);
}

export function checkValueFunction({ op, typmod = 0 }: SQLValueFunction, context: CheckContext): Expr {
  const name = op!.replace(/^SVFOP_|_N$/g, '');
  const precision = typmod >= 0 ? [typmod] : [];
  if (name === 'CURRENT_DATE') return currentTime(name, DATE, context);
  if (name === 'LOCALTIMESTAMP' || name === 'CURRENT_TIMESTAMP')
    return currentTime(name, namedType(TIMESTAMP.name, precision), context);
  throw new ExpressionError(`${name} is not supported`);
}

function unknownFunction(name: string): ExpressionError {
  if (VOLATILE.test(name)) {
    return new ExpressionError(
      `volatile function ${name}() is not allowed: a row must give the same result when it is deleted`,
    );
  }
  if (WINDOW_ONLY.test(name)) return new ExpressionError(`window function ${name} requires an OVER clause`);
  if (SET_RETURNING.test(name))
    return new ExpressionError(`set-returning function ${name}() is not allowed here`);
  const meant = closestName(name, [...FUNCTION_NAMES, ...AGGREGATE_NAMES]);
  return new ExpressionError(
    `function ${name} does not exist or is not supported${meant ? `; did you mean ${meant}?` : ''}`,
  );
}

/** `make_interval(days => 3)`: the one function whose arguments are commonly named. Each defaults to zero. */
function intervalArguments(args: readonly Node[], check: Check): Expr[] {
  const given = new Map<number, Expr>();
  args.forEach((arg, i) => {
    const named = 'NamedArgExpr' in arg ? arg.NamedArgExpr : undefined;
    const position = named ? INTERVAL_FIELDS.indexOf(named.name!) : i;
    if (!INTERVAL_FIELDS[position] || given.has(position)) {
      throw new ExpressionError(`make_interval takes each of ${INTERVAL_FIELDS.join(', ')} at most once`);
    }
    given.set(position, check(named?.arg ?? arg));
  });
  return INTERVAL_FIELDS.map((_, position) => given.get(position) ?? constant(0, INTEGER));
}

export function checkCall(node: Node, context: CheckContext, check: Check): Expr {
  const written = asFunctionCall(node)!;
  const name = builtinName(written.funcname);
  const { args = [] } = written;
  if (written.over) {
    if (context.window) return context.window(node);
    throw new ExpressionError(`window function ${name}() OVER is not allowed here`);
  }
  if (isAggregateCall(node)) {
    if (context.aggregate) return context.aggregate(node);
    throw new ExpressionError(`aggregate function ${name}() is not allowed here`);
  }
  if (written.agg_within_group && WINDOW_ONLY.test(name))
    throw new ExpressionError(
      `${name}(…) WITHIN GROUP is not supported; count the rows that sort before the value`,
    );
  const isClock = [...CLOCKS, ...COUNTING_CLOCKS].includes(name) && args.length === 0;
  const isCast = CAST_FUNCTIONS.includes(name) && args.length === 1;
  if (!isClock && !isCast && (isOperatorName(name) || overloadsOf(name).length === 0))
    throw unknownFunction(name);
  const clause =
    (written.agg_star && `${name}(*)`) ||
    (written.agg_distinct && 'DISTINCT') ||
    (written.agg_order && 'ORDER BY') ||
    (written.agg_filter && 'FILTER');
  if (clause) throw new ExpressionError(`${clause} specified, but ${name} is not an aggregate function`);
  if (written.func_variadic) throw new ExpressionError('VARIADIC arguments are not supported');
  if (isClock) {
    const time = currentTime(`${name}()`, TIMESTAMP, context);
    return CLOCKS.includes(name) ? time : inMilliseconds(time);
  }
  if (isCast) return cast(check(args[0]!), namedType(name, []));
  if (name === 'age' && args.length === 1)
    return call(name, [currentTime('age() of one argument', DATE, context), check(args[0]!)]);
  return call(name, name === 'make_interval' ? intervalArguments(args, check) : args.map(check));
}

/** Every form of subquery, in terms of two: whether a box has rows, and the value in its only row. */
import type { A_Expr, Node, SubLink } from 'libpg-query';
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { BOOLEAN } from '../../algebra/sql/index.js';
import { aggregatesNamed } from '../../expression/aggregates/catalog.js';
import { fieldsOf as rowFields } from '../../expression/check/operators.js';
import { aggregateCall, build, builtinName, type AggregateCall, type Expr } from '../../expression/index.js';
import { distinct, group, projected, select, type Box } from '../graph/box.js';
import { hasAtMostOneRow } from '../graph/cardinality.js';
import { conjuncts } from '../graph/conditions.js';
import { bind, newField, type Field } from '../graph/field.js';
import { isCorrelated } from '../graph/traverse.js';
import { resolveExpression } from './expressions.js';
import { boxOf, resolveQuery, shared } from './query.js';
import { enclosed, type Query, type Scope } from './scope.js';

const UNKNOWN_TRUTH = build.constant(null, BOOLEAN);
const OPPOSITES = new Map(
  Object.entries({ '=': '<>', '<>': '=', '<': '>=', '>=': '<', '>': '<=', '<=': '>' }),
);

function exists(box: Box, where: readonly Expr[], spans: readonly Span[]): Field {
  const subquery = {
    kind: 'exists',
    box: { ...select([{ box }], where.flatMap(conjuncts), []), spans },
  } as const;
  return { ...newField('exists', BOOLEAN), subquery };
}

function valueIn(box: Box, expr: Expr, spans: readonly Span[], name = 'value'): Field {
  return {
    ...newField(name, expr.type),
    subquery: { kind: 'value', box: { ...projected(box, [bind(expr)]), spans } },
  };
}

function totals(box: Box, calls: readonly [string, AggregateCall][], spans: readonly Span[]): Box {
  return {
    ...group(
      box,
      [],
      calls.map(([name, call]) => ({ field: newField(name, call.type), call })),
    ),
    spans,
  };
}

/** A box of at most one row, and the query's columns over it. A second row is an error where a column is used. */
function singleRow(query: Query, spans: readonly Span[]): { box: Box; values: readonly Expr[] } {
  const rows = boxOf(query);
  if (hasAtMostOneRow(rows)) return { box: rows, values: rows.fields };
  const picks = rows.fields.map((field): [string, AggregateCall] => [
    field.name,
    aggregateCall('any_value', [field]),
  ]);
  const box = totals(rows, [...picks, ['matches', aggregateCall('count', [])]], spans);
  return {
    box,
    values: box.fields.slice(0, -1).map((field) => build.call('only_row', [field, box.fields.at(-1)!])),
  };
}

function queryOf({ subselect }: SubLink, scope: Scope, width?: number): Query {
  const query = resolveQuery(subselect!, enclosed(scope, 'a subquery'));
  if (width === undefined || query.columns.length === width) return query;
  if (width === 1 && query.columns.length > 1)
    throw new ExpressionError('subquery must return only one column');
  throw new ExpressionError(`subquery has too ${query.columns.length > width ? 'many' : 'few'} columns`);
}

/** One value for each column, as `SET (a, b) = (SELECT …)` needs. */
export function resolveRowSubquery(link: SubLink, scope: Scope, width: number): Expr[] {
  const spans = scope.environment.spansOf(link);
  const { box, values } = singleRow(queryOf(link, scope, width), spans);
  return values.map((value, i) => valueIn(box, value, spans, box.fields[i]!.name));
}

/** `(a, b) < (SELECT …)`, if that is what the operator is. */
export function compareRowWithSubquery({ kind, name, lexpr, rexpr }: A_Expr, scope: Scope): Expr | undefined {
  const row = kind === 'AEXPR_OP' && lexpr && rowFields(lexpr);
  if (!row || !('SubLink' in rexpr!) || rexpr.SubLink.subLinkType !== 'EXPR_SUBLINK') return undefined;
  const left = row.map((node) => resolveExpression(node, scope));
  return build.compareRows(builtinName(name), left, resolveRowSubquery(rexpr.SubLink, scope, row.length));
}

const mayBeNull = (expr: Expr): boolean =>
  expr.kind === 'constant' ? expr.text === null : !(expr as Field).notNull;
const isNull = (expr: Expr): Expr => build.call('IS NULL', [build.settle(expr)]);
const anyIsNull = (exprs: readonly Expr[]): Expr =>
  build.connective('or', exprs.filter(mayBeNull).map(isNull));

/** Whether the comparison is NULL for some row, asked so that few rows are needed to answer. */
function isUnknownForSome(left: readonly Expr[], rows: Box, test: Expr, spans: readonly Span[]): Expr {
  const [mine, theirs] = [anyIsNull(left), anyIsNull(rows.fields)];
  const [mineCan, theirsCan] = [left.some(mayBeNull), rows.fields.some(mayBeNull)];
  if (left.length > 1) {
    return build.connective('or', [
      ...(theirsCan ? [exists(rows, [theirs, isNull(test)], spans)] : []),
      ...(mineCan ? [build.connective('and', [mine, exists(rows, [isNull(test)], spans)])] : []),
    ]);
  }
  if (!mineCan || !theirsCan)
    return mineCan || theirsCan ? exists(rows, [mineCan ? mine : theirs], spans) : mine;
  const kinds = { ...distinct<Box>(projected(rows, [bind(theirs, 'is_null')])), spans };
  return exists(kinds, [build.connective('or', [kinds.fields[0]!, mine])], spans);
}

/** x < ANY (rows) needs only the greatest of them. */
function isTrueForSome(rows: Box, test: Expr, spans: readonly Span[]): Expr {
  if (test.kind !== 'call' || !/^[<>]=?$/.test(test.name) || rows.fields.length > 1)
    return exists(rows, [test], spans);
  const [subject, member] = test.args as [Expr, Expr];
  const name = test.name.startsWith('<') ? 'max' : 'min';
  const hasExtreme = aggregatesNamed(name).some(
    ({ parameters: [type] }) => typeof type === 'object' && type.name === member.type.name,
  );
  if (!hasExtreme) return exists(rows, [test], spans);
  const extreme = totals(rows, [[name, aggregateCall(name, [member])]], spans);
  return build.call('IS TRUE', [
    build.call(test.name, [subject, valueIn(extreme, extreme.fields[0]!, spans)]),
  ]);
}

/** ANY is true if the test is for some row, else NULL if it is NULL for some row. ALL is NOT ANY of the opposite. */
function quantified(link: SubLink, scope: Scope, spans: readonly Span[]): Expr {
  const row = rowFields(link.testexpr!);
  const left = (row ?? [link.testexpr!]).map((node: Node) => resolveExpression(node, scope));
  const query = queryOf(link, scope, left.length);
  const rows = boxOf(isCorrelated(boxOf(query)) ? query : shared({ ...query, order: [] })());
  const compare = (operator: string): Expr =>
    build.condition(
      row
        ? build.compareRows(operator, left, rows.fields)
        : build.call(operator, [left[0]!, rows.fields[0]!]),
      'ANY or ALL',
    );
  const operator = link.operName ? builtinName(link.operName) : '=';
  const isAll = link.subLinkType === 'ALL_SUBLINK';
  const written = compare(operator);
  const test = !isAll
    ? written
    : OPPOSITES.has(operator)
      ? compare(OPPOSITES.get(operator)!)
      : build.not(written);
  const unknown = isUnknownForSome(left, rows, test, spans);
  const orNull = unknown.kind === 'constant' ? [] : [build.connective('and', [unknown, UNKNOWN_TRUTH])];
  const any = build.connective('or', [isTrueForSome(rows, test, spans), ...orNull]);
  return isAll ? build.not(any) : any;
}

export function resolveSubquery(link: SubLink, scope: Scope): Expr {
  const spans = scope.environment.spansOf(link);
  switch (link.subLinkType) {
    case 'EXISTS_SUBLINK':
      return exists(queryOf(link, scope).box, [], spans);
    case 'EXPR_SUBLINK':
      return resolveRowSubquery(link, scope, 1)[0]!;
    case 'ARRAY_SUBLINK': {
      const { box, columns, order } = queryOf(link, scope, 1);
      const call = aggregateCall('array_agg', [build.settle(columns[0]!.expr)], { orderBy: order });
      const list = totals(box, [['array', call]], spans);
      return valueIn(
        list,
        build.uniform('coalesce', [list.fields[0]!, build.constant([], call.type)]),
        spans,
      );
    }
    default:
      return quantified(link, scope, spans);
  }
}

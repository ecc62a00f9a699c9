/** ORDER BY, and the two clauses that give it an effect: LIMIT and DISTINCT ON. */
import type { Node, SelectStmt, SortBy } from 'libpg-query';
import { DataError, ExpressionError } from '../../algebra/errors.js';
import { BIGINT, INTEGER } from '../../algebra/sql/index.js';
import {
  build,
  checkSortKey,
  compile,
  isConstant,
  sameExpr,
  wordsOf,
  type Expr,
  type NamedExpr,
  type SortKey,
} from '../../expression/index.js';
import { windowOnlyCall } from '../../expression/windows/call.js';
import type { Frame } from '../../expression/windows/frame.js';
import { filtered, windows, type Box } from '../graph/box.js';
import { newField } from '../graph/field.js';
import { at, contextOf, resolveExpression } from './expressions.js';
import { NO_NAMES, within, type Query, type Scope } from './scope.js';

export function ascending(expr: Expr): SortKey {
  return { expr, descending: false, nullsFirst: false };
}

export function bareName(node: Node): string | undefined {
  const words = 'ColumnRef' in node ? node.ColumnRef.fields! : [];
  return words.length === 1 && 'String' in words[0]! ? wordsOf(words)[0] : undefined;
}

/** The item of the select list that a number or a bare name refers to. */
export function selectedColumn(
  node: Node,
  columns: readonly NamedExpr[],
  clause: string,
): NamedExpr | undefined {
  if ('A_Const' in node) {
    if (!node.A_Const.ival) throw new ExpressionError(`non-integer constant in ${clause}`);
    const position = node.A_Const.ival.ival ?? 0;
    if (columns[position - 1]) return columns[position - 1];
    throw new ExpressionError(`${clause} position ${position} is not in select list`);
  }
  const name = bareName(node);
  const [column, ...others] = columns.filter((candidate) => candidate.name === name);
  if (others.every(({ expr }) => sameExpr(expr, column!.expr))) return column;
  throw new ExpressionError(`${clause} "${name}" is ambiguous`);
}

function resolveKey(sort: SortBy, columns: readonly NamedExpr[], scope: Scope, clause: string): SortKey {
  return at(sort, scope, () => {
    const column = selectedColumn(sort.node!, columns, clause);
    return checkSortKey(
      sort,
      column ? { ...contextOf(scope), intercept: () => column.expr } : contextOf(scope),
    );
  });
}

export function resolveOrder(
  items: readonly Node[] = [],
  columns: readonly NamedExpr[],
  scope: Scope,
): SortKey[] {
  return items.map((item) => resolveKey((item as { SortBy: SortBy }).SortBy, columns, scope, 'ORDER BY'));
}

export function resolveDistinctOn(
  items: readonly Node[],
  columns: readonly NamedExpr[],
  order: readonly SortKey[],
  scope: Scope,
): Expr[] {
  const keys = items.map((node) => resolveKey({ node }, columns, scope, 'DISTINCT ON').expr);
  const firstOther = order.findIndex(({ expr }) => !keys.some((key) => sameExpr(key, expr)));
  const leading = order.slice(0, firstOther);
  if (firstOther < 0 || keys.every((key) => leading.some(({ expr }) => sameExpr(key, expr)))) return keys;
  throw scope.environment.text.error(
    'SELECT DISTINCT ON expressions must match initial ORDER BY expressions',
    items,
  );
}

/** DISTINCT ON is the top 1 of each key. */
export function firstOfEach(input: Box, by: readonly Expr[], keys: readonly SortKey[]): Box {
  const order = keys.filter(({ expr }) => !by.some((key) => sameExpr(key, expr)));
  return { kind: 'topk', input, by, order, limit: build.constant(1, INTEGER), fields: input.fields };
}

/** Undefined for NULL, which is no limit. */
function resolveCount(node: Node | undefined, clause: string, outer: Scope): Expr | undefined {
  if (!node) return undefined;
  const scope = within(outer, NO_NAMES, clause);
  return at(node, scope, () => {
    const count = build.cast(resolveExpression(node, scope), BIGINT, 'assignment');
    if (!isConstant(count)) return build.call(`checked_${clause.toLowerCase()}`, [count]);
    try {
      const value = compile(count)([]) as number | bigint | null;
      if (value !== null && value < 0) throw new DataError(`${clause} must not be negative`);
      return value === null ? undefined : build.numberLiteral(String(value));
    } catch (error) {
      throw error instanceof DataError ? new ExpressionError(error.message) : error;
    }
  });
}

const DEFAULT_FRAME: Frame = {
  unit: 'RANGE',
  start: { side: 'PRECEDING' },
  end: { side: 'CURRENT ROW' },
  exclusion: 'NO OTHERS',
};

/** A count that varies cannot be a parameter of a node, so the rows are numbered and the numbers compared. */
function byPlace(input: Box, orderBy: readonly SortKey[], limit?: Expr, offset?: Expr, ties?: boolean): Box {
  const numbering = ['row_number', ...(ties ? ['rank'] : [])].map((name) => ({
    field: newField(name, BIGINT),
    call: { callee: windowOnlyCall(name, []), partitionBy: [], orderBy, frame: DEFAULT_FRAME, type: BIGINT },
  }));
  const skipped = build.uniform('coalesce', [...(offset ? [offset] : []), build.constant(0, BIGINT)]);
  const tests: Expr[] = offset ? [build.call('>', [numbering[0]!.field, skipped])] : [];
  if (limit) {
    const { field } = numbering.at(-1)!;
    const place = offset
      ? build.uniform('greatest', [build.call('-', [field, skipped]), build.constant(1, BIGINT)])
      : field;
    tests.push(build.call('IS NOT FALSE', [build.call('<=', [place, limit])]));
  }
  return filtered(windows(input, numbering), tests);
}

export function limited(query: Query, statement: SelectStmt, scope: Scope): Query {
  const { limitCount, limitOffset, limitOption, sortClause } = statement;
  const [limit, offset] = [
    resolveCount(limitCount, 'LIMIT', scope),
    resolveCount(limitOffset, 'OFFSET', scope),
  ];
  if (!limit && !offset) return query;
  const { box: input, order } = query;
  const ties = limitOption === 'LIMIT_OPTION_WITH_TIES';
  if ([limit, offset].some((count) => count && count.kind !== 'constant'))
    return { ...query, box: byPlace(input, order, limit, offset, ties) };
  const spans = [sortClause, limitCount, limitOffset].flatMap((clause) => scope.environment.spansOf(clause));
  return {
    ...query,
    box: { kind: 'topk', input, by: [], order, limit, offset, ties, fields: input.fields, spans },
  };
}

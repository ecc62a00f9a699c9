/** Aggregate calls, and select lists over groups. */
import type { Node, SortBy } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { aggregateCall, sameAggregateCall, type AggregateCall, type SortKey } from '../aggregates/call.js';
import { condition, requireComparable, settle } from '../build.js';
import { sameExpr, type Expr, type NamedExpr } from '../expr.js';
import { builtinName, located, parseSelectList } from '../parser.js';
import { asFunctionCall } from './calls.js';
import type { CheckContext } from './context.js';
import { outputName, starQualifier } from './names.js';
import { checkNode } from './node.js';
import { relationContext, type Relation } from './relations.js';

/** One item of an ORDER BY. NULLs sort as the largest values unless it says otherwise. */
export function checkSortKey(sort: SortBy, context: CheckContext): SortKey {
  if (sort.sortby_dir === 'SORTBY_USING') throw new ExpressionError('ORDER BY … USING is not supported');
  const expr = settle(checkNode(sort.node!, context));
  requireComparable(expr.type);
  const descending = sort.sortby_dir === 'SORTBY_DESC';
  const nullsFirst =
    sort.sortby_nulls === 'SORTBY_NULLS_DEFAULT' ? descending : sort.sortby_nulls === 'SORTBY_NULLS_FIRST';
  return { expr, descending, nullsFirst };
}

/** Checks the arguments and clauses of an aggregate against the rows that it reads. OVER is left to the caller. */
export function checkAggregateCall(node: Node, rows: CheckContext): AggregateCall {
  const written = asFunctionCall(node)!;
  const name = builtinName(written.funcname);
  const context: CheckContext = {
    ...rows,
    aggregate() {
      throw new ExpressionError('aggregate function calls cannot be nested');
    },
  };
  return located(rows.source, written.location, () => {
    if (written.func_variadic) throw new ExpressionError('VARIADIC arguments are not supported');
    if (name === 'count' && !written.args && !written.agg_star)
      throw new ExpressionError('write count(*) to count rows');
    return aggregateCall(
      name,
      (written.args ?? []).map((arg) => checkNode(arg, context)),
      {
        distinct: written.agg_distinct,
        withinGroup: written.agg_within_group,
        orderBy: written.agg_order?.map((item) => checkSortKey((item as { SortBy: SortBy }).SortBy, context)),
        filter: written.agg_filter && condition(checkNode(written.agg_filter, context), 'FILTER'),
      },
    );
  });
}

export interface Aggregation {
  readonly calls: AggregateCall[];
  /** Over one row: the values of the keys, then the results of the calls. */
  readonly outputs: NamedExpr[];
}

/** A key is referred to by its name or by repeating its expression, and `*` stands for all the keys. */
export function checkAggregation(
  select: string,
  keys: readonly NamedExpr[],
  relation: Relation,
): Aggregation {
  const { targets, source } = parseSelectList(select);
  const rows = relationContext(source, [relation]);
  const calls: AggregateCall[] = [];
  const keyColumn = (index: number): Expr => ({
    kind: 'column',
    side: 0,
    index,
    type: keys[index]!.expr.type,
  });
  const ungrouped = (name: string): never => {
    throw new ExpressionError(`column "${name}" must be a grouping key or be used in an aggregate function`);
  };
  const groups: CheckContext = {
    source,
    intercept(node) {
      const expr = overRows(node, rows);
      const index = keys.findIndex((key) => expr && expr.kind !== 'constant' && sameExpr(key.expr, expr));
      return index < 0 ? undefined : keyColumn(index);
    },
    column(words) {
      const named = keys.filter((key) => key.name === words.join('.'));
      if (named.length > 1) throw new ExpressionError(`column reference "${words.join('.')}" is ambiguous`);
      if (named[0]) return keyColumn(keys.indexOf(named[0]));
      rows.column(words);
      return ungrouped(words.join('.'));
    },
    parameter(position) {
      rows.parameter!(position);
      return ungrouped(`$${position}`);
    },
    aggregate(node) {
      const call = checkAggregateCall(node, rows);
      const known = calls.findIndex((other) => sameAggregateCall(other, call));
      return {
        kind: 'column',
        side: 0,
        index: keys.length + (known < 0 ? calls.push(call) - 1 : known),
        type: call.type,
      };
    },
  };
  const outputs = targets.flatMap((target) =>
    located(source, target.location, () =>
      starQualifier(target)?.length === 0
        ? keys.map(({ name }, index) => ({ name, expr: keyColumn(index) }))
        : [{ name: outputName(target), expr: settle(checkNode(target.val!, groups)) }],
    ),
  );
  return { calls, outputs };
}

/** The node as an expression over single rows, if it is one. */
function overRows(node: Node, rows: CheckContext): Expr | undefined {
  try {
    return checkNode(node, rows);
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

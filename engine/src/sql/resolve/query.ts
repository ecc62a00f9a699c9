/** A whole query: its WITH, then a select block, a set operation or VALUES. */
import type { Node, SelectStmt, SortBy } from 'libpg-query';
import { build, type Expr, type NamedExpr } from '../../expression/index.js';
import { projected, type Box, type Select } from '../graph/box.js';
import { bind, renewed, type Binding } from '../graph/field.js';
import { resolveBlock } from './block.js';
import { withCtes } from './ctes.js';
import { bareName, limited, resolveOrder } from './ordering.js';
import { within, type Query, type Scope } from './scope.js';
import { resolveSetOperation } from './set-operations.js';
import { resolveValues } from './values.js';

export function selectOf(node: Node): SelectStmt {
  return (node as { SelectStmt: SelectStmt }).SelectStmt;
}

export function resolveQuery(node: Node, outer: Scope): Query {
  return resolveSelect(selectOf(node), outer);
}

export function resolveSelect(statement: SelectStmt, outer: Scope): Query {
  const { text } = outer.environment;
  if (statement.intoClause)
    throw text.error('SELECT INTO is not supported; use CREATE TABLE AS', statement.intoClause);
  if (statement.lockingClause) throw text.error('FOR UPDATE and FOR SHARE are not supported', statement);
  const scope = withCtes(statement, outer);
  if (!statement.valuesLists && !statement.larg) return resolveBlock(statement, scope);
  const query = statement.valuesLists
    ? resolveValues(statement.valuesLists, scope)
    : resolveSetOperation(statement, scope);
  return sortedAndLimited(query, statement, scope);
}

/** The ORDER BY and LIMIT that follow a set operation or VALUES, which see only its columns. */
export function sortedAndLimited(query: Query, statement: SelectStmt, scope: Scope): Query {
  const { columns } = query;
  const keys = (statement.sortClause ?? []).map((item) => (item as { SortBy: SortBy }).SortBy.node!);
  const computedKey =
    statement.larg && keys.find((node) => !('A_Const' in node) && bareName(node) === undefined);
  if (computedKey)
    throw scope.environment.text.error(
      'ORDER BY after a set operation takes only the names and positions of its columns',
      computedKey,
    );
  const order = resolveOrder(
    statement.sortClause,
    columns,
    within(scope, { ranges: [], columns }, 'ORDER BY'),
  );
  return limited({ ...query, order: order.length > 0 ? order : query.order }, statement, scope);
}

function bindColumns(columns: readonly NamedExpr[], table?: string): Binding[] {
  return columns.map(({ name, expr }) => {
    const { field, expr: settled } = bind(build.settle(expr), name);
    return { field: { ...field, table: table ?? field.table }, expr: settled };
  });
}

/** Just the query's columns. */
export function boxOf({ box, columns }: Query): Select {
  return projected(box, bindColumns(columns));
}

/** The same query over another box, whose fields are its columns followed by its sort keys. */
function over(box: Box, { columns, order }: Query): Query {
  const fieldAt = (position: number): Expr => box.fields[position]!;
  return {
    box,
    columns: columns.map(({ name }, i) => ({ name, expr: fieldAt(i) })),
    order: order.map((key, i) => ({ ...key, expr: fieldAt(columns.length + i) })),
  };
}

/** The same query with a field for each column and sort key. */
export function computed(query: Query, table?: string): Query {
  const outputs = [...bindColumns(query.columns, table), ...query.order.map(({ expr }) => bind(expr))];
  return over(projected(query.box, outputs), query);
}

/** Computes the query once, and gives it to each reader under new fields. */
export function shared(query: Query): () => Query {
  const { box: input } = computed(query);
  return () => {
    const fields = input.fields.map((field) => ({ ...renewed(field), notNull: field.notNull }));
    return over({ kind: 'shared', input, fields }, query);
  };
}

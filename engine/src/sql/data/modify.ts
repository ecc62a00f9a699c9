/** INSERT, UPDATE and DELETE, alone or inside WITH. An UPDATE or a DELETE is a query for the places of its rows. */
import type { DeleteStmt, InsertStmt, Node, UpdateStmt } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { select } from '../graph/box.js';
import { resolveTargets } from '../resolve/block.js';
import { withCtes } from '../resolve/ctes.js';
import { at, resolveCondition } from '../resolve/expressions.js';
import { crossed, fromRelation, resolveFrom } from '../resolve/from.js';
import { rootScope, within, type Query, type Scope } from '../resolve/scope.js';
import { resolveSetList } from './assignment.js';
import { evaluate } from './evaluate.js';
import { insert } from './insert.js';
import type { Statement } from './statement.js';
import type { Table } from './table.js';

/** Gives the new rows of an UPDATE, or the old rows of a DELETE. A row that matches twice is changed once. */
function change(written: UpdateStmt & DeleteStmt, table: Table, outer: Scope, statement: Statement): Row[] {
  const { relation, targetList, fromClause, usingClause, whereClause } = written;
  const target = fromRelation(table, relation!, outer);
  const from = at(relation, outer, () => crossed(target, resolveFrom(fromClause ?? usingClause, outer)));
  const where = resolveCondition(whereClause, within(outer, from.namespace, 'WHERE'));
  const set = targetList && resolveSetList(targetList, table, within(outer, from.namespace, 'UPDATE'));
  const columns = [target.order[0]!.expr, ...(set?.exprs ?? [])].map((expr) => ({ name: 'value', expr }));
  const matches = evaluate(
    { box: select(from.inputs, [...from.where, ...where]), columns, order: from.order },
    statement,
  );
  return matches.flatMap(([place, ...values]) => {
    const old = table.rows.get(place as number);
    if (!old) return [];
    const row = set?.apply(old, values);
    statement.write(table, place as number, row);
    return [row ?? old];
  });
}

/** Gives what RETURNING lists, as a query over the rows that were written. */
export function modify(node: Node, outer: Scope, statement: Statement): Query | undefined {
  if ('MergeStmt' in node) throw new ExpressionError('MERGE is not supported; use INSERT … ON CONFLICT');
  const written = Object.values(node)[0] as InsertStmt & UpdateStmt & DeleteStmt;
  const { relation, returningClause } = written;
  const table = statement.database.table(relation!);
  const scope = withCtes(written, outer);
  const rows = ('InsertStmt' in node ? insert : change)(written, table, scope, statement);
  if (!returningClause) return undefined;

  if (returningClause.options)
    throw scope.environment.text.error('RETURNING WITH is not supported', returningClause);
  const { inputs, namespace, order } = fromRelation(table, relation!, scope);
  return {
    box: { kind: 'values', fields: inputs[0]!.box.fields, rows: rows.map((row, i) => [...row, i]) },
    columns: resolveTargets(returningClause.exprs, within(scope, namespace, 'RETURNING')),
    order,
  };
}

export function statementScope(statement: Statement): Scope {
  const { database } = statement;
  return rootScope({
    text: database.text,
    read: (name) => database.relation(name),
    spansOf: () => [],
    statement: { modify: (node, scope) => modify(node, scope, statement) },
  });
}

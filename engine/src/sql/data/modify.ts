/** INSERT, UPDATE and DELETE, alone or inside WITH. An UPDATE or a DELETE is a query for the places of its rows. */
import type { DeleteStmt, InsertStmt, Node, UpdateStmt } from 'libpg-query';
import type { Row } from '../../algebra/row-map.js';
import { fieldsOfAll, select } from '../graph/box.js';
import { resolveTargets } from '../resolve/block.js';
import { withCtes } from '../resolve/ctes.js';
import { at, resolveCondition } from '../resolve/expressions.js';
import { crossed, fromRelation, resolveFrom, type From } from '../resolve/from.js';
import { rootScope, within, type Query, type Scope } from '../resolve/scope.js';
import { unsupportedStatement } from '../script/refusals.js';
import { resolveSetList } from './assignment.js';
import { evaluate } from './evaluate.js';
import { insert } from './insert.js';
import type { Statement } from './statement.js';
import type { Table } from './table.js';

/** The rows that a statement wrote, or deleted, each with a value for every field that RETURNING can see. */
interface Written {
  readonly from: From;
  readonly rows: readonly Row[];
}

/** A row that matches twice is changed once. */
function change(written: UpdateStmt & DeleteStmt, table: Table, outer: Scope, statement: Statement): Written {
  const { relation, targetList, fromClause, usingClause, whereClause, returningClause } = written;
  const target = fromRelation(table, relation!, outer);
  const from = at(relation, outer, () => crossed(target, resolveFrom(fromClause ?? usingClause, outer)));
  const where = resolveCondition(whereClause, within(outer, from.namespace, 'WHERE'));
  const set = targetList && resolveSetList(targetList, table, within(outer, from.namespace, 'UPDATE'));
  // The row's place comes right after its columns, and then the fields of the other tables.
  const carried = fieldsOfAll(returningClause ? from.inputs : target.inputs).slice(table.columns.length);
  const columns = [...carried, ...(set?.exprs ?? [])].map((expr) => ({ name: 'value', expr }));
  const matches = evaluate(
    { box: select(from.inputs, [...from.where, ...where]), columns, order: from.order },
    statement,
  );
  const rows = matches.flatMap((match) => {
    const place = match[0] as number;
    const old = table.rows.get(place);
    if (!old) return [];
    const row = set?.apply(old, match.slice(carried.length));
    statement.write(table, place, row);
    return [[...(row ?? old), ...match.slice(0, carried.length)]];
  });
  return { from, rows };
}

function add(written: InsertStmt, table: Table, scope: Scope, statement: Statement): Written {
  const rows = insert(written, table, scope, statement);
  return {
    from: fromRelation(table, written.relation!, scope),
    rows: written.returningClause ? rows.map((row, i) => [...row, i]) : [],
  };
}

/** Gives what RETURNING lists, as a query. */
export function modify(node: Node, outer: Scope, statement: Statement): Query | undefined {
  if ('MergeStmt' in node) throw unsupportedStatement('MergeStmt', ['MERGE']);
  const written = Object.values(node)[0] as InsertStmt & UpdateStmt & DeleteStmt;
  const { relation, returningClause } = written;
  const scope = withCtes(written, outer);
  const { from, rows } = ('InsertStmt' in node ? add : change)(
    written,
    statement.database.table(relation!),
    scope,
    statement,
  );
  if (!returningClause) return undefined;
  if (returningClause.options)
    throw scope.environment.text.error('RETURNING WITH is not supported', returningClause);
  return {
    box: { kind: 'values', fields: fieldsOfAll(from.inputs), rows },
    columns: resolveTargets(returningClause.exprs, within(scope, from.namespace, 'RETURNING')),
    order: from.order,
  };
}

export function statementScope(statement: Statement): Scope {
  const { database } = statement;
  return rootScope({
    text: database.text,
    read: (name) => database.relation(name),
    spansOf: () => [],
    now: database.nowAsConstant,
    statement: { modify: (node, scope) => modify(node, scope, statement) },
  });
}

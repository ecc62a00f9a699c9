/** CREATE VIEW. A materialized view is the same thing, since every view is kept up to date. */
import type { Node, RangeVar } from 'libpg-query';
import { ExpressionError, type Span } from '../../algebra/errors.js';
import { sameBaseType } from '../../algebra/sql/index.js';
import { located, sameExpr } from '../../expression/index.js';
import type { Database, View } from '../data/database.js';
import { renameColumns } from '../resolve/from.js';
import { CLOCK, timeField } from '../graph/time.js';
import { Watermarks } from '../resolve/time.js';
import { boxOf, resolveQuery } from '../resolve/query.js';
import { rootScope, type Readable } from '../resolve/scope.js';
import { newName, requireDistinctNames } from './define-table.js';

export interface ViewDeclaration {
  readonly name: RangeVar;
  readonly query: Node;
  readonly columnNames: readonly Node[] | undefined;
  readonly ifExists: 'fail' | 'skip' | 'replace';
}

function readsItself(view: View, database: Database): boolean {
  const reached = new Set([...view.reads].map(({ name }) => name));
  for (const name of reached) {
    const relation = database.relations.get(name)!;
    if (relation.kind === 'view') for (const read of relation.reads) reached.add(read.name);
  }
  return reached.has(view.name);
}

/** Its readers keep their columns, so it may only gain some at the end. */
function requireReplaceable(old: Readable, view: View, database: Database): void {
  if (old.kind !== 'view') throw new ExpressionError(`"${old.name}" is not a view`);
  const changed = old.columns.find(
    ({ name, type }, i) => view.columns[i]?.name !== name || !sameBaseType(view.columns[i].type, type),
  );
  if (changed)
    throw new ExpressionError(`cannot drop, rename or change the type of view column "${changed.name}"`);
  if (readsItself(view, database))
    throw new ExpressionError(`view "${view.name}" would read itself; use WITH RECURSIVE`);
}

export function createView(
  { name: written, query: node, columnNames, ifExists }: ViewDeclaration,
  database: Database,
  span: Span,
): void {
  const { text, relations } = database;
  if (newName(written, database, ifExists !== 'fail') === undefined && ifExists === 'skip') return;
  const name = written.relname!;
  const reads = new Set<Readable>();
  const read = (source: RangeVar): Readable => {
    const relation = database.relation(source);
    reads.add(relation);
    return relation;
  };
  const time = { now: timeField(CLOCK), watermarks: new Watermarks() };
  const query = resolveQuery(node, rootScope({ text, read, spansOf: text.spansWithin(span), ...time }));

  located(text.source, written.location, () => {
    const box = boxOf({ ...query, columns: renameColumns(query.columns, columnNames, name) });
    const keys = query.order.map(({ expr, ...direction }) => ({
      ...direction,
      position: query.columns.findIndex((column) => sameExpr(column.expr, expr)),
    }));
    const hidden = keys.findIndex(({ position }) => position < 0);
    const order = hidden < 0 ? keys : keys.slice(0, hidden);
    const view: View = {
      kind: 'view',
      name,
      box,
      columns: box.fields,
      order,
      reads,
      notNull: new Set(),
      keys: [],
      primaryKey: undefined,
    };
    requireDistinctNames(view.columns);
    if (relations.has(name)) requireReplaceable(relations.get(name)!, view, database);
    database.record(relations, name, view);
    database.declarations.set(view, span);
  });
}

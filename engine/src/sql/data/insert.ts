import type { InsertStmt, Node } from 'libpg-query';
import type { Row } from '../../algebra/row-map.js';
import type { Value } from '../../algebra/value.js';
import { checkNode, compile, isConstant, locationOf } from '../../expression/index.js';
import { isSetReturningCall } from '../../expression/tables/index.js';
import { select } from '../graph/box.js';
import { at, contextOf } from '../resolve/expressions.js';
import { resolveSelect, selectOf } from '../resolve/query.js';
import { NO_NAMES, within, type Scope } from '../resolve/scope.js';
import { valueLists } from '../resolve/values.js';
import { assigned, refuseValueFor, targetPositions } from './assignment.js';
import { conflictHandler } from './conflict.js';
import { evaluate } from './evaluate.js';
import type { Statement } from './statement.js';
import type { Table } from './table.js';

/** A value for each of the first target columns, or undefined for DEFAULT. */
type Given = readonly (Value | undefined)[];

/** Each item is converted to its column's type by itself, and not first to a type common to all the rows. */
function listedRows(
  lists: readonly Node[][],
  table: Table,
  positions: readonly number[],
  outer: Scope,
  statement: Statement,
): Given[] {
  const scope = within(outer, NO_NAMES, 'VALUES');
  const context = contextOf(scope);
  const valueOf = (node: Node, i: number): Value | undefined => {
    if ('SetToDefault' in node) return undefined;
    const written = checkNode(node, context);
    const { expr, convert } = at({ location: locationOf(node) }, scope, () =>
      assigned(written, table.columns[positions[i]!]!),
    );
    if (isConstant(expr)) return convert(compile(expr)([]));
    return convert(
      evaluate({ box: select([]), columns: [{ name: 'value', expr }], order: [] }, statement)[0]![0] as Value,
    );
  };
  return lists.map((list) => list.map(valueOf));
}

function callsSetFunction(tree: unknown): boolean {
  if (typeof tree !== 'object' || tree === null) return false;
  return isSetReturningCall(tree as Node) || Object.values(tree).some(callsSetFunction);
}

function givenRows(
  { selectStmt, cols }: InsertStmt,
  table: Table,
  positions: readonly number[],
  scope: Scope,
  statement: Statement,
): Given[] {
  if (!selectStmt) return [[]];
  const requireWidth = (width: number): void => {
    const isShort = cols !== undefined && width < positions.length;
    if (width <= positions.length && !isShort) return;
    const problem = isShort ? 'more target columns than expressions' : 'more expressions than target columns';
    throw scope.environment.text.error(`INSERT has ${problem}`, selectStmt);
  };
  const source = selectOf(selectStmt);
  const isList =
    source.valuesLists &&
    Object.keys(source).every((part) => ['valuesLists', 'limitOption', 'op'].includes(part));
  const lists = isList ? valueLists(source.valuesLists!, scope) : [];
  const [first = [], second] = lists;
  if (second || (isList && !callsSetFunction(first))) {
    requireWidth(first.length);
    return listedRows(lists, table, positions, scope, statement);
  }
  // A lone row is a select list, in which a function may give many rows.
  const isDefault = first.map((node) => 'SetToDefault' in node);
  const targetList = first.map((val, i): Node => ({
    ResTarget: { val: isDefault[i] ? { A_Const: { isnull: true } } : val },
  }));
  const query = resolveSelect(isList ? { targetList } : source, within(scope, NO_NAMES, 'INSERT'));
  requireWidth(query.columns.length);
  const items = at(selectStmt, scope, () =>
    query.columns.map(({ expr }, i) => assigned(expr, table.columns[positions[i]!]!)),
  );
  const columns = items.map(({ expr }, i) => ({ name: query.columns[i]!.name, expr }));
  return evaluate({ ...query, columns }, statement).map((row) =>
    items.map(({ convert }, i) => (isDefault[i] ? undefined : convert(row[i] as Value))),
  );
}

/** Gives the rows that it wrote. */
export function insert(written: InsertStmt, table: Table, scope: Scope, statement: Statement): Row[] {
  const { cols, override, onConflictClause } = written;
  const positions = cols ? targetPositions(cols, table, scope) : table.columns.map((_, i) => i);
  const sources = table.columns.map((_, position) => positions.indexOf(position));
  const resolveConflict = onConflictClause && conflictHandler(written, table, scope, statement);

  const cell = (given: Given, position: number): Value => {
    const { generate, refusesValues, sequence, isSerial } = table.columns[position]!;
    const value = given[sources[position]!];
    if (value === undefined || (override === 'OVERRIDING_USER_VALUE' && sequence && !isSerial))
      return table.defaultOf(position);
    if (generate || (refusesValues && override !== 'OVERRIDING_SYSTEM_VALUE'))
      refuseValueFor(table, position);
    return value;
  };
  return givenRows(written, table, positions, scope, statement).flatMap((given) => {
    const proposed = table.completed(sources.map((_, position) => cell(given, position)));
    const { place, row } = resolveConflict?.(proposed) ?? { row: proposed };
    if (row) statement.write(table, place, row);
    return row ? [row] : [];
  });
}

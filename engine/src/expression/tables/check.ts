/** From the parse tree of a FROM item to `TableItem`. */
import type { Alias, ColumnDef, FuncCall, List, Node, RangeFunction, SelectStmt } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { BIGINT, type Column } from '../../algebra/sql/index.js';
import { settle } from '../build.js';
import { checkTypeName } from '../check/casts.js';
import type { CheckContext } from '../check/context.js';
import { outputName } from '../check/names.js';
import { checkNode } from '../check/node.js';
import { relationContext, type Relation } from '../check/relations.js';
import { builtinName, located, locationOf, parseStatements, wordsOf } from '../parser.js';
import { needlessDefinitions, setCall } from './call.js';
import { SET_FUNCTION_NAMES } from './catalog.js';
import { checkJsonTable, checkPath } from './check-json-table.js';
import { columnsUnder, type TableCall, type TableItem } from './item.js';

export function isSetReturningCall(node: Node): node is { FuncCall: FuncCall } {
  return 'FuncCall' in node && SET_FUNCTION_NAMES.includes(builtinName(node.FuncCall.funcname));
}

function checkDefinitions(nodes: readonly Node[], context: CheckContext): Column[] {
  const definitions = nodes.map((node) => (node as { ColumnDef: ColumnDef }).ColumnDef);
  return definitions.map(({ colname, typeName, location }, i) =>
    located(context.source, location, () => {
      if (definitions.findIndex((other) => other.colname === colname) < i)
        throw new ExpressionError(`column name "${colname}" specified more than once`);
      return { name: colname!, type: checkTypeName(typeName!) };
    }),
  );
}

/** `unnest(a, b)` is short for two calls. */
function checkCall(node: Node, definitions: readonly Node[] | undefined, context: CheckContext): TableCall[] {
  const declared = definitions && checkDefinitions(definitions, context);
  if (!isSetReturningCall(node)) {
    const [name, expr] = [outputName({ val: node }), settle(checkNode(node, context))];
    if (declared) throw needlessDefinitions();
    return [{ name, args: [expr], columns: [{ name, type: expr.type }] }];
  }
  const { funcname, args = [], ...clauses } = node.FuncCall;
  const name = builtinName(funcname);
  if (Object.keys(clauses).some((clause) => clause !== 'location' && clause !== 'funcformat'))
    throw new ExpressionError(`${name} takes plain arguments only`);
  const given = args.map((arg, i) =>
    name === 'jsonb_path_query' && i === 1 ? checkPath(arg, context) : checkNode(arg, context),
  );
  if (name === 'unnest' && given.length > 1) return given.map((arg) => setCall(name, [arg], declared));
  return [setCall(name, given, declared)];
}

function renamed(columns: readonly Column[], alias: Alias | undefined): Column[] {
  const names = wordsOf(alias?.colnames);
  if (names.length <= columns.length)
    return columns.map(({ name, type }, i) => ({ name: names[i] ?? name, type }));
  throw new ExpressionError(
    `table "${alias!.aliasname}" has ${columns.length} columns available but ${names.length} columns specified`,
  );
}

function checkFunctions(written: RangeFunction, context: CheckContext): TableItem {
  const { functions, alias, coldeflist, ordinality = false } = written;
  if (coldeflist && ordinality)
    throw new ExpressionError('WITH ORDINALITY cannot be used with a column definition list; use ROWS FROM');
  if (coldeflist && functions!.length > 1)
    throw new ExpressionError('ROWS FROM() with multiple functions cannot have a column definition list');
  const calls = functions!.flatMap((entry) => {
    const [node, own] = (entry as { List: List }).List.items as [Node, { List?: List }?];
    return located(context.source, locationOf(node), () => {
      if (own?.List && coldeflist)
        throw new ExpressionError('multiple column definition lists are not allowed for the same function');
      return checkCall(node, own?.List?.items ?? coldeflist, context);
    });
  });
  const first = calls[0]!;
  const name = alias?.aliasname ?? first.name;
  const own = calls.flatMap(({ columns }) => columns);
  const hasOneValue = own.length === 1 && !coldeflist;
  // A lone column that has no name of its own takes the alias.
  const columns = hasOneValue && own[0]!.name === first.name ? [{ ...own[0]!, name }] : own;
  return {
    alias: name,
    columns: renamed(ordinality ? [...columns, { name: 'ordinality', type: BIGINT }] : columns, alias),
    isScalar: hasOneValue && !ordinality,
    source: { kind: 'functions', calls, ordinality },
  };
}

/** The node is a `RangeFunction` or a `JsonTable`. */
export function checkTableItem(node: Node, context: CheckContext): TableItem {
  if ('RangeFunction' in node) {
    const [first] = (node.RangeFunction.functions![0] as { List: List }).List.items!;
    return located(context.source, locationOf(first!), () => checkFunctions(node.RangeFunction, context));
  }
  if (!('JsonTable' in node)) throw new ExpressionError('expected a function call or JSON_TABLE');
  return located(context.source, node.JsonTable.location, () => {
    const { alias } = node.JsonTable;
    const source = checkJsonTable(node.JsonTable, context);
    const columns = renamed(columnsUnder(source.root), alias);
    return { alias: alias?.aliasname ?? 'json_table', columns, isScalar: false, source };
  });
}

/** The set-returning calls of a select list, which run in step and have one column each. */
export function checkCallsInStep(nodes: readonly Node[], context: CheckContext): TableItem {
  const functions = nodes.map((node) => ({ List: { items: [node] } }));
  const item = checkTableItem({ RangeFunction: { functions } }, context);
  if (item.columns.length === nodes.length) return item;
  throw new ExpressionError('a function with several columns is supported only in FROM');
}

/** Checks one FROM item, given as text. */
export function checkTableText(text: string, relation: Relation): TableItem {
  const { statements, source } = parseStatements(text, 'SELECT FROM ');
  const select = (statements[0]!.stmt as { SelectStmt: SelectStmt }).SelectStmt;
  const [item, extra] = select.fromClause ?? [];
  const isAlone = Object.keys(select).every((part) => ['fromClause', 'limitOption', 'op'].includes(part));
  if (
    item &&
    !extra &&
    isAlone &&
    statements.length === 1 &&
    ('RangeFunction' in item || 'JsonTable' in item)
  )
    return checkTableItem(item, relationContext(source, [relation]));
  throw new ExpressionError('write one function call or JSON_TABLE, such as unnest(tags) AS tag', {
    start: 0,
    end: text.length,
  });
}

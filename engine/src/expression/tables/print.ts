/** A FROM item as SQL text that checks back to the same item. */
import { printType, type Column } from '../../algebra/sql/index.js';
import { sameExpr, type ConstantExpr } from '../expr.js';
import { quoteIdentifier, quoteLiteral } from '../identifiers.js';
import { leaveOutTypes, printArgument, printExpression, type ColumnNamer } from '../print.js';
import { isOperatorName } from '../signature.js';
import { setCall } from './call.js';
import { setFunctionWithId } from './catalog.js';
import { defaultPath } from './check-json-table.js';
import {
  columnsUnder,
  type Fallback,
  type FunctionTable,
  type JsonColumn,
  type JsonTable,
  type RowPath,
  type TableCall,
  type TableItem,
} from './item.js';

const printDefinition = ({ name, type }: Column): string => `${quoteIdentifier(name)} ${printType(type)}`;

function declaredBy({ name, signature, columns }: TableCall): readonly Column[] | undefined {
  return signature !== undefined && setFunctionWithId(name, signature).outputs === 'declared'
    ? columns
    : undefined;
}

function printCall(call: TableCall, nameOf: ColumnNamer): string {
  const { name, signature, args } = call;
  if (signature === undefined) {
    const expr = args[0]!;
    const text = printExpression(expr, nameOf);
    // Only what looks like a call may stand in FROM.
    const isCall =
      expr.kind === 'call'
        ? !isOperatorName(expr.name)
        : ['coalesce', 'greatest', 'least'].includes(expr.kind);
    return isCall ? text : `COALESCE(${text})`;
  }
  const declared = declaredBy(call);
  const written = leaveOutTypes(args, (fewer) =>
    setCall(name, fewer, declared).args.every((arg, i) => sameExpr(arg, args[i]!)),
  );
  const text = `${name}(${written.map((arg) => printArgument(arg, nameOf)).join(', ')})`;
  return declared ? `${text} AS (${declared.map(printDefinition).join(', ')})` : text;
}

function printFunctions({ calls, ordinality }: FunctionTable, nameOf: ColumnNamer): string {
  const list = calls.map((call) => printCall(call, nameOf)).join(', ');
  const isBare = calls.length === 1 && !declaredBy(calls[0]!);
  return (isBare ? list : `ROWS FROM (${list})`) + (ordinality ? ' WITH ORDINALITY' : '');
}

function printFallback(fallback: Fallback, event: string, nameOf: ColumnNamer): string {
  if (fallback === 'ERROR') return `ERROR ON ${event}`;
  if (fallback.kind === 'constant' && fallback.text === null) return '';
  return `DEFAULT ${printExpression(fallback, nameOf)} ON ${event}`;
}

function printColumn(column: JsonColumn, nameOf: ColumnNamer): string {
  if (column.kind === 'ordinality') return `${quoteIdentifier(column.name)} FOR ORDINALITY`;
  const { kind, onEmpty, onError } = column;
  const path = column.path === defaultPath(column.name) ? '' : `PATH ${quoteLiteral(column.path)}`;
  const outcome = onError === 'ERROR' ? onError : ((onError as ConstantExpr).text ?? 'UNKNOWN').toUpperCase();
  const clauses =
    kind === 'exists'
      ? ['EXISTS', path, outcome !== 'FALSE' && `${outcome} ON ERROR`]
      : [
          path,
          kind === 'query' && (column.omitsQuotes ? 'OMIT QUOTES' : `${column.wrapper} WRAPPER`),
          printFallback(onEmpty, 'EMPTY', nameOf),
          printFallback(onError, 'ERROR', nameOf),
        ];
  return [printDefinition(column), ...clauses].filter(Boolean).join(' ');
}

function printColumns({ columns, nested }: RowPath, nameOf: ColumnNamer): string {
  const own = columns.map((column) => printColumn(column, nameOf));
  const inner = nested.map(
    (branch) => `NESTED PATH ${quoteLiteral(branch.path)} ${printColumns(branch, nameOf)}`,
  );
  return `COLUMNS (${[...own, ...inner].join(', ')})`;
}

function printJsonTable({ document, passing, root, raises }: JsonTable, nameOf: ColumnNamer): string {
  const passed = passing.map(
    ({ name, expr }) => `${printExpression(expr, nameOf)} AS ${quoteIdentifier(name)}`,
  );
  const clauses = [
    quoteLiteral(root.path),
    passed.length > 0 && `PASSING ${passed.join(', ')}`,
    printColumns(root, nameOf),
    raises && 'ERROR ON ERROR',
  ];
  return `JSON_TABLE(${printExpression(document, nameOf)}, ${clauses.filter(Boolean).join(' ')})`;
}

export function printTableSource({ source }: TableItem, nameOf: ColumnNamer): string {
  return source.kind === 'json' ? printJsonTable(source, nameOf) : printFunctions(source, nameOf);
}

export function printTableItem(item: TableItem, nameOf: ColumnNamer): string {
  const { alias, columns, source } = item;
  const text = printTableSource(item, nameOf);
  const keepsNames =
    source.kind === 'json' && columnsUnder(source.root).every(({ name }, i) => name === columns[i]!.name);
  const names = keepsNames ? '' : `(${columns.map(({ name }) => quoteIdentifier(name)).join(', ')})`;
  return `${text} AS ${quoteIdentifier(alias)}${names}`;
}

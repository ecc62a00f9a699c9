/** From the parse tree of JSON_TABLE to its typed form. */
import type * as Tree from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { BOOLEAN, INTEGER, isNumericType, printType, TEXT, type SqlType } from '../../algebra/sql/index.js';
import { typeCategory } from '../../algebra/sql/types.js';
import { cast, constant, literal, settle } from '../build.js';
import { checkTypeName } from '../check/casts.js';
import type { CheckContext } from '../check/context.js';
import { checkNode } from '../check/node.js';
import { isConstant, type ConstantExpr, type Expr, type NamedExpr } from '../expr.js';
import { builtinName, located, locationOf } from '../parser.js';
import {
  JSONB,
  type Fallback,
  type JsonColumn,
  type JsonTable,
  type PathColumn,
  type RowPath,
} from './item.js';
import { parsePath } from './json-path/syntax.js';
import { readQueried } from './json-columns.js';

/** A path is a literal, so that a fault in it is found before any row is read. */
export function checkPath(node: Tree.Node, context: CheckContext): ConstantExpr {
  if ('TypeCast' in node && builtinName(node.TypeCast.typeName!.names) === 'jsonpath')
    return checkPath(node.TypeCast.arg!, context);
  return located(context.source, locationOf(node), () => {
    if (!('A_Const' in node) || !node.A_Const.sval)
      throw new ExpressionError('a JSON path must be a string literal');
    const text = node.A_Const.sval.sval ?? '';
    return literal(() => parsePath(text) && text, TEXT);
  });
}

const isDocument = (type: SqlType): boolean => typeCategory(type.name) === 'document';
const isString = (type: SqlType): boolean => typeCategory(type.name) === 'string';

function hasJsonFormat(format: Tree.JsonFormat | undefined): boolean {
  return format?.format_type === 'JS_FORMAT_JSON';
}

function checkArgument({ name, val }: Tree.JsonArgument, context: CheckContext): NamedExpr {
  const given = settle(checkNode(val!.raw_expr!, context));
  const expr = hasJsonFormat(val!.format) ? cast(given, JSONB) : given;
  const { type } = expr;
  if (isNumericType(type) || isString(type) || isDocument(type) || type.name === 'boolean')
    return { name: name!, expr };
  throw new ExpressionError(`PASSING a value of type ${printType(type)} is not supported`);
}

const BEHAVIOURS: Record<PathColumn['kind'], readonly string[]> = {
  value: ['ERROR', 'NULL', 'DEFAULT'],
  query: ['ERROR', 'NULL', 'DEFAULT', 'EMPTY_ARRAY', 'EMPTY_OBJECT'],
  exists: ['ERROR', 'TRUE', 'FALSE', 'UNKNOWN'],
};

function behaviourName({ btype }: Tree.JsonBehavior): string {
  return btype!.replace('JSON_BEHAVIOR_', '');
}

function checkFallback(
  written: Tree.JsonBehavior,
  kind: PathColumn['kind'],
  type: SqlType,
  context: CheckContext,
): Fallback {
  const name = behaviourName(written);
  if (!BEHAVIOURS[kind].includes(name)) {
    const allowed = BEHAVIOURS[kind].join(', ').replaceAll('_', ' ');
    throw new ExpressionError(`invalid ON EMPTY or ON ERROR behavior: this column allows ${allowed}`);
  }
  if (name === 'ERROR') return name;
  if (kind === 'exists') return constant(name === 'UNKNOWN' ? null : name === 'TRUE', BOOLEAN);
  if (name === 'NULL') return constant(null, type);
  if (name !== 'DEFAULT')
    return literal(() => readQueried(name === 'EMPTY_ARRAY' ? [] : new Map(), type, false), type);
  const expr: Expr = checkNode(written.expr!, context);
  if (!isConstant(expr)) throw new ExpressionError('DEFAULT expression must not contain column references');
  return cast(expr, type, isString(type) ? 'assignment' : 'explicit');
}

const WRAPPERS: Partial<Record<Tree.JsonWrapper, PathColumn['wrapper']>> = {
  JSW_CONDITIONAL: 'WITH CONDITIONAL',
  JSW_UNCONDITIONAL: 'WITH UNCONDITIONAL',
};

/** A column is read by JSON_QUERY if anything about it suggests more than a scalar. */
function kindOf({ coltype, wrapper, quotes }: Tree.JsonTableColumn, type: SqlType): PathColumn['kind'] {
  if (coltype === 'JTC_EXISTS') return 'exists';
  if (coltype === 'JTC_FORMATTED' && !isString(type) && !isDocument(type))
    throw new ExpressionError('cannot use JSON format with non-string output types');
  const isPlain = coltype === 'JTC_REGULAR' && wrapper === 'JSW_UNSPEC' && quotes === 'JS_QUOTES_UNSPEC';
  return isPlain && !type.element && !isDocument(type) ? 'value' : 'query';
}

function checkColumn(written: Tree.JsonTableColumn, context: CheckContext): JsonColumn {
  const name = written.name!;
  if (written.coltype === 'JTC_FOR_ORDINALITY') return { kind: 'ordinality', name, type: INTEGER };
  const type = checkTypeName(written.typeName!);
  const kind = kindOf(written, type);
  const wrapper = WRAPPERS[written.wrapper!] ?? 'WITHOUT';
  const omitsQuotes = written.quotes === 'JS_QUOTES_OMIT';
  if (omitsQuotes && wrapper !== 'WITHOUT')
    throw new ExpressionError('SQL/JSON QUOTES behavior must not be specified when WITH WRAPPER is used');
  const usual: Tree.JsonBehavior = {
    btype: kind === 'exists' ? 'JSON_BEHAVIOR_FALSE' : 'JSON_BEHAVIOR_NULL',
  };
  const fallback = (behaviour = usual): Fallback =>
    located(context.source, behaviour.location, () => checkFallback(behaviour, kind, type, context));
  const path = written.pathspec ? checkPath(written.pathspec.string!, context).text! : defaultPath(name);
  return {
    kind,
    name,
    type,
    path,
    wrapper,
    omitsQuotes,
    onEmpty: fallback(written.on_empty),
    onError: fallback(written.on_error),
  };
}

export function defaultPath(name: string): string {
  return `$.${JSON.stringify(name)}`;
}

/** Columns and paths share one space of names, which `taken` holds. */
function checkRowPath(
  { pathspec, columns: nodes }: Tree.JsonTable | Tree.JsonTableColumn,
  taken: Set<string>,
  context: CheckContext,
): RowPath {
  const claim = (name: string): void => {
    if (taken.has(name)) throw new ExpressionError(`duplicate JSON_TABLE column or path name: ${name}`);
    taken.add(name);
  };
  if (pathspec!.name !== undefined) claim(pathspec!.name);
  const columns: JsonColumn[] = [];
  const nested: RowPath[] = [];
  for (const node of nodes!) {
    const written = (node as { JsonTableColumn: Tree.JsonTableColumn }).JsonTableColumn;
    located(context.source, written.location, () => {
      if (written.coltype === 'JTC_NESTED') return nested.push(checkRowPath(written, taken, context));
      claim(written.name!);
      if (written.coltype === 'JTC_FOR_ORDINALITY' && columns.some(({ kind }) => kind === 'ordinality'))
        throw new ExpressionError('only one FOR ORDINALITY column is allowed');
      return columns.push(checkColumn(written, context));
    });
  }
  return { path: checkPath(pathspec!.string!, context).text!, columns, nested };
}

export function checkJsonTable(written: Tree.JsonTable, context: CheckContext): JsonTable {
  const onError = written.on_error ? behaviourName(written.on_error) : 'EMPTY';
  if (!['ERROR', 'EMPTY', 'EMPTY_ARRAY'].includes(onError))
    throw new ExpressionError('invalid ON ERROR behavior: JSON_TABLE allows EMPTY and ERROR');
  return {
    kind: 'json',
    document: cast(checkNode(written.context_item!.raw_expr!, context), JSONB),
    passing: (written.passing ?? []).map((node) =>
      checkArgument((node as { JsonArgument: Tree.JsonArgument }).JsonArgument, context),
    ),
    root: checkRowPath(written, new Set(), context),
    raises: onError === 'ERROR',
  };
}

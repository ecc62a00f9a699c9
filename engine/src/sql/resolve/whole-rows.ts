/**
 * There are no composite types, but the everyday uses of a row as a value need none: `count(t.*)`,
 * `count(DISTINCT (a, b))`, `to_jsonb(t)`, `row_to_json(t)` and `jsonb_agg(t)`. Each is rewritten in terms of the row's columns.
 */
import type { FuncCall, Node } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { printType } from '../../algebra/sql/index.js';
import { builtinName, wordsOf } from '../../expression/index.js';
import { resolveExpression } from './expressions.js';
import { levelsOf, rangeNamed, type Range, type Scope } from './scope.js';

const TAKES_ROWS = ['count', 'to_json', 'row_to_json', 'to_jsonb', 'jsonb_agg'];

/** Not an interval, since 1 day equals 24 hours, nor JSON, whose null would equal NULL. */
const KEEPS_EQUALITY_IN_JSON = /^(?!interval|json)/;

const word = (sval: string): Node => ({ String: { sval } });
const literal = (sval: string): Node => ({ A_Const: { sval: { sval } } });
const call = (name: string, args: Node[]): Node => ({ FuncCall: { funcname: [word(name)], args } });

/** The table that the node names as a whole. */
function rangeOf(node: Node, scope: Scope): Range | undefined {
  const [alias, ...rest] = 'ColumnRef' in node ? wordsOf(node.ColumnRef.fields) : [];
  const isStar = rest.length === 1 && 'ColumnRef' in node && 'A_Star' in node.ColumnRef.fields![1]!;
  const isColumn = (): boolean =>
    levelsOf(scope).some(({ namespace }) => namespace.columns.some(({ name }) => name === alias));
  const range =
    alias !== undefined && (isStar || (rest.length === 0 && !isColumn()))
      ? rangeNamed(alias, scope)
      : undefined;
  return range?.isScalar && !isStar ? undefined : range;
}

/** `json` keeps its text, so this is written just as PostgreSQL writes a row. */
function jsonText(members: readonly [string, Node][]): Node {
  const parts = members.flatMap(([name, value], i) => [
    literal(`${i > 0 ? ',' : '{'}${JSON.stringify(name)}:`),
    { CoalesceExpr: { args: [call('to_json', [value]), literal('null')] } },
  ]);
  return { TypeCast: { arg: call('concat', [...parts, literal('}')]), typeName: { names: [word('json')] } } };
}

/** What stands for a row in a call of the function. A row that an outer join made up is NULL as a whole. */
function standIn(
  { alias, columns, witness }: Range,
  { funcname, agg_distinct: isDistinct, location }: FuncCall,
): Node {
  if (witness === null)
    throw new ExpressionError(
      `a row of "${alias}" cannot be told from padding, as it has no NOT NULL column; name a column`,
    );
  const column = (name: string): Node => ({ ColumnRef: { fields: [word(alias), word(name)], location } });
  const use = builtinName(funcname);
  if (use === 'count' && !isDistinct)
    return witness === undefined ? call('num_nulls', [column(columns[0]!.name)]) : column(witness);
  const members = columns.map(({ name }): [string, Node] => [name, column(name)]);
  const object = use.endsWith('to_json')
    ? jsonText(members)
    : call(
        'jsonb_build_object',
        members.flatMap(([name, value]) => [literal(name), value]),
      );
  if (witness === undefined) return object;
  const isPresent: Node = { NullTest: { arg: column(witness), nulltesttype: 'IS_NOT_NULL' } };
  return { CaseExpr: { args: [{ CaseWhen: { expr: isPresent, result: object } }] } };
}

/** The same call on a value that stands for the row, if the node is one of these calls. */
export function withoutWholeRows(node: Node, scope: Scope): Node | undefined {
  const { funcname, args = [], agg_distinct: isDistinct } = 'FuncCall' in node ? node.FuncCall : {};
  const [name, argument] = [builtinName(funcname), args[0]!];
  if (!('FuncCall' in node) || !TAKES_ROWS.includes(name) || args.length !== 1) return undefined;
  const range = rangeOf(argument, scope);
  const fields = 'RowExpr' in argument && name === 'count' ? argument.RowExpr.args : undefined;
  if (!range && !fields) return undefined;
  if (name === 'count' && isDistinct) {
    const values =
      range?.columns.map(({ expr }) => expr) ?? fields!.map((field) => resolveExpression(field, scope));
    const lossy = values.find(({ type }) => !KEEPS_EQUALITY_IN_JSON.test((type.element ?? type).name));
    if (lossy)
      throw new ExpressionError(
        `counting distinct rows with a field of type ${printType(lossy.type)} is not supported`,
      );
  }
  const value = range ? standIn(range, node.FuncCall) : call('jsonb_build_array', fields!);
  return name.includes('to_json') ? value : { FuncCall: { ...node.FuncCall, args: [value] } };
}

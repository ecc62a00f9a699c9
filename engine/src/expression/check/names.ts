/** The name that PostgreSQL gives to an item of a select list. */
import type { Node, ResTarget } from 'libpg-query';
import { wordsOf } from '../parser.js';

/** A weak name, that of a type or of CASE, gives way to a cast around it. */
interface Guess {
  readonly name: string;
  readonly weak?: boolean;
}

const FIXED_NAMES: Record<string, string> = {
  CoalesceExpr: 'coalesce',
  A_ArrayExpr: 'array',
  RowExpr: 'row',
  GroupingFunc: 'grouping',
  JsonArrayAgg: 'json_arrayagg',
  JsonObjectAgg: 'json_objectagg',
};

function strongOr(inner: Node | undefined, fallback: string): Guess {
  const found = inner && guess(inner);
  return found && !found.weak ? found : { name: fallback, weak: true };
}

function guess(node: Node): Guess | undefined {
  if ('ColumnRef' in node) return { name: wordsOf(node.ColumnRef.fields).at(-1)! };
  if ('FuncCall' in node) return { name: wordsOf(node.FuncCall.funcname).at(-1)! };
  if ('A_Indirection' in node) return guess(node.A_Indirection.arg!);
  if ('CollateClause' in node) return guess(node.CollateClause.arg!);
  if ('TypeCast' in node) return strongOr(node.TypeCast.arg, wordsOf(node.TypeCast.typeName!.names).at(-1)!);
  if ('CaseExpr' in node) return strongOr(node.CaseExpr.defresult, 'case');
  if ('A_Expr' in node) return node.A_Expr.kind === 'AEXPR_NULLIF' ? { name: 'nullif' } : undefined;
  if ('MinMaxExpr' in node) return { name: node.MinMaxExpr.op === 'IS_GREATEST' ? 'greatest' : 'least' };
  if ('SQLValueFunction' in node)
    return { name: node.SQLValueFunction.op!.replace(/^SVFOP_|_N$/g, '').toLowerCase() };
  if ('SubLink' in node) {
    const { subLinkType, subselect } = node.SubLink;
    if (subLinkType === 'EXISTS_SUBLINK') return { name: 'exists' };
    if (subLinkType === 'ARRAY_SUBLINK') return { name: 'array' };
    if (subLinkType !== 'EXPR_SUBLINK' || !('SelectStmt' in subselect!)) return undefined;
    let select = subselect.SelectStmt;
    while (select.larg) select = select.larg;
    const first = select.targetList?.[0];
    return { name: first && 'ResTarget' in first ? outputName(first.ResTarget) : 'column1' };
  }
  const name = FIXED_NAMES[Object.keys(node)[0]!];
  return name === undefined ? undefined : { name };
}

export function outputName(target: ResTarget): string {
  return target.name ?? guess(target.val!)?.name ?? '?column?';
}

/** The words before the star, if the item is `*` or `l.*`. */
export function starQualifier({ val }: ResTarget): string[] | undefined {
  const fields = 'ColumnRef' in val! ? val.ColumnRef.fields! : [];
  return fields.some((field) => 'A_Star' in field) ? wordsOf(fields.slice(0, -1)) : undefined;
}

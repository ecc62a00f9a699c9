/** From PostgreSQL's parse tree to `Expr`. */
import type { A_Const, A_Indirection, CaseExpr, CaseWhen, Node, NullTest } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { BOOLEAN, INTEGER, TEXT, UNKNOWN } from '../../algebra/sql/index.js';
import {
  call,
  caseWhen,
  cast,
  condition,
  connective,
  constant,
  not,
  numberLiteral,
  settle,
  uniform,
} from '../build.js';
import type { Expr } from '../expr.js';
import { builtinName, located, locationOf, wordsOf, MAX_DEPTH, TOO_DEEP } from '../parser.js';
import { checkCall, checkValueFunction, isCall } from './calls.js';
import { checkCast } from './casts.js';
import type { Check, CheckContext } from './context.js';
import { checkOperator, fieldsOf } from './operators.js';

/** The result has type `unknown` if it is a bare quoted literal or NULL: `settle` or `cast` gives it a type. */
export function checkNode(root: Node, context: CheckContext): Expr {
  let depth = 0;
  const check: Check = (node) =>
    located(context.source, locationOf(node), () => {
      if (++depth > MAX_DEPTH) throw new ExpressionError(TOO_DEEP);
      const expr = context.intercept?.(node) ?? translate(node, context, check);
      depth--;
      return expr;
    });
  return check(root);
}

function translate(node: Node, context: CheckContext, check: Check): Expr {
  const checkAll = (nodes: readonly Node[] = []): Expr[] => nodes.map(check);
  if ('ColumnRef' in node) {
    if (node.ColumnRef.fields!.some((field) => 'A_Star' in field)) {
      throw new ExpressionError('* is allowed only as a whole item of a select list');
    }
    return context.column(wordsOf(node.ColumnRef.fields));
  }
  if ('A_Const' in node) return checkConstant(node.A_Const);
  if ('A_Expr' in node) return checkOperator(node.A_Expr, check);
  if ('TypeCast' in node) return checkCast(node.TypeCast, context.source, check);
  if (isCall(node)) return checkCall(node, context, check);
  if ('BoolExpr' in node) {
    const { boolop, args } = node.BoolExpr;
    return boolop === 'NOT_EXPR'
      ? not(check(args![0]!))
      : connective(boolop === 'AND_EXPR' ? 'and' : 'or', checkAll(args));
  }
  if ('NullTest' in node) return checkNullTest(node.NullTest, check);
  if ('BooleanTest' in node) {
    const test = node.BooleanTest.booltesttype!.replaceAll('_', ' ');
    return call(test.replace('UNKNOWN', 'NULL'), [condition(check(node.BooleanTest.arg!), test)]);
  }
  if ('CaseExpr' in node) return checkCase(node.CaseExpr, check);
  if ('CoalesceExpr' in node) return uniform('coalesce', checkAll(node.CoalesceExpr.args));
  if ('MinMaxExpr' in node) {
    return uniform(
      node.MinMaxExpr.op === 'IS_GREATEST' ? 'greatest' : 'least',
      checkAll(node.MinMaxExpr.args),
    );
  }
  if ('A_ArrayExpr' in node) return uniform('array', checkAll(node.A_ArrayExpr.elements));
  if ('A_Indirection' in node) return checkSubscripts(node.A_Indirection, check);
  if ('SQLValueFunction' in node) return checkValueFunction(node.SQLValueFunction, context);
  if ('CollateClause' in node) {
    const collation = builtinName(node.CollateClause.collname);
    if (['C', 'POSIX', 'ucs_basic', 'default'].includes(collation)) return check(node.CollateClause.arg!);
    throw new ExpressionError(`collation "${collation}" is not supported: text sorts by code point`);
  }
  if ('ParamRef' in node && context.parameter) return context.parameter(node.ParamRef.number ?? 0);
  if ('SubLink' in node && context.subquery) return context.subquery(node.SubLink);
  const kind = Object.keys(node)[0]!;
  throw new ExpressionError(
    REFUSALS[kind] ??
      `${kind
        .replace(/Expr$/, '')
        .replace(/\B[A-Z]/g, '_$&')
        .toUpperCase()} is not supported`,
  );
}

const REFUSALS: Record<string, string> = {
  SubLink: 'subqueries are not allowed here',
  ParamRef: 'parameters such as $1 are not allowed here',
  RowExpr: 'row values are supported only in comparisons',
  SetToDefault: 'DEFAULT is not allowed here',
  GroupingFunc: 'GROUPING is not supported',
  NamedArgExpr: 'named arguments are not supported for this function',
  JsonFuncExpr: 'JSON_VALUE, JSON_QUERY and JSON_EXISTS are not supported; use ->, ->> and ?',
  JsonIsPredicate: 'IS JSON is not supported',
  JsonObjectConstructor: 'JSON_OBJECT is not supported; use jsonb_build_object',
  JsonArrayConstructor: 'JSON_ARRAY is not supported; use jsonb_build_array',
};

/** The parser leaves zero, false and the empty string out of the tree. */
function checkConstant({ ival, fval, boolval, sval, isnull }: A_Const): Expr {
  if (ival) return constant(ival.ival ?? 0, INTEGER);
  if (fval) return numberLiteral(fval.fval!);
  if (boolval) return constant(boolval.boolval ?? false, BOOLEAN);
  if (sval || isnull) return constant(isnull ? null : (sval!.sval ?? ''), UNKNOWN);
  throw new ExpressionError('bit strings are not supported');
}

/** A row is NULL when all its fields are, and NOT NULL when none is. */
function checkNullTest({ arg, nulltesttype }: NullTest, check: Check): Expr {
  const test = nulltesttype!.replaceAll('_', ' ');
  return connective(
    'and',
    (fieldsOf(arg!) ?? [arg!]).map((field) => call(test, [check(field)])),
  );
}

function checkCase({ arg, args, defresult }: CaseExpr, check: Check): Expr {
  const subject = arg && settle(check(arg));
  const branches = args!.flatMap((branch) => {
    const { expr, result } = (branch as { CaseWhen: CaseWhen }).CaseWhen;
    return [subject ? call('=', [subject, check(expr!)]) : check(expr!), check(result!)];
  });
  return caseWhen([...branches, defresult ? check(defresult) : constant(null, UNKNOWN)]);
}

function checkSubscripts({ arg, indirection = [] }: A_Indirection, check: Check): Expr {
  return indirection.reduce((container, step) => {
    if (!('A_Indices' in step)) throw new ExpressionError('fields of composite values are not supported');
    const { is_slice: isSlice, lidx: lower, uidx: upper } = step.A_Indices;
    if (container.type.name === 'jsonb' && !isSlice) {
      return call('#>', [container, uniform('array', [cast(check(upper!), TEXT)])]);
    }
    if (!container.type.element)
      throw new ExpressionError(
        `cannot subscript type ${container.type.name} because it does not support subscripting`,
      );
    if (indirection.length > 1)
      throw new ExpressionError('arrays of more than one dimension are not supported');
    const bound = (index: Node | undefined, missing: number): Expr =>
      index ? cast(check(index), INTEGER, 'assignment') : constant(missing, INTEGER);
    return isSlice
      ? call('[:]', [container, bound(lower, 1), bound(upper, 2 ** 31 - 1)])
      : call('[]', [container, bound(upper, 1)]);
  }, check(arg!));
}

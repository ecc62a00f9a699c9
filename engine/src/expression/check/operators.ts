import type { A_Expr, List, Node } from 'libpg-query';
import { call, compareRows, connective, inList, quantified } from '../build.js';
import type { Expr } from '../expr.js';
import { builtinName } from '../parser.js';
import type { Check } from './context.js';

/** The fields, if the node is a row such as `(a, b)`. */
export function fieldsOf(node: Node): readonly Node[] | undefined {
  return 'RowExpr' in node ? (node.RowExpr.args ?? []) : undefined;
}

export function checkOperator({ kind, name: words, lexpr: left, rexpr: right }: A_Expr, check: Check): Expr {
  const name = builtinName(words);
  if (!left) return call(name, [check(right!)]);
  const leftFields = fieldsOf(left)?.map(check);
  const subject = leftFields ? undefined : check(left);
  const scalar = (): Expr => subject ?? check(left);
  const compare = (operator: string, operand: Node): Expr => {
    const fields = fieldsOf(operand);
    return leftFields && fields
      ? compareRows(operator, leftFields, fields.map(check))
      : call(operator, [scalar(), check(operand)]);
  };
  const items = (right as { List?: List }).List?.items ?? [];

  switch (kind) {
    case 'AEXPR_OP_ANY':
    case 'AEXPR_OP_ALL':
      return quantified(kind === 'AEXPR_OP_ANY' ? 'any' : 'all', name, scalar(), check(right!));
    case 'AEXPR_DISTINCT':
      return compare('IS DISTINCT FROM', right!);
    case 'AEXPR_NOT_DISTINCT':
      return compare('IS NOT DISTINCT FROM', right!);
    case 'AEXPR_NULLIF':
      return call('NULLIF', [scalar(), check(right!)]);
    case 'AEXPR_IN':
      if (subject) return inList(subject, items.map(check), name === '<>');
      return connective(
        name === '=' ? 'or' : 'and',
        items.map((item) => compare(name, item)),
      );
    case 'AEXPR_BETWEEN':
    case 'AEXPR_BETWEEN_SYM': {
      const within = ([low, high]: Node[]): Expr =>
        connective('and', [compare('>=', low!), compare('<=', high!)]);
      return kind === 'AEXPR_BETWEEN'
        ? within(items)
        : connective('or', [within(items), within(items.toReversed())]);
    }
    case 'AEXPR_NOT_BETWEEN':
    case 'AEXPR_NOT_BETWEEN_SYM': {
      const outside = ([low, high]: Node[]): Expr =>
        connective('or', [compare('<', low!), compare('>', high!)]);
      return kind === 'AEXPR_NOT_BETWEEN'
        ? outside(items)
        : connective('and', [outside(items), outside(items.toReversed())]);
    }
    default:
      return compare(name, right!);
  }
}

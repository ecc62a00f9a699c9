/** Reading a multi-way join's condition, in which EXISTS asks whether one of the inputs has a matching row. */
import type { SubLink } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { BOOLEAN } from '../../algebra/sql/index.js';
import {
  build,
  checkNode,
  checkPredicate,
  conjunctsOf,
  type CheckContext,
  type Expr,
  type Relation,
} from '../../expression/index.js';

/** EXISTS (SELECT FROM an input WHERE …) */
export interface Existence {
  readonly port: number;
  readonly where: readonly Expr[];
}

/** A column's side is its input's port. The answers of the `tests` are boolean columns, on the sides after the last port. */
export interface Condition {
  readonly conjuncts: readonly Expr[];
  readonly tests: readonly Existence[];
}

const PLAIN_PARTS = ['targetList', 'fromClause', 'whereClause', 'limitOption', 'op'];

function existenceOf(link: SubLink, relations: readonly Relation[], context: CheckContext): Existence {
  const select = 'SelectStmt' in link.subselect! ? link.subselect.SelectStmt : {};
  const [from, another] = select.fromClause ?? [];
  const table = from && !another && 'RangeVar' in from ? from.RangeVar : undefined;
  const isPlain =
    Object.keys(select).every((part) => PLAIN_PARTS.includes(part)) &&
    (select.targetList ?? []).every((target) => {
      const value = 'ResTarget' in target ? target.ResTarget.val! : target;
      return 'A_Const' in value || 'ColumnRef' in value;
    });
  if (link.subLinkType !== 'EXISTS_SUBLINK' || !isPlain || !table || table.alias || table.schemaname)
    throw new ExpressionError(
      'a subquery here must have the form EXISTS (SELECT FROM r3 WHERE r3.id = r1.id)',
    );
  const port = relations.findIndex(({ alias }) => alias === table.relname);
  if (port < 0) {
    const aliases = relations.map(({ alias }) => alias).join(', ');
    throw new ExpressionError(`there is no input named "${table.relname}"; the inputs are ${aliases}`);
  }
  const where = select.whereClause && build.condition(checkNode(select.whereClause, context), 'WHERE');
  return { port, where: where ? conjunctsOf(where) : [] };
}

export function checkCondition(text: string, relations: readonly Relation[]): Condition {
  const tests: Existence[] = [];
  const on = checkPredicate(text, relations, (context) => ({
    ...context,
    subquery(link) {
      const side = relations.length + tests.push(existenceOf(link, relations, context)) - 1;
      return { kind: 'column', side, index: 0, type: BOOLEAN };
    },
  }));
  return { conjuncts: conjunctsOf(on), tests };
}

/** UNION, INTERSECT and EXCEPT. Types are resolved two queries at a time, from the left, as PostgreSQL does. */
import type { SelectStmt } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { INTEGER, printType, sameBaseType, type SqlType } from '../../algebra/sql/index.js';
import { build, type Expr, type NamedExpr, type SortKey } from '../../expression/index.js';
import { projected, type Box, type SetOperation } from '../graph/box.js';
import { bind, newField, type Field } from '../graph/field.js';
import { at } from './expressions.js';
import { ascending } from './ordering.js';
import { setIgnoringPadding } from './padding.js';
import { resolveSelect } from './query.js';
import { enclosed, type Query, type Scope } from './scope.js';

/** Queries that one operator combines: two, or a whole chain of unions whose types agree. */
interface Run {
  readonly op: SetOperation<Box>['op'];
  readonly columns: readonly NamedExpr[];
  readonly branches: Query[];
}

export function convertedTo(
  types: readonly SqlType[],
  { box, columns }: Query,
  more: readonly Expr[] = [],
): Box {
  const converted = columns.map(({ name, expr }, i) => bind(build.coerce(expr, types[i]!), name));
  return projected(box, [...converted, ...more.map((expr) => bind(expr))]);
}

export function commonTypes(
  left: readonly NamedExpr[],
  right: readonly NamedExpr[],
  keyword: string,
  all: boolean,
): SqlType[] {
  if (left.length !== right.length)
    throw new ExpressionError(`each ${keyword} query must have the same number of columns`);
  const types = left.map(({ expr }, i) => build.unifiedType([expr, right[i]!.expr], keyword));
  if (keyword !== 'UNION' || !all) types.forEach(build.requireComparable);
  return types;
}

/** UNION ALL hands on one branch after another, each in its own order. Sort keys that are alike share a column. */
function appendedOrder(branches: readonly Query[]): { order: SortKey[]; values: Expr[][] } {
  const slotOf = ({ expr, descending, nullsFirst }: SortKey, i: number): string =>
    [String(i).padStart(4), printType(expr.type), descending, nullsFirst].join();
  const keys = branches.map(({ order }) => new Map(order.map((key, i) => [slotOf(key, i), key])));
  const slots = [...new Map(keys.flatMap((own) => [...own]))].sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    order: [
      ascending(newField('branch', INTEGER)),
      ...slots.map(([, key]) => ({ ...key, expr: bind(key.expr).field })),
    ],
    values: keys.map((own, i) => [
      build.constant(i + 1, INTEGER),
      ...slots.map(([slot, { expr }]) => own.get(slot)?.expr ?? build.constant(null, expr.type)),
    ]),
  };
}

function finished(run: Run | Query): Query {
  if (!('branches' in run)) return run;
  const { op, columns, branches } = run;
  const { order, values } = op === 'plus' ? appendedOrder(branches) : { order: [], values: [] };
  const types = columns.map(({ expr }) => expr.type);
  const inputs = branches.map((branch, i) => convertedTo(types, branch, values[i]));
  const fields = [...columns, ...order].map(({ expr }) => expr as Field);
  return { box: setIgnoringPadding({ kind: 'set', op, inputs, fields }), columns, order };
}

function keywordOf({ op }: SelectStmt): string {
  return op!.replace('SETOP_', '');
}

function extended(left: Run | Query, right: Query, statement: SelectStmt, scope: Scope): Run {
  const { all = false, rarg } = statement;
  const keyword = keywordOf(statement);
  const op = (
    keyword === 'UNION' && all ? 'plus' : `${keyword.toLowerCase()}${all ? 'all' : ''}`
  ) as Run['op'];
  const types = at(rarg, scope, () => commonTypes(left.columns, right.columns, keyword, all));
  const columns = left.columns.map(({ name }, i) => ({ name, expr: newField(name, types[i]!) }));
  const goesOn =
    'branches' in left &&
    keyword === 'UNION' &&
    left.op === op &&
    left.columns.every(({ expr }, i) => sameBaseType(expr.type, types[i]!));
  const branches = goesOn ? left.branches : [finished(left)];
  branches.push(right);
  return { op, columns, branches };
}

export function combine(left: Query, right: Query, statement: SelectStmt, scope: Scope): Query {
  return finished(extended(left, right, statement, scope));
}

function isBare({
  larg,
  withClause,
  sortClause,
  limitCount,
  limitOffset,
  lockingClause,
}: SelectStmt): boolean {
  return larg !== undefined && !(withClause ?? sortClause ?? limitCount ?? limitOffset ?? lockingClause);
}

/** Walks down the left side in a loop, since a generated script may chain thousands of queries. */
export function resolveSetOperation(statement: SelectStmt, outer: Scope): Query {
  const chain: { statement: SelectStmt; scope: Scope }[] = [];
  let [first, scope] = [statement, outer];
  do {
    scope = enclosed(scope, first.all === true && keywordOf(first) !== 'UNION' && keywordOf(first));
    chain.push({ statement: first, scope });
    first = first.larg!;
  } while (isBare(first));
  const run = chain.reduceRight<Run | Query>(
    (left, link) => {
      const right = resolveSelect(
        link.statement.rarg!,
        enclosed(link.scope, keywordOf(link.statement) === 'EXCEPT' && 'EXCEPT'),
      );
      return extended(left, right, link.statement, link.scope);
    },
    resolveSelect(first, scope),
  );
  const query = at(statement, outer, () => finished(run));
  return {
    ...query,
    box: { ...query.box, spans: outer.environment.spansOf([statement.larg, statement.rarg]) },
  };
}

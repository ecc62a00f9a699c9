/** UNION, INTERSECT and EXCEPT. Types are resolved two queries at a time, from the left, as PostgreSQL does. */
import type { SelectStmt } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { sameBaseType, type SqlType } from '../../algebra/sql/index.js';
import { build } from '../../expression/index.js';
import { projected, type Box, type SetOperation } from '../graph/box.js';
import { bind, newField } from '../graph/field.js';
import { at } from './expressions.js';
import { resolveSelect } from './query.js';
import { enclosed, type Query, type Scope } from './scope.js';

export function convertedTo(types: readonly SqlType[], { box, columns }: Query): Box {
  return projected(
    box,
    columns.map(({ name, expr }, i) => bind(build.coerce(expr, types[i]!), name)),
  );
}

export function commonTypes(left: Query, right: Query, keyword: string, all: boolean): SqlType[] {
  if (left.columns.length !== right.columns.length)
    throw new ExpressionError(`each ${keyword} query must have the same number of columns`);
  const types = left.columns.map(({ expr }, i) => build.unifiedType([expr, right.columns[i]!.expr], keyword));
  if (keyword !== 'UNION' || !all) types.forEach(build.requireComparable);
  return types;
}

function keywordOf({ op }: SelectStmt): string {
  return op!.replace('SETOP_', '');
}

/** A chain of unions whose types agree is one box. */
export function combine(left: Query, right: Query, statement: SelectStmt, scope: Scope): Query {
  const { all = false, rarg } = statement;
  const keyword = keywordOf(statement);
  const op = (
    keyword === 'UNION' && all ? 'plus' : `${keyword.toLowerCase()}${all ? 'all' : ''}`
  ) as SetOperation<Box>['op'];
  return at(rarg, scope, () => {
    const types = commonTypes(left, right, keyword, all);
    const { box } = left;
    const isChain =
      keyword === 'UNION' &&
      box.kind === 'set' &&
      box.op === op &&
      box.fields.length === types.length &&
      left.columns.every(({ expr }, i) => expr === box.fields[i] && sameBaseType(expr.type, types[i]!));
    const inputs = [...(isChain ? box.inputs : [convertedTo(types, left)]), convertedTo(types, right)];
    const fields = left.columns.map(({ name }, i) => newField(name, types[i]!));
    return {
      box: { kind: 'set', op, inputs, fields },
      columns: fields.map((field) => ({ name: field.name, expr: field })),
      order: [],
    };
  });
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
  const query = chain.reduceRight(
    (left, link) => {
      const right = resolveSelect(
        link.statement.rarg!,
        enclosed(link.scope, keywordOf(link.statement) === 'EXCEPT' && 'EXCEPT'),
      );
      return combine(left, right, link.statement, link.scope);
    },
    resolveSelect(first, scope),
  );
  return {
    ...query,
    box: { ...query.box, spans: outer.environment.spansOf([statement.larg, statement.rarg]) },
  };
}

/** WITH. A query that is read once is merged into its reader, as in PostgreSQL; any other is computed once. */
import type { CommonTableExpr, SelectStmt, WithClause } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { baseType, printType, sameBaseType } from '../../algebra/sql/index.js';
import { build } from '../../expression/index.js';
import type { Box, Relation } from '../graph/box.js';
import { newField, type Field } from '../graph/field.js';
import { at } from './expressions.js';
import { renameColumns } from './from.js';
import { ascending } from './ordering.js';
import { resolveSelect, shared, sortedAndLimited } from './query.js';
import type { Query, Scope } from './scope.js';
import { combine, commonTypes, convertedTo } from './set-operations.js';

type Reader = (reader: Scope) => Query;

/** At least the number of times that a relation of this name is read. */
function mentionsOf(name: string, tree: unknown): number {
  if (typeof tree !== 'object' || tree === null) return 0;
  const own = Number((tree as { relname?: string }).relname === name);
  return Object.values(tree).reduce((count: number, part) => count + mentionsOf(name, part), own);
}

function withName(scope: Scope, name: string, read: Reader): Scope {
  return { ...scope, ctes: new Map(scope.ctes).set(name, read) };
}

function refusing(message: string): Reader {
  return () => {
    throw new ExpressionError(message);
  };
}

function named(query: Query, { ctename, aliascolnames }: CommonTableExpr): Query {
  return { ...query, columns: renameColumns(query.columns, aliascolnames, ctename!) };
}

function queryOver(box: Box): Query {
  return { box, columns: box.fields.map((field) => ({ name: field.name, expr: field })), order: [] };
}

/** `base UNION [ALL] step`, where the step may read the query's own name, once. */
function resolveUnion(cte: CommonTableExpr, union: SelectStmt, outer: Scope): Query {
  const name = cte.ctename!;
  const misplaced = (place: string): string =>
    `recursive reference to query "${name}" must not appear ${place}`;
  const scope = withCtes(union, withName(outer, name, refusing(misplaced('within its non-recursive term'))));
  const base = named(resolveSelect(union.larg!, scope), cte);
  const columns = base.columns.map((column) => ({
    name: column.name,
    type: baseType(build.settle(column.expr).type),
  }));
  const working: Relation = { name, columns, isWorkingTable: true };
  const newFields = (): Field[] => columns.map((column) => newField(column.name, column.type, name));
  let isRecursive = false;
  const readWorking: Reader = ({ enclosures }) => {
    const enclosure = enclosures[scope.enclosures.length];
    if (enclosure || isRecursive)
      throw new ExpressionError(misplaced(enclosure ? `within ${enclosure}` : 'more than once'));
    isRecursive = true;
    return queryOver({ kind: 'source', relation: working, fields: newFields(), keys: [] });
  };
  const step = resolveSelect(union.rarg!, withName(scope, name, readWorking));
  if (!isRecursive) return sortedAndLimited(combine(base, step, union, scope), union, scope);

  const { text, spansOf } = scope.environment;
  const clause = union.sortClause ?? union.limitCount ?? union.limitOffset;
  if (clause) throw text.error('ORDER BY, LIMIT and OFFSET in a recursive query are not implemented', clause);
  return at(union.rarg, scope, () => {
    const all = union.all ?? false;
    const types = columns.map(({ type }) => type);
    commonTypes(queryOver(convertedTo(types, base)).columns, step.columns, 'UNION', all).forEach(
      (type, i) => {
        if (sameBaseType(type, types[i]!)) return;
        const detail = `has type ${printType(types[i]!)} in non-recursive term but type ${printType(type)} overall`;
        throw text.error(`recursive query "${name}" column ${i + 1} ${detail}`, union.larg);
      },
    );
    const parts = { base: convertedTo(types, base), step: convertedTo(types, step) };
    const fields = newFields();
    const query = queryOver({ kind: 'recursion', working, ...parts, all, fields, spans: spansOf(cte) });
    // A statement numbers its rows in some order, and this one is PostgreSQL's for a recursion that counts up.
    return scope.environment.statement
      ? {
          ...query,
          order: fields.filter(({ type }) => (type.element ?? type).name !== 'json').map(ascending),
        }
      : query;
  });
}

function resolveCte(cte: CommonTableExpr, scope: Scope, mayRecurse: boolean): Query | undefined {
  const { ctename: name, ctequery: body } = cte;
  const { text, statement } = scope.environment;
  const extra = cte.search_clause ?? cte.cycle_clause;
  if (extra)
    throw text.error(
      `${cte.search_clause ? 'SEARCH' : 'CYCLE'} is not supported; carry the path in an array`,
      extra,
    );
  if (!('SelectStmt' in body!)) {
    if (!statement || scope.parent)
      throw new ExpressionError('a data statement in WITH must be at the top of another');
    const returned = statement.modify(body!, scope);
    return returned && named(returned, cte);
  }
  if (mayRecurse && body.SelectStmt.op === 'SETOP_UNION') return resolveUnion(cte, body.SelectStmt, scope);
  const form = `recursive query "${name}" does not have the form non-recursive-term UNION [ALL] recursive-term`;
  return named(
    resolveSelect(body.SelectStmt, mayRecurse ? withName(scope, name!, refusing(form)) : scope),
    cte,
  );
}

/** The scope in which the rest of a statement is read. Under RECURSIVE each query sees all the others. */
export function withCtes(statement: { readonly withClause?: WithClause }, outer: Scope): Scope {
  const { ctes: nodes = [], recursive = false } = statement.withClause ?? {};
  const ctes = nodes.map((node) => (node as { CommonTableExpr: CommonTableExpr }).CommonTableExpr);
  let scope = outer;
  const definitions = ctes.map((cte, position) => {
    const name = cte.ctename!;
    if (ctes.findIndex(({ ctename }) => ctename === name) < position)
      throw outer.environment.text.error(`WITH query name "${name}" specified more than once`, cte.location);
    const earlier = scope;
    let read: Reader | undefined;
    const define = (): Reader => {
      if (read) return read;
      read = refusing('mutual recursion between WITH items is not implemented');
      const query = at(cte, outer, () => resolveCte(cte, recursive ? scope : earlier, recursive));
      if (!query) return (read = refusing(`WITH query "${name}" does not have a RETURNING clause`));
      const isMerged = cte.ctematerialized !== 'CTEMaterializeAlways' && mentionsOf(name, statement) === 1;
      return (read = isMerged ? () => query : shared(query));
    };
    scope = withName(scope, name, (reader) => define()(reader));
    return define;
  });
  definitions.forEach((define) => define());
  return scope;
}

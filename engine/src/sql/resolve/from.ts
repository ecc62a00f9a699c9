/** FROM. Inner joins leave no trace but their conditions: the tables are one flat list, to be ordered later. */
import type { Alias, Node, RangeVar } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import { BIGINT } from '../../algebra/sql/index.js';
import { wordsOf, type Expr, type NamedExpr, type SortKey } from '../../expression/index.js';
import { checkTableItem } from '../../expression/tables/index.js';
import type { Box, Quantifier } from '../graph/box.js';
import { newField } from '../graph/field.js';
import { at, contextOf } from './expressions.js';
import { functionBox } from './functions.js';
import { resolveJoin } from './joins.js';
import { ascending } from './ordering.js';
import { computed, resolveQuery } from './query.js';
import {
  NO_NAMES,
  within,
  type Namespace,
  type Query,
  type Range,
  type Readable,
  type Scope,
} from './scope.js';

export interface From {
  readonly inputs: readonly Quantifier[];
  readonly where: readonly Expr[];
  readonly namespace: Namespace;
  readonly order: readonly SortKey[];
}

const NOTHING: From = { inputs: [], where: [], namespace: NO_NAMES, order: [] };

export function bothNamespaces(left: Namespace, right: Namespace): Namespace {
  const repeated = right.ranges.find(({ alias }) => left.ranges.some((other) => other.alias === alias));
  if (repeated) throw new ExpressionError(`table name "${repeated.alias}" specified more than once`);
  return { ranges: [...left.ranges, ...right.ranges], columns: [...left.columns, ...right.columns] };
}

export function crossed(left: From, right: From): From {
  return {
    inputs: [...left.inputs, ...right.inputs],
    where: [...left.where, ...right.where],
    namespace: bothNamespaces(left.namespace, right.namespace),
    order: [...left.order, ...right.order],
  };
}

/** The first columns take the given names. */
export function renameColumns(
  columns: readonly NamedExpr[],
  names: readonly Node[] | undefined,
  owner: string,
): NamedExpr[] {
  const words = wordsOf(names);
  if (words.length <= columns.length)
    return columns.map(({ name, expr }, i) => ({ name: words[i] ?? name, expr }));
  throw new ExpressionError(
    `"${owner}" has ${columns.length} columns available but ${words.length} columns specified`,
  );
}

function single(box: Box, order: readonly SortKey[], range: Range): From {
  const ranges = range.alias === '' ? [] : [range];
  return { inputs: [{ box }], where: [], namespace: { ranges, columns: range.columns }, order };
}

function fromQuery(query: Query, alias: Alias | undefined, name = ''): From {
  const own = alias?.aliasname ?? name;
  const named = { ...query, columns: renameColumns(query.columns, alias?.colnames, own) };
  // A working table stays in sight, since the query that reads it directly may not aggregate.
  const isWorking = query.box.kind === 'source' && query.box.relation.isWorkingTable;
  const { box, columns, order } = isWorking ? named : computed(named, own || undefined);
  return single(box, order, { alias: own, columns });
}

/** In a data statement a table has one more field, the place of each row, which is also its order. */
export function fromRelation(relation: Readable, written: RangeVar, { environment }: Scope): From {
  const alias = written.alias?.aliasname ?? relation.name;
  const own = relation.columns.map(({ name, type }, i) => ({
    ...newField(name, type, alias),
    notNull: relation.notNull.has(i),
  }));
  const places = environment.statement && relation.kind === 'table' ? [newField('place', BIGINT, alias)] : [];
  environment.watermarks?.declare(relation, own);
  const keys = relation.keys.map((key) => key.map((i) => own[i]!));
  const box: Box = {
    kind: 'source',
    relation,
    fields: [...own, ...places],
    keys,
    spans: environment.spansOf(written),
  };
  const order = [
    ...relation.order.map(({ position, ...key }) => ({ ...key, expr: own[position]! })),
    ...places.map(ascending),
  ];
  return single(box, order, {
    alias,
    columns: renameColumns(
      own.map((field) => ({ name: field.name, expr: field })),
      written.alias?.colnames,
      alias,
    ),
    primaryKey: relation.primaryKey?.map((i) => own[i]!),
    place: places[0],
  });
}

/** `before` are the items to its left, which only a function or a LATERAL subquery can see. */
export function resolveItem(node: Node, outer: Scope, before: Namespace): From {
  const { environment } = outer;
  const lateral = within(outer, before, 'FROM');
  return at(node, outer, () => {
    if ('JoinExpr' in node) return resolveJoin(node.JoinExpr, outer, before);
    if ('RangeVar' in node) {
      const { relname, schemaname, alias } = node.RangeVar;
      const cte = schemaname === undefined ? outer.ctes.get(relname!) : undefined;
      return cte
        ? fromQuery(cte(outer), alias, relname)
        : fromRelation(environment.read(node.RangeVar), node.RangeVar, outer);
    }
    if ('RangeSubselect' in node) {
      const { subquery, alias, lateral: isLateral } = node.RangeSubselect;
      return fromQuery(resolveQuery(subquery!, isLateral ? lateral : outer), alias);
    }
    if (!('RangeFunction' in node || 'JsonTable' in node))
      throw new ExpressionError(
        `${'RangeTableSample' in node ? 'TABLESAMPLE' : 'XMLTABLE'} is not supported`,
      );
    const item = checkTableItem(node, contextOf(lateral));
    const fields = item.columns.map(({ name, type }) => newField(name, type, item.alias));
    const { box, order } = functionBox(item, fields, environment.spansOf(node));
    const columns = fields.map((field) => ({ name: field.name, expr: field }));
    return single(box, order, { alias: item.alias, columns, isScalar: item.isScalar });
  });
}

export function resolveFrom(items: readonly Node[] = [], outer: Scope): From {
  return items.reduce(
    (from, item) => at(item, outer, () => crossed(from, resolveItem(item, outer, from.namespace))),
    NOTHING,
  );
}

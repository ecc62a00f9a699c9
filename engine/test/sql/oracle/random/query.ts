/** Random queries, whose columns are c1, c2, … and whose rows PostgreSQL is not free to choose. */
import type { Chooser } from './chooser.js';
import { expression, link, MOSTLY_EQUAL } from './expression.js';
import { fromItem } from './from.js';
import { anyFamily, TABLES, type Family } from './schema.js';
import { clauses, namesOf, numbered, sortKey, termsOf, type Scope } from './scope.js';
import { select } from './select.js';

export function someFamilies(choose: Chooser): Family[] {
  return choose.many('column', 1, 3, () => anyFamily(choose));
}

const shallower = (scope: Scope): Scope => ({ ...scope, depth: scope.depth - 1 });

function values(scope: Scope, families: Family[]): string {
  const { choose } = scope;
  const rows = choose.many(
    'row',
    1,
    3,
    () => `(${families.map((family) => expression(scope, family, choose.below(2))).join(', ')})`,
  );
  return `SELECT * FROM (VALUES ${rows.join(', ')}) AS ${choose.fresh('x')}(${namesOf(numbered(families))})`;
}

function setOperation(scope: Scope, families: Family[]): string {
  const { choose } = scope;
  const operator =
    choose.pick(['UNION', 'EXCEPT', 'INTERSECT', 'UNION', 'EXCEPT']) + choose.pick(['', ' ALL']);
  const [left, right] = [query(shallower(scope), families), query(shallower(scope), families)];
  // Unrelated queries seldom share a row.
  const overlaps = !operator.startsWith('UNION') && choose.chance(operator.startsWith('INTERSECT') ? 75 : 25);
  const some = `SELECT * FROM (${left}) AS ${choose.fresh('x')} ORDER BY ${namesOf(numbered(families))} LIMIT 3`;
  return `(${left}) ${operator} (${overlaps ? `(${some}) UNION ALL (${right})` : right})`;
}

/** Ordered by every column, or else with its ties. */
function topK(scope: Scope, families: Family[]): string {
  const { choose } = scope;
  const body =
    choose.chance(20) && scope.depth > 0 ? setOperation(scope, families) : select(scope, families, 'open');
  const keys = families.map((_, i) => sortKey(choose, choose.chance(50) ? `${i + 1}` : `c${i + 1}`));
  const order = `${body} ORDER BY ${(choose.chance(50) ? keys.toReversed() : keys).join(', ')}`;
  const count = () => (choose.chance(3) ? 0 : choose.pick([1, 2, 3, 4]));
  return choose.oneOf('top-k', [
    [5, () => `${order} LIMIT ${count()}`],
    [3, () => `${order} LIMIT ${count()} OFFSET ${choose.pick([1, 2])}`],
    [1, () => `${order} OFFSET ${count()}`],
    [1, () => order],
    [2, () => `${body} ORDER BY ${choose.pick(keys)} FETCH FIRST ${count()} ROWS WITH TIES`],
  ]);
}

function withCommonTable(scope: Scope, families: Family[]): string {
  const { choose } = scope;
  const own = someFamilies(choose);
  const [name, before] = [choose.fresh('w'), scope.budget.joins];
  const definition = `${name} AS ${choose.pick(['', '', 'MATERIALIZED '])}(${query(shallower(scope), own)})`;
  const relation = { name, columns: numbered(own), joins: before - scope.budget.joins };
  // Its first use pays for it.
  scope.budget.joins = before;
  return `WITH ${definition} ${select({ ...scope, relations: [...scope.relations, relation] }, families)}`;
}

/** It ends because its values are kept to a small range, or, with UNION ALL, because it counts its steps. */
function withRecursion(scope: Scope, families: Family[]): string {
  const { choose } = scope;
  const [name, alias, seed] = [choose.fresh('w'), choose.fresh('x'), choose.fresh('x')];
  const inner = { ...shallower(scope), budget: { joins: 0 } };
  const counts = scope.budget.joins >= 2 && choose.chance(40);
  const columns = numbered(['int', 'int', 'int']);
  const self = termsOf(alias, columns.slice(0, 2));
  const start = `SELECT c1::integer, c2::integer, 0 FROM (${query(inner, ['int', 'int'])}) AS ${seed}`;
  const kind = choose.pick(['JOIN', 'JOIN', 'LEFT JOIN']);
  const other = choose.maybe('edge', 85, () => fromItem(inner, self));
  const rows = { ...inner, local: [...self, ...(other?.terms ?? [])] };
  const next = () => `(${expression(rows, 'int', 1)} % 5)::integer`;
  const conditions = [
    counts && `${alias}.c3 < 2`,
    choose.maybe('where', 35, () => expression(rows, 'bool', 1)),
  ].filter(Boolean);
  const step = clauses(
    choose.chance(10) ? 'SELECT DISTINCT' : 'SELECT',
    `${choose.chance(50) ? next() : `${alias}.c1`}, ${next()}, ${counts ? `${alias}.c3 + 1` : '0'} FROM ${name} AS ${alias}`,
    other && `${kind} ${other.sql} ON ${link(rows, self, other.terms, MOSTLY_EQUAL) ?? 'true'}`,
    conditions.length > 0 && `WHERE ${conditions.join(' AND ')}`,
  );
  const definition = `${name}(${namesOf(columns)}) AS (${start} ${counts && choose.chance(80) ? 'UNION ALL' : 'UNION'} ${step})`;
  const relations = [...scope.relations, { name, columns, joins: counts ? 2 : 0 }];
  return `WITH RECURSIVE ${definition} ${select({ ...shallower(scope), relations }, families)}`;
}

export function query(scope: Scope, families: Family[]): string {
  const nests = Number(scope.depth > 0);
  return scope.choose.oneOf('query', [
    [28, () => select(scope, families)],
    [1, () => values(scope, families)],
    [5, () => topK(scope, families)],
    [6 * nests, () => setOperation(scope, families)],
    [3 * nests, () => withCommonTable(scope, families)],
    [3 * nests, () => withRecursion(scope, families)],
  ]);
}

/** A query that can stand as a value. */
export function singleRowQuery(scope: Scope, family: Family): string {
  const { choose } = scope;
  const lookUp = () => {
    const alias = choose.fresh('x');
    const local = termsOf(alias, TABLES[1]!.columns);
    const [item, id] = [expression({ ...scope, local }, family, 1), expression(scope, 'int', 1)];
    return `SELECT ${item} FROM keyed AS ${alias} WHERE ${alias}.id = ${id}`;
  };
  return choose.oneOf('single row', [
    [1, () => `SELECT ${expression(scope, family, 1)}`],
    [3, lookUp],
    [8, () => select(scope, [family], 'single')],
    [3, () => `${select(scope, [family], 'open')} ORDER BY ${sortKey(choose, '1')} LIMIT 1`],
  ]);
}

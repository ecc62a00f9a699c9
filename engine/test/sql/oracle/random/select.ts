/** One random SELECT, whose columns are c1, c2, … */
import { aggregate, totalWindow, windowCall } from './calls.js';
import { expression, link, MOSTLY_EQUAL } from './expression.js';
import { fromClause } from './from.js';
import { anyFamily, type Family } from './schema.js';
import { clauses, mentions, ofFamily, sortKey, type Scope, type Term } from './scope.js';

/** A clause, and the scope of what comes after it. `made` holds, by position, a result meant for each column. */
interface Stage {
  sql?: string;
  scope: Scope;
  made: (Term | undefined)[];
}

function groupKey(scope: Scope): Term {
  const { choose, local } = scope;
  const column = choose.pick(local);
  const sql = choose.maybe('computed key', 25, () =>
    expression(
      { ...scope, depth: choose.chance(30) ? Math.min(scope.depth, 1) : 0, outer: [] },
      column.family,
      1,
    ),
  );
  return sql && sql !== column.sql && mentions(sql, local)
    ? { sql, family: column.family, isComputed: true }
    : column;
}

/** An aggregate that is written in a subquery but belongs to this query, because it reads this query's column. */
function borrowedAggregate({ choose, local }: Scope): Term {
  const [alias, column] = [choose.fresh('x'), choose.pick(local).sql];
  const sql = `(SELECT count(*) FROM pairs AS ${alias} WHERE ${alias}.z < count(DISTINCT ${column}))`;
  return { sql, family: 'int', isComputed: true };
}

function grouping(rows: Scope, families: Family[], isSingle: boolean): Stage {
  const { choose } = rows;
  const keys =
    choose.maybe('keys', isSingle ? 0 : 80, () => choose.many('key', 1, 2, () => groupKey(rows))) ?? [];
  const made = families.map((family, i) => {
    const [key] = ofFamily(keys, family);
    if (key && i === 0 && choose.chance(70)) return key;
    return (
      choose.maybe('borrowed', family === 'int' && rows.depth > 0 ? 6 : 0, () => borrowedAggregate(rows)) ??
      aggregate(rows, family)
    );
  });
  const scope = { ...rows, local: [...new Set([...keys, ...made])] };
  const list = keys.map(({ sql }) => sql).join(', ');
  const sets = choose.maybe('sets', 10, () =>
    choose.pick([`ROLLUP (${list})`, `CUBE (${list})`, `GROUPING SETS ((${list}), ())`]),
  );
  const having = choose.maybe('having', 25, () => {
    const local = [aggregate(rows, anyFamily(choose)), ...scope.local];
    return `HAVING ${expression({ ...scope, local }, 'bool', 1)}`;
  });
  return { sql: clauses(keys.length > 0 && `GROUP BY ${sets ?? list}`, having), scope, made };
}

function windowing({ scope, made }: Stage, families: Family[]): Stage {
  const { choose } = scope;
  const name = choose.fresh('o');
  const definition = totalWindow(scope);
  const calls = families.map((family, i) =>
    choose.maybe('call', i === families.length - 1 ? 100 : 40, () => windowCall(scope, family, name)),
  );
  const present = calls.filter((call) => call !== undefined);
  const isNamed = present.some(({ sql }) => new RegExp(`\\b${name}\\b`).test(sql));
  return {
    sql: isNamed ? `WINDOW ${name} AS (${definition})` : undefined,
    scope: { ...scope, local: [...present, ...scope.local] },
    made: calls.map((call, i) => call ?? made[i]),
  };
}

/** Orders by something that is not selected, then by all that is, and keeps the first rows or the first for each value. */
function firstRows(scope: Scope, families: Family[]): { head: string; tail: string } {
  const { choose } = scope;
  const first = choose.pick(scope.local);
  const key = choose.chance(50) ? first.sql : `coalesce(${expression(scope, first.family, 1)}, ${first.sql})`;
  const order = `ORDER BY ${[sortKey(choose, key), ...families.map((_, i) => i + 1)].join(', ')}`;
  return choose.chance(40)
    ? { head: `SELECT DISTINCT ON (${key})`, tail: order }
    : { head: 'SELECT', tail: `${order} LIMIT 3` };
}

/** A `single` one aggregates without keys, and so has one row at most. An `open` one can take an ORDER BY after it. */
export function select(around: Scope, families: Family[], shape: 'any' | 'open' | 'single' = 'any'): string {
  const { choose } = around;
  const isSingle = shape === 'single';
  const from = fromClause(around, families);
  const rows = { ...around, local: from.terms };
  const conditions = [
    ...from.keys,
    choose.maybe('correlation', 65, () => link(rows, rows.outer, rows.local, MOSTLY_EQUAL)),
    choose.maybe('where', around.depth > 0 ? 45 : 20, () => expression(rows, 'bool', 1 + choose.below(2))),
  ].filter(Boolean);
  const grouped = isSingle
    ? grouping(rows, families, true)
    : choose.maybe('grouping', 25, () => grouping(rows, families, false));
  const plain = grouped ?? { scope: rows, made: [] };
  const windowed = choose.maybe('windows', isSingle ? 0 : 15, () => windowing(plain, families));
  const { scope, made } = windowed ?? plain;
  const items = families.map((family, i) =>
    choose.part('item', () =>
      made[i] && (isSingle || !choose.chance(20)) ? made[i].sql : expression(scope, family, choose.below(3)),
    ),
  );
  const first = choose.maybe('first rows', shape === 'any' ? 6 : 0, () => firstRows(scope, families));
  const expands = !isSingle && !first && families[0] === 'int' && choose.chance(3);
  if (expands) items[0] = `unnest(ARRAY[${items[0]}, 1])`;
  return clauses(
    first?.head ?? (choose.chance(12) ? 'SELECT DISTINCT' : 'SELECT'),
    items.map((item, i) => `${item} AS c${i + 1}`).join(', '),
    `FROM ${from.sql}`,
    conditions.length > 0 && `WHERE ${conditions.join(' AND ')}`,
    grouped?.sql,
    windowed?.sql,
    first?.tail,
  );
}

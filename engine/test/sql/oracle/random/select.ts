/** One random SELECT, whose columns are c1, c2, … */
import { aggregate, totalWindow, windowCall } from './calls.js';
import { expression, link, MOSTLY_EQUAL } from './expression.js';
import { fromClause } from './from.js';
import { anyFamily, type Family } from './schema.js';
import { clauses, mentions, ofFamily, type Scope, type Term } from './scope.js';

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
    expression({ ...scope, depth: 0, outer: [] }, column.family, 1),
  );
  return sql && sql !== column.sql && mentions(sql, local)
    ? { sql, family: column.family, isComputed: true }
    : column;
}

function grouping(rows: Scope, families: Family[], isSingle: boolean): Stage {
  const { choose } = rows;
  const keys =
    choose.maybe('keys', isSingle ? 0 : 80, () => choose.many('key', 1, 2, () => groupKey(rows))) ?? [];
  const made = families.map((family, i) => {
    const [key] = ofFamily(keys, family);
    return key && i === 0 && choose.chance(70) ? key : aggregate(rows, family);
  });
  const scope = { ...rows, local: [...new Set([...keys, ...made])] };
  const having = choose.maybe('having', 25, () => {
    const local = [aggregate(rows, anyFamily(choose)), ...scope.local];
    return `HAVING ${expression({ ...scope, local }, 'bool', 1)}`;
  });
  return {
    sql: clauses(keys.length > 0 && `GROUP BY ${keys.map(({ sql }) => sql).join(', ')}`, having),
    scope,
    made,
  };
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

/** With `isSingle` it aggregates without keys, and so has one row at most. */
export function select(around: Scope, families: Family[], isSingle = false): string {
  const { choose } = around;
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
  return clauses(
    choose.chance(12) ? 'SELECT DISTINCT' : 'SELECT',
    items.map((item, i) => `${item} AS c${i + 1}`).join(', '),
    `FROM ${from.sql}`,
    conditions.length > 0 && `WHERE ${conditions.join(' AND ')}`,
    grouped?.sql,
    windowed?.sql,
  );
}

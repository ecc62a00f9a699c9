/** A whole random script: views over the fixed tables and over each other, then changes. */
import type { Chooser } from './chooser.js';
import { expression } from './expression.js';
import { query, someFamilies } from './query.js';
import { bareValue, TABLES, type Family, type Table } from './schema.js';
import { clauses, namesOf, numbered, ofFamily, termsOf, type Derived, type Scope } from './scope.js';

export interface Script {
  views: { name: string; sql: string }[];
  /** One for each tick. */
  changes: string[];
}

export const VIEWS_IN_A_SCRIPT = 8;

const MOST_JOINS = 4;

const writable = (table: Table) => table.columns.filter(({ definition }) => !definition.includes('serial'));

function insertValues(choose: Chooser, table: Table, least: number, most: number): string {
  const columns = writable(table);
  const cell = ({ family, definition }: Table['columns'][number]) =>
    definition.includes('DEFAULT')
      ? bareValue(choose, family).replace('NULL', 'DEFAULT')
      : bareValue(choose, family);
  let previous: string[] | undefined;
  const rows = choose.many(
    'row',
    least,
    most,
    () => (previous = choose.chance(20) && previous ? previous : columns.map(cell)),
  );
  return `INSERT INTO ${table.name} (${namesOf(columns)}) VALUES ${rows.map((row) => `(${row.join(', ')})`).join(', ')};`;
}

/** What keeps a new value within its column, and within the few values that rows share. */
const FITTED: Partial<Record<Family, string>> = { int: 'coalesce(@ % 4, 1)', text: 'left(@, 3)' };

function statement(top: Scope): string {
  const { choose } = top;
  const table = choose.pick(TABLES);
  const rows = { ...top, local: termsOf(table.name, table.columns) };
  const where = (percent: number) =>
    choose.maybe('where', percent, () => {
      const some = `${choose.pick(ofFamily(rows.local, 'int')).sql} = ${bareValue(choose, 'int', 0)}`;
      return `WHERE ${some}${choose.maybe('condition', 35, () => ` ${choose.pick(['AND', 'OR'])} ${expression(rows, 'bool', 1)}`) ?? ''}`;
    });
  const assignment = () => {
    const { name, family } = choose.pick(writable(table));
    const value = expression(rows, family, 1);
    return `${name} = ${choose.chance(50) ? (FITTED[family]?.replace('@', () => value) ?? value) : bareValue(choose, family, name === 'b' ? 0 : 15)}`;
  };
  return choose.oneOf('statement', [
    [10, () => insertValues(choose, table, 1, 3)],
    [10, () => `${clauses(`DELETE FROM ${table.name}`, where(97))};`],
    [10, () => `${clauses(`UPDATE ${table.name} SET ${assignment()}`, where(75))};`],
    [
      2,
      () =>
        `INSERT INTO pairs SELECT c1 % 4, c2 % 4 FROM (${query(top, ['int', 'int'])}) AS found ORDER BY 1, 2 LIMIT 3;`,
    ],
    [
      1,
      () =>
        `DELETE FROM ${table.name} USING pairs AS doomed WHERE doomed.z + 1 = ${choose.pick(ofFamily(rows.local, 'int')).sql} AND doomed.a = 1;`,
    ],
    [
      1,
      () =>
        `INSERT INTO keyed (id, a) VALUES (0, ${bareValue(choose, 'int')}) ON CONFLICT (id) DO UPDATE SET a = keyed.b, b = coalesce(excluded.a, 2);`,
    ],
    [1, () => `TRUNCATE ${table.name};`],
  ]);
}

const transaction = (statements: string[]) => `BEGIN; ${statements.join(' ')} COMMIT;`;

export function randomScript(choose: Chooser): Script {
  const top = (depth: number, joins: number, relations: Derived[] = []): Scope => ({
    choose,
    relations,
    budget: { joins },
    local: [],
    outer: [],
    depth,
  });
  const relations: Derived[] = [];
  const views = Array.from({ length: VIEWS_IN_A_SCRIPT }, (_, i) =>
    choose.part('view', () => {
      const name = `v${i + 1}`;
      const families = someFamilies(choose);
      const depth = choose.pick([1, 2, 1, 2, 3]);
      const kind = choose.chance(5) ? 'MATERIALIZED VIEW' : 'VIEW';
      const scope = top(depth, MOST_JOINS, [...relations]);
      const sql = `CREATE ${kind} ${name} AS ${query(scope, families)};`;
      // Views on deep views would make PostgreSQL's plans, which repeat each use, very large.
      if (depth === 1 && !/\bv\d+ AS x/.test(sql))
        relations.push({ name, columns: numbered(families), joins: MOST_JOINS - scope.budget.joins });
      return { name, sql };
    }),
  );
  const loads = TABLES.map(
    (table) => choose.maybe('load', 100, () => insertValues(choose, table, 5, 7)) ?? '',
  );
  const tick = () => {
    const statements = choose.many('change', 1, 4, () => statement(top(1, 1)));
    return statements.length > 1 ? transaction(statements) : statements[0]!;
  };
  const later = choose.maybe('ticks', 100, () => choose.many('tick', 4, 6, tick)) ?? [];
  const firstLoads = loads.filter(Boolean);
  return { views, changes: [...(firstLoads.length > 0 ? [transaction(firstLoads)] : []), ...later] };
}

/** The script with all its views, or with one and those that it reads. Tables that nothing names are left out. */
export function printScript({ views, changes }: Script, only?: string): string {
  const names = (text: string, name: string) => new RegExp(`\\b${name}\\b`).test(text);
  const kept = views.reduceRight<string[]>(
    (later, { name, sql }) =>
      !only || name === only || later.some((text) => names(text, name)) ? [sql, ...later] : later,
    [],
  );
  const body = [...kept, ...changes].join('\n');
  const tables = TABLES.filter(({ name }) => names(body, name)).map(
    ({ name, columns }) =>
      `CREATE TABLE ${name} (${columns.map((column) => `${column.name} ${column.definition}`).join(', ')});`,
  );
  return [...tables, body].join('\n');
}

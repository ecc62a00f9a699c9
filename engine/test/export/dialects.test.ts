/** Neither Feldera nor Materialize is at hand. PostgreSQL runs their exports, with their recursion played as their manuals define it. */
import { describe, expect, test } from 'vitest';
import { exportSql, exportTicks } from '../../src/export/index.js';
import { compileDatalog, compileSql, type Circuit } from '../../src/index.js';
import { failureOf } from '../support/circuits.js';
import { usePostgres } from '../support/postgres.js';
import { LINEAR, MUTUAL, NON_LINEAR, SHORTEST, TIMED, WITHOUT_LOOPS } from './circuits.js';
import { compare, load } from './support.js';

const postgres = usePostgres();
const statementsOf = (sql: string) =>
  sql
    .replace(/^--.*/gm, '')
    .split(/;\n/)
    .map((text) => text.trim());

/** Replaces a table's rows, and says whether they changed. */
async function update(table: string, query: string): Promise<boolean> {
  const contents = async () =>
    JSON.stringify((await postgres.query(`SELECT * FROM ${table}`)).rows.map(String).sort());
  const before = await contents();
  await postgres.exec(`WITH gone AS (DELETE FROM ${table}) INSERT INTO ${table} (${query})`);
  return before !== (await contents());
}

/** From empty tables, updates each in turn until none changes. */
async function iterate(bindings: { name: string; query: string }[], limit = 50): Promise<void> {
  for (const { name } of bindings) await postgres.exec(`DELETE FROM ${name}`);
  for (let i = 0, changed = true; changed && i < limit; i++) {
    changed = false;
    for (const { name, query } of bindings) changed = (await update(name, query)) || changed;
  }
}

async function agreeInFeldera(circuit: Circuit): Promise<number> {
  const statements = statementsOf(exportSql(circuit, 'feldera'));
  const views = statements.flatMap((text) => {
    const [, name, query] = /^CREATE LOCAL VIEW (\S+) AS\n(.*)/s.exec(text) ?? [];
    return name ? { name, query: `SELECT DISTINCT * FROM (${query}) AS implicitly` } : [];
  });
  const shims = `CREATE FUNCTION array_repeat(integer, integer) RETURNS integer[] RETURN array_fill($1, ARRAY[greatest($2, 0)])`;
  const rest = statements
    .filter((text) => !text.startsWith('CREATE LOCAL'))
    .map((text) =>
      text.replace('DECLARE RECURSIVE VIEW', 'CREATE TABLE').replace('MATERIALIZED VIEW', 'VIEW'),
    );
  await load(postgres, [shims, ...rest].join(';'));
  return compare(postgres, circuit, async (view) => {
    await iterate(views);
    return postgres.query(`SELECT * FROM ${view}`);
  });
}

/** Plays each WITH MUTUALLY RECURSIVE in a view, and reads its result from a table instead. */
async function agreeInMaterialize(circuit: Circuit): Promise<number> {
  const statements = statementsOf(exportSql(circuit, 'materialize'));
  await load(postgres, statements.filter((text) => text.startsWith('CREATE TABLE')).join(';'));
  return compare(postgres, circuit, async (view) => {
    let query = statements
      .find((text) => text.startsWith(`CREATE MATERIALIZED VIEW ${view} AS`))!
      .replace(/.*\n/, '');
    const LOOP = /(\w+|"\w+") AS \(\n {2}WITH MUTUALLY RECURSIVE(.*)\n([^]*?)\n {2}(SELECT[^]*?)\n\)/;
    for (let found = LOOP.exec(query); found; found = LOOP.exec(query)) {
      const [whole, name, bound, list, result] = found;
      const earlier = query.slice(0, found.index);
      const bindings = list!
        .split(/,\n {2}(?=\S)/)
        .map((text) => /^ *(\S+) (\(.*?\)) AS (\([^]*)/.exec(text)!);
      for (const [, table, columns] of bindings)
        await postgres.exec(`CREATE TABLE IF NOT EXISTS ${table} ${columns}`);
      await iterate(
        bindings.map(([, table, , body]) => ({
          name: table!,
          query: `${earlier}played AS ${body} SELECT * FROM played`,
        })),
        bound!.includes('RETURN') ? Number(/\d+/.exec(bound!)) : undefined,
      );
      query = query.replace(whole, `${name} AS (${result})`);
    }
    return postgres.query(query);
  });
}

const DATALOG = compileDatalog(`.decl edge(x: number, y: number)  .input edge
  .decl odd(x: number, y: number)  .decl even(x: number, y: number)  .decl lone(x: number, y: number)  .output lone
  odd(x, y) :- edge(x, y).  odd(x, z) :- even(x, y), odd(y, z).  even(x, z) :- odd(x, y), odd(y, z).
  lone(x, y) :- odd(x, y), !even(x, y), edge(x, a), edge(a, b), edge(x, b).`);

const RECURSIVE = {
  'a Datalog program': {
    ...DATALOG,
    ticks: [
      [1, 2],
      [2, 3],
      [1, 3],
      [3, 4],
      [4, 1],
    ].map((edge) => ({ edge: [[edge, 1]] })),
  },
  ...LINEAR,
  'non-linear recursion': NON_LINEAR,
  'mutual recursion': MUTUAL,
  'shortest paths': SHORTEST,
};

describe('Feldera', () => {
  const cases = Object.entries({ ...WITHOUT_LOOPS, ...RECURSIVE }).filter(
    ([name]) => name !== 'rows without columns',
  );

  test.each(cases)('%s', async (_, circuit) => {
    expect(await agreeInFeldera(circuit)).toBeGreaterThan(0);
    expect(exportSql(circuit, 'feldera')).not.toMatch(
      /WITH RECURSIVE|(EXCEPT|INTERSECT) ALL|OFFSET|generate_series/,
    );
  });

  const SCRIPT = `CREATE TABLE "user" (id integer PRIMARY KEY, value float, price numeric(8,2), free numeric, tags text[], at timestamp);
    INSERT INTO "user" VALUES (1, 0.5, 49.9, NULL, '{a}', '2026-03-01'); UPDATE "user" SET value = 2;`;
  const view = (query: string) => compileSql(`${SCRIPT} CREATE VIEW v AS ${query};`);

  test('has its own types, names and functions', () => {
    const sql = exportSql(
      view(`SELECT avg(id) AS mean, max(greatest(value, id)) AS most FROM "user", unnest(tags) AS tag
        WHERE at + INTERVAL '2 days' > date_trunc('month', at) AND position('a' IN tag) > 0`),
      'feldera',
    );
    const parts = [
      'CREATE TABLE _user (\n  id INTEGER NOT NULL,\n  "value" DOUBLE,\n  price DECIMAL(8, 2),\n  "free" DECIMAL(38, 10),\n  tags VARCHAR ARRAY,',
      'PRIMARY KEY (id)',
      'avg(id::DECIMAL(38, 10))',
      'greatest_ignore_nulls("value", id::DOUBLE)',
      `"at" + INTERVAL '2' DAY > timestamp_trunc("at", month)`,
      `position('a' IN tag)`,
      'CROSS JOIN UNNEST(l.tags) AS r (tag)',
    ];
    expect(
      parts.filter((part) => !sql.includes(part)),
      sql,
    ).toEqual([]);
  });

  test.each<[Circuit | string, string]>([
    ['SELECT at - at AS gap FROM "user"', 'interval columns'],
    ['SELECT gcd(id, 2) FROM "user"', 'gcd(integer, integer)'],
    ['SELECT ntile(2) OVER () FROM "user"', 'window function ntile'],
    [
      'WITH RECURSIVE r(n) AS (SELECT 1::bigint UNION SELECT rank() OVER (ORDER BY n) FROM r) SELECT * FROM r',
      'inside a recursion',
    ],
    [TIMED['two iterations exactly']!, 'never a number of times'],
  ])('refuses what it lacks: %#', (subject, reason) => {
    const failure = failureOf(() =>
      exportSql(typeof subject === 'string' ? view(subject) : subject, 'feldera'),
    );
    expect(failure).toMatchObject({ node: expect.any(String), message: expect.stringContaining(reason) });
  });

  test('takes each tick as a transaction of change files, deletions first', () => {
    const row = (value: number) =>
      `{"id":1,"value":${value},"price":"49.90","free":null,"tags":["a"],"at":"2026-03-01 00:00:00"}`;
    expect(exportTicks(compileSql(SCRIPT), 'feldera').split('\n\n')[2]!.trimEnd().split('\n')).toEqual([
      '# Tick 1',
      'post start_transaction </dev/null',
      `changes '_user' <<'END'`,
      `{"delete":${row(0.5)}}`,
      `{"insert":${row(2)}}`,
      'END',
      'post commit_transaction </dev/null',
    ]);
  });
});

test.each(Object.entries({ ...RECURSIVE, ...TIMED }))('Materialize: %s', async (_, circuit) => {
  expect(await agreeInMaterialize(circuit)).toBeGreaterThan(0);
  expect(exportSql(circuit, 'materialize')).not.toContain('WITH RECURSIVE');
});

/** Every fault is named, at its line and column. In these scripts ‸ marks the place. */
import { expect, test } from 'vitest';
import { compileScript, compileSql, declaredTables } from '../../../src/sql/index.js';
import { failureOf } from '../../support/circuits.js';

const TABLES = `CREATE TABLE t (id integer PRIMARY KEY, k integer, s text, j json); -- é 𝄞
CREATE TABLE u (id integer, n integer);
`;

function expectFault(marked: string, message: string) {
  const lines = (TABLES + marked).split('‸')[0]!.split('\n');
  expect(failureOf(() => compileSql(TABLES + marked.replace('‸', '')))).toMatchObject({
    message: expect.stringContaining(message),
    line: lines.length,
    column: lines.at(-1)!.length + 1,
  });
}

test.each([
  [`SELECT '𝄞é', ‸FROM t`, 'syntax error'],
  [`SELECT '𝄞é',\n  ‸idd FROM t`, 'column "idd" does not exist; did you mean "id"?'],
  [`SELECT ‸id FROM t, u`, 'ambiguous'],
  [`SELECT ‸t.id FROM t AS x`, 'missing FROM-clause entry for table "t"'],
  [`SELECT 1 FROM t, (SELECT ‸t.id) s`, 'missing FROM-clause entry'],
  [`SELECT 1 FROM t, u JOIN u w ON ‸t.id = w.id`, 'missing FROM-clause entry'],
  [`SELECT 1 FROM ‸nowhere`, 'relation "nowhere" does not exist'],
  [`SELECT 1 FROM ‸other.t`, 'schema "other"'],
  [`SELECT 1 FROM t, ‸t`, 'specified more than once'],
  [`SELECT 1 FROM t JOIN ‸u USING (k)`, 'does not exist in right table'],
  [`SELECT 1 FROM t RIGHT JOIN LATERAL (SELECT ‸t.k) s ON true`, 'INNER or LEFT'],
  [`SELECT 1 FROM ‸t TABLESAMPLE SYSTEM (5)`, 'TABLESAMPLE is not supported'],
  [`SELECT ‸t FROM t`, 'a whole row'],
  [`SELECT ‸count(u.*) FROM t LEFT JOIN u USING (id)`, 'cannot be told from padding'],
  [`SELECT ‸*`, 'no tables'],
  [`SELECT s ‸+ 1 FROM t`, 'operator does not exist: text + integer'],
  [`SELECT 1 FROM t WHERE id = 1 AND ‸k`, 'argument of WHERE must be type boolean'],
  [`SELECT 1 FROM t WHERE ‸count(*) > 1`, 'aggregate functions are not allowed in WHERE'],
  [`SELECT 1 FROM t WHERE k = (SELECT ‸max(t.k))`, 'not allowed in WHERE'],
  [`SELECT 1 FROM t HAVING ‸rank() OVER () > 1`, 'window functions are not allowed in HAVING'],
  [`SELECT sum(‸rank() OVER ()) FROM t`, 'not allowed in the arguments of an aggregate'],
  [`SELECT (SELECT ‸sum(max(t.k))) FROM t`, 'cannot be nested'],
  [`SELECT 1 FROM t WHERE ‸unnest(ARRAY[true])`, 'set-returning functions are not allowed in WHERE'],
  [`SELECT ‸COALESCE(generate_series(1, 2), 0)`, 'not allowed in COALESCE'],
  [`SELECT k, ‸s FROM t GROUP BY k`, 'column "t.s" must appear in the GROUP BY clause'],
  [`SELECT (SELECT n FROM u WHERE u.id = ‸t.id) FROM t GROUP BY k`, 'must appear in the GROUP BY'],
  [`SELECT ‸s FROM t GROUP BY ROLLUP (id)`, 'must appear in the GROUP BY'],
  [`SELECT count(*) FROM t GROUP BY ‸1`, 'not allowed in GROUP BY'],
  [`SELECT k FROM t GROUP BY ‸2`, 'position 2 is not in select list'],
  [`SELECT GROUPING(‸s) FROM t GROUP BY k`, 'arguments to GROUPING'],
  [`SELECT DISTINCT ‸j FROM t`, 'cannot be compared'],
  [`SELECT DISTINCT k FROM t ORDER BY ‸s`, 'must appear in select list'],
  [`SELECT DISTINCT ON (‸k) s FROM t ORDER BY s`, 'must match initial ORDER BY'],
  [`SELECT k FROM t ORDER BY ‸missing`, 'does not exist'],
  [`SELECT k FROM t LIMIT ‸-1`, 'LIMIT must not be negative'],
  [`SELECT k FROM t UNION SELECT ‸s FROM t`, 'UNION types integer and text cannot be matched'],
  [`SELECT k FROM t EXCEPT SELECT ‸1, 2`, 'the same number of columns'],
  [`VALUES (1), (‸1, 2)`, 'the same length'],
  [`SELECT ‸(SELECT id, k FROM t)`, 'only one column'],
  [`SELECT ‸rank(2) WITHIN GROUP (ORDER BY k) FROM t`, 'WITHIN GROUP is not supported'],
  [`SELECT ‸ctid FROM t`, 'in a data statement'],
  [`SELECT 1 AS n UNION SELECT 2 ORDER BY ‸n + 1`, 'only the names and positions'],
  [`SELECT ‸random()`, 'volatile'],
  [`WITH ‸w AS (DELETE FROM t RETURNING id) TABLE w`, 'a data statement in WITH'],
  [`WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT a.n FROM r a, ‸r b) TABLE r`, 'more than once'],
  [
    `WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT k FROM t WHERE k IN (TABLE ‸r)) TABLE r`,
    'within a subquery',
  ],
  [`WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT n FROM t LEFT JOIN ‸r ON true) TABLE r`, 'an outer join'],
  [`WITH RECURSIVE r(n) AS (SELECT n FROM ‸r UNION SELECT 1) TABLE r`, 'its non-recursive term'],
  [`WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT ‸max(n) FROM r) TABLE r`, 'aggregate functions'],
  [`WITH RECURSIVE r(n) AS (SELECT ‸1 UNION SELECT n + 0.5 FROM r) TABLE r`, 'type numeric overall'],
  [`WITH RECURSIVE a AS (TABLE b), b AS (TABLE ‸a) TABLE a`, 'mutual recursion'],
  [
    `WITH RECURSIVE r(n) AS (SELECT 1 UNION TABLE r) ‸CYCLE n SET c USING p TABLE r`,
    'CYCLE is not supported',
  ],
])('in a view: %s', (query, message) => expectFault(`CREATE VIEW v AS ${query};`, message));

test.each([
  [`/* first */ ‸SELECT * FROM t`, 'write CREATE VIEW'],
  [
    `‸CREATE OR REPLACE FUNCTION f() RETURNS int AS $$ SELECT 1; $$ LANGUAGE sql`,
    'CREATE OR REPLACE FUNCTION is not supported',
  ],
  [`‸SET TIME ZONE 'CET'`, 'SET TIME ZONE is not supported'],
  [`‸CREATE\u00a0TABLE w (a integer)`, 'U+00A0, which is not a space'],
  [`DELETE FROM t WHERE s = ‸‘x’`, 'U+2018, which is not a quote'],
  [`‸GRANT ALL ON t TO someone`, 'GRANT is not supported'],
  [`‸ALTER TABLE t ADD COLUMN c integer`, 'ADD COLUMN is not supported'],
  [`CREATE TABLE ‸t (id integer)`, 'already exists'],
  [`CREATE TABLE w (a ‸uuid)`, 'type "uuid" is not supported'],
  [`CREATE TABLE w (a integer, ‸EXCLUDE (a WITH =))`, 'EXCLUDE is not supported'],
  [`CREATE TABLE w (a integer ‸REFERENCES u (id))`, 'no unique constraint'],
  [`CREATE TABLE w (a integer PRIMARY KEY, b integer ‸PRIMARY KEY)`, 'multiple primary keys'],
  [`CREATE TABLE w (a integer DEFAULT ‸'x')`, 'invalid input'],
  [`‸CREATE TABLE w (a integer) PARTITION BY HASH (a)`, 'PARTITION BY is not supported'],
  [`CREATE TABLE w (a float8 DEFAULT random()); ‸INSERT INTO w DEFAULT VALUES`, 'give column "a" a value'],
  [`CREATE VIEW ‸v AS SELECT * FROM t, u`, 'column "id" specified more than once'],
  [`CREATE VIEW v AS TABLE t; ‸DROP TABLE t`, '"v" depends on it'],
  [`CREATE VIEW v AS TABLE t; DELETE FROM ‸v`, 'is a view'],
  [`CREATE VIEW v AS SELECT 1 AS n; CREATE OR REPLACE VIEW ‸v AS TABLE v`, 'would read itself'],
  [`‸CREATE INDEX ON t (missing)`, 'does not exist'],
  [`INSERT INTO t (id, ‸missing) VALUES (1, 2)`, 'does not exist'],
  [`INSERT INTO t VALUES (1, 2),\n(2, ‸'two')`, 'invalid input'],
  [`INSERT INTO t VALUES (1, ‸true)`, 'column "k" is of type integer but expression is of type boolean'],
  [`INSERT INTO u VALUES (‸1, 2, 3)`, 'more expressions than target columns'],
  [`INSERT INTO u VALUES (1) ‸ON CONFLICT (id) DO NOTHING`, 'no unique constraint'],
  [`UPDATE t SET k = 1, ‸k = 2`, 'more than once'],
  [`INSERT INTO u VALUES (1), (1); DELETE FROM u; ‸ALTER TABLE u ADD UNIQUE (id)`, 'at tick 0'],
  [
    `CREATE TABLE w (a integer REFERENCES t INITIALLY DEFERRED); BEGIN; INSERT INTO w VALUES (1); ‸COMMIT`,
    'foreign key',
  ],
  [`‸BEGIN; INSERT INTO t VALUES (1)`, 'no COMMIT'],
  [`‸COMMIT`, 'needs a BEGIN'],
  [`BEGIN; ‸ROLLBACK TO s`, 'savepoint "s" does not exist'],
])('%s', expectFault);

test('relations are known even where the script has errors', () => {
  const { circuit, diagnostics, relations } = compileScript(`${TABLES}
    CREATE VIEW broken AS SELECT 'é;' FROM WHERE;
    CREATE VIEW unknown AS SELECT nothing FROM t;
    CREATE VIEW later AS SELECT k + 0.5 AS more FROM t;
    CREATE VIEW unfinished AS SELECT 'open`);
  expect(circuit).toBeUndefined();
  expect(diagnostics).toMatchObject([{ line: 4 }]);
  expect(relations.map(({ name }) => name)).toEqual(['t', 'u', 'later']);
  expect(relations[2]).toEqual({ name: 'later', kind: 'view', columns: [{ name: 'more', type: 'numeric' }] });
});

test('no prefix of a script makes compileScript throw', () => {
  const script = `${TABLES} BEGIN; INSERT INTO t (id, s) VALUES (1, 'é') ON CONFLICT (id) DO UPDATE SET k = 1; COMMIT;
    CREATE VIEW v (a) AS WITH RECURSIVE r AS (SELECT id FROM t UNION ALL SELECT id + 1 FROM r WHERE id < 3)
    SELECT DISTINCT count(*) OVER w FROM r LEFT JOIN u USING (id) GROUP BY id WINDOW w AS () ORDER BY 1 LIMIT 1`;
  for (let end = 0; end <= script.length; end++) {
    const { circuit, diagnostics } = compileScript(script.slice(0, end));
    expect(diagnostics.length).toBe(circuit ? 0 : 1);
    expect(diagnostics[0]?.message ?? '').not.toContain('the compiler failed');
  }
});

test('nesting without end is an error, not a crash', () => {
  const query = `${'SELECT * FROM ('.repeat(5000)}SELECT 1 AS n${') s'.repeat(5000)}`;
  expect(compileScript(`CREATE VIEW v AS ${query}`).diagnostics).toMatchObject([
    { message: 'the expression is nested more than 400 levels deep' },
  ]);
});

test('declaredTables does not run the statements that need the data', () => {
  const tables = declaredTables(
    `${TABLES} CREATE VIEW v AS TABLE t; INSERT INTO t VALUES ((SELECT max(id) FROM u));`,
  );
  expect(tables.map(({ name, columns }) => [name, columns.length])).toEqual([
    ['t', 4],
    ['u', 2],
  ]);
  expect(failureOf(() => declaredTables('CREATE TABLE t (a nothing)'))).toMatchObject({
    line: 1,
    column: 19,
  });
});

import { describe, expect, test } from 'vitest';
import { exportSql, exportTicks } from '../../src/export/index.js';
import { WRITERS } from '../../src/export/operators/index.js';
import {
  compileDatalog,
  compileSql,
  dynamicDatalog,
  incrementalize,
  operators,
  type Circuit,
} from '../../src/index.js';
import { circuit, columns, failureOf } from '../support/circuits.js';
import { usePostgres } from '../support/postgres.js';
import { LINEAR, MUTUAL, node, NON_LINEAR, over, SHORTEST, TIMED, WITHOUT_LOOPS } from './circuits.js';
import { agreeInPostgres, load } from './support.js';

const postgres = usePostgres();
const agrees = async (subject: Circuit) =>
  expect(await agreeInPostgres(postgres, subject)).toBeGreaterThan(0);
const view = (query: string) =>
  compileSql(`CREATE TABLE t (a integer, b integer, s varchar(5), j json); CREATE VIEW v AS ${query};
    INSERT INTO t VALUES (3, 1, 'c', '{"k": 1}'), (2, 3, 'b', '[]'), (1, 2, 'b', '[]'), (2, 1, NULL, '[ ]'), (1, 2, 'b', '[]');
    DELETE FROM t WHERE a = 3;`);

test.each(Object.entries({ ...WITHOUT_LOOPS, ...TIMED, 'shortest paths': SHORTEST }))('%s', (_, subject) =>
  agrees(subject),
);

test.each(Object.entries(LINEAR))('%s is a plain WITH RECURSIVE', async (_, subject) => {
  await agrees(subject);
  expect(exportSql(subject, 'postgres')).not.toContain('iteration');
});

test.each([
  'SELECT array_agg(a) AS l, string_agg(s, a::text) AS s, json_agg(j) AS j, any_value(b) AS b, any_value(j::jsonb) AS k, any_value(a > 1) AS c FROM t',
  'SELECT a, b, row_number() OVER (ORDER BY s) AS n, lag(b) OVER (ORDER BY s) AS l, sum(a) OVER (ROWS 1 PRECEDING) AS m FROM t',
  'SELECT a, last_value(b) OVER (ORDER BY s) AS l, array_agg(a) OVER (ORDER BY b DESC) AS m FROM t',
  'SELECT DISTINCT ON (s) * FROM t',
  'SELECT a, (SELECT j FROM t u WHERE u.a = t.b AND u.a = 3) FROM t',
  'SELECT t.a, u.b FROM t, LATERAL (SELECT b FROM t u ORDER BY b LIMIT t.a OFFSET t.b - 1) u',
  `WITH RECURSIVE r AS (SELECT s, 1 AS n FROM t UNION ALL SELECT (s || 'x')::varchar(5), n + 1 FROM r WHERE n < 3) SELECT * FROM r`,
  'WITH RECURSIVE r AS (SELECT j, 1 AS n FROM t UNION ALL (SELECT j, n + 1 FROM r WHERE n < 3 ORDER BY j::text LIMIT 2)) SELECT * FROM r',
  'WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT n + 1 FROM r WHERE n < 9 AND n < (SELECT count(*) + 1 FROM t WHERE a >= n)) SELECT * FROM r',
  'WITH RECURSIVE r(n) AS (SELECT 1 UNION SELECT m FROM r, LATERAL (SELECT max(b) AS m FROM t WHERE a <= n) u) SELECT * FROM r',
  `WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + (WITH RECURSIVE q(m) AS (SELECT n UNION SELECT b FROM q JOIN t ON a = m)
    SELECT count(*)::integer FROM q) FROM r WHERE n < 6) SELECT * FROM r`,
])('%s', (query) => agrees(view(query)));

test.each([
  ['SELECT (SELECT b FROM t u WHERE u.a = t.a) FROM t', 'more than one row returned by a subquery'],
  ['SELECT u.b FROM t, LATERAL (SELECT b FROM t u LIMIT t.a - 2) u', 'LIMIT must not be negative'],
])('%s fails there as it does here', async (query, message) => {
  await load(postgres, exportSql(view(query), 'postgres') + exportTicks(view(query), 'postgres'));
  await expect(postgres.query('SELECT * FROM v')).rejects.toThrow(message);
});

test('a Datalog program, with negation, an aggregate and arithmetic that wraps', () =>
  agrees(
    compileDatalog(`.decl edge(x: number, y: number)  .decl path(x: number, y: number)  .decl any()
      .decl apart(x: number, n: number, big: number)  .output path  .output apart  .output any
      edge(1, 2). edge(2, 3). edge(3, 2).
      path(x, y) :- edge(x, y).  path(x, z) :- path(x, y), edge(y, z).  any() :- path(x, x).
      apart(x, n, x * 2147483647 * 3) :- edge(x, _), !path(x, x), n = count : { path(x, _) }.
      apart(x, 0, -2147483647 - x) :- edge(x, _).`),
  ));

test('a division is tried only on the rows that reach it in the circuit', () =>
  agrees(
    over(
      node('j = join a b', { on: 'l.y = r.y AND 6 / (l.y - 5) < 9', select: 'l.x, l.y' }),
      node('f = filter j', { where: '6 / (y - 5) < 0' }),
    ),
  ));

test('the clock moves with the ticks', () =>
  agrees(
    compileSql(`CREATE TABLE e (at timestamp);
      CREATE VIEW v AS SELECT at FROM e WHERE at > now() - INTERVAL '1 hour'; CREATE VIEW w AS SELECT now() - at AS age FROM e;
      INSERT INTO e VALUES ('2026-03-01 09:00'), ('2026-03-01 10:00'); SET now = '2026-03-01 09:30'; SET now = '2026-03-01 10:30';`),
  ));

test('an input is a table of one tick’s entry', () =>
  agrees(
    circuit(
      [
        node('i = input', { columns: columns('weight text') }),
        node('set = distinct i'),
        node('v = output set'),
      ],
      [
        {
          i: [
            [['a'], 2],
            [['b'], -1],
          ],
        },
        {},
        { i: [[['b'], 1]] },
        { i: [[['b'], 1]] },
      ],
    ),
  ));

test('every type goes in and out again', () => {
  const types = [
    'bigint',
    'numeric(6,2)',
    'real',
    'double precision',
    'char(3)',
    'boolean',
    'date',
    'timestamptz',
    'interval',
    'jsonb',
    'json',
    'text[]',
  ];
  const row = [
    '9007199254740993',
    '-1.50',
    0.1,
    'NaN',
    'a',
    true,
    '2026-03-01',
    '2026-03-01 09:30:00+00',
    '1 mon -2 days',
    '{"a": "\\n"}',
    '[1,\n2]',
    ['a"b', null, ''],
  ];
  const declared = types.map((type, i) => ({ name: `c${i}`, type }));
  const nodes = [
    node('t = table', { columns: declared }),
    node('c = constant', { columns: declared, value: [[row, 1]] }),
  ];
  return agrees(
    circuit(
      [...nodes, node('s = exceptall t c'), node('v = output s')],
      [{ t: [[row, 3]] }, { t: [[row, -1]] }, { t: [[row, -2]] }],
    ),
  );
});

test('a table keeps its constraints', async () => {
  const script =
    "CREATE TABLE t (id integer PRIMARY KEY, n integer NOT NULL CHECK (n > 0), s text UNIQUE); INSERT INTO t VALUES (1, 1, 'a'); UPDATE t SET n = 2;";
  await load(
    postgres,
    exportSql(compileSql(script), 'postgres') + exportTicks(compileSql(script), 'postgres'),
  );
  for (const values of ["1, 1, 'b'", "2, NULL, 'b'", "2, 0, 'b'", "2, 1, 'a'"])
    await expect(postgres.exec(`INSERT INTO t VALUES (${values})`)).rejects.toThrow('violates');
});

test('every operator has a form in SQL, or parts, or is about time', () => {
  const others = [...operators.values()].filter(
    ({ op, role, memory }) => !WRITERS.has(op) && !role && !memory,
  );
  expect(others.map(({ op }) => op).sort()).toEqual(['index', 'multijoin', 'watermark']);
});

test('a watermark is refused with its own reason', () => {
  const circuit = compileSql(
    'CREATE TABLE t (at timestamp); CREATE VIEW v AS SELECT at FROM t WHERE at < watermark_ts(at)',
  );
  expect(() => exportSql(circuit, 'postgres')).toThrow('a watermark depends on rows that have been deleted');
});

test('a chain of 3,000 nodes is written', () => {
  const chain = Array.from({ length: 3000 }, (_, i) => node(`n${i + 1} = distinct ${i ? `n${i}` : 'a'}`));
  expect(exportSql(over(...chain), 'postgres')).toContain('SELECT DISTINCT x, y FROM n2999;');
});

describe('a stranger’s text stays text', () => {
  const HOSTILE = [
    `x"; DROP TABLE a; --`,
    `it's\n-- \\'; /*`,
    '$1 $$ ::text\r\t\u202e',
    'select',
    'recursive',
    'weight',
    'l',
  ];

  test.each(HOSTILE)('%j as a title, a name and a value', async (text) => {
    const name = `"${text.replaceAll('"', '""')}"`;
    const value = `'${text.replaceAll("'", "''")}'`;
    const nodes = [
      { id: `${text} `, op: 'table', columns: [{ name: text, type: 'text' }] },
      { id: text, op: 'filter', inputs: [`${text} `], where: `${name} = ${value} -- ${text.split(/\s/)[0]}` },
      node('u = unnest', { inputs: [text], from: `unnest(ARRAY[${value}]) AS u(${name})` }),
      node('d = negate u'),
      node('e = minus u d'),
      node('p = positive e'),
      { id: ` ${text}`, op: 'output', inputs: ['p'] },
    ];
    const subject = {
      ...circuit(nodes, [
        {
          [`${text} `]: [
            [[text], 2],
            [['other'], 1],
          ],
        },
        { [`${text} `]: [[[text], -1]] },
      ]),
      title: text,
    };
    await agrees(subject);
    for (const dialect of ['postgres', 'feldera', 'materialize'] as const)
      expect(exportSql(subject, dialect)).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  });

  test('names that PostgreSQL would cut alike, or keeps for itself, are told apart', async () => {
    const long = 'é'.repeat(40);
    const nodes = [
      node('pg_class = table', { columns: columns('xmin integer', `${long}1 integer`, `${long}2 integer`) }),
      node(`${long}a = output pg_class`),
      node(`${long}b = output pg_class`),
    ];
    const subject = circuit(nodes, [{ pg_class: [[[1, 2, 3], 1]] }]);
    await load(postgres, exportSql(subject, 'postgres') + exportTicks(subject, 'postgres'));
    for (const name of [`${long}a`, `${'é'.repeat(30)}_2`])
      expect((await postgres.query(`SELECT * FROM "${name}"`)).rows).toEqual([['1', '2', '3']]);
  });
});

test.each<[string, Circuit, string, string]>([
  ['a delay', over(node('old = delay a')), 'old', 'z⁻¹ remembers earlier ticks'],
  ['an incremental circuit', incrementalize(over(node('set = distinct a'))), 'set', 'it is incremental'],
  [
    'a difference',
    over(node('d = minus a b'), node('f = filter d', { where: 'x > 0' })),
    'd',
    'negative weight',
  ],
  [
    'a part taken away twice',
    over(node('s = distinct a'), node('d = minus a s'), node('e = minus d s')),
    'e',
    'negative weight',
  ],
  [
    'a join that may repeat a row',
    over(
      node('s = distinct b'),
      node('j = join a s', { on: 'l.x = r.x', select: 'l.*' }),
      node('d = minus a j'),
    ),
    'd',
    'negative weight',
  ],
  ['non-linear recursion', NON_LINEAR, 'square', 'no non-linear recursion'],
  ['mutual recursion', MUTUAL, 'odd', 'no mutual recursion'],
  [
    'a character that text cannot hold',
    over(node('c = constant', { columns: columns('s text'), value: [[['\0'], 1]] })),
    'c',
    'U+0000',
  ],
])('%s is refused by name', (_, subject, id, reason) => {
  expect(failureOf(() => exportSql(subject, 'postgres'))).toMatchObject({
    node: id,
    message: expect.stringContaining(reason),
  });
});

test('the Datalog interpreter is refused for its own functions', () => {
  expect(failureOf(() => exportSql(dynamicDatalog(), 'materialize'))?.message).toContain('datalog_');
});

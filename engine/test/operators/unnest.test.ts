import { describe, expect, test } from 'vitest';
import { checkTableText, printTableItem } from '../../src/expression/tables/index.js';
import { parseType, start } from '../../src/index.js';
import { expectAsDefined, expectAsPostgres, incrementalNode } from '../sql/oracle/one-node.js';
import { circuit, columns, failureOf, outputsOf } from '../support/circuits.js';
import { usePostgres } from '../support/postgres.js';
import { DOCUMENTS, JSON_TABLES, PATHS } from './unnest-json.js';

const postgres = usePostgres();

const SAMPLE = {
  columns: ['n integer', 'tags text[]', 's text', 'list jsonb', 'item json', 'd date'],
  changes: [
    `INSERT INTO t VALUES
      (3, '{a,NULL,a}', 'one, two,,x', '[{"a": 1, "b": ["2", null]}, {"b": "{3}", "c": {"x": 1.50}}]', '{"a": 1, "c":{"x":  1e1}, "a" : "2", "n": null}', '2024-01-31'),
      (0, '{}', '', '[]', ' {}', '2024-02-29'), (NULL, NULL, NULL, NULL, NULL, NULL),
      (2, '{z}', 'añb', '[{}]', '{"b":[1, 2], "c": "é\\n"}', '2023-12-30'), (2, '{z}', 'añb', '[{}]', '{"b":[1, 2], "c": "é\\n"}', '2023-12-30')`,
    'UPDATE t SET n = n - 4 WHERE n = 3',
    'DELETE FROM t WHERE n = 2',
  ],
};

/** The item is also printed and checked again, which must give the same columns and the same text. */
async function expectItem(sample: typeof SAMPLE, from: string) {
  await expectAsPostgres(postgres, sample, { op: 'unnest', from }, `SELECT * FROM t, ${from}`);
  const relation = {
    columns: columns(...sample.columns).map(({ name, type }) => ({ name, type: parseType(type) })),
  };
  const item = checkTableText(from, relation);
  const reread = checkTableText(
    printTableItem(item, (_, index) => relation.columns[index]!.name),
    relation,
  );
  expect(reread.columns).toEqual(item.columns);
  expect(reread.source).toEqual(item.source);
}

describe('equals PostgreSQL', () => {
  test.each([
    'unnest(tags)',
    'unnest(tags) WITH ORDINALITY AS tag',
    'unnest(tags, ARRAY[n, 7]) WITH ORDINALITY AS u(tag, m)',
    'ROWS FROM (generate_series(1, n), jsonb_array_elements(list), upper(s)) AS r',
    'generate_series(n, -1, -2) AS g',
    'generate_series(9223372036854775805, 9223372036854775807, n + 5)',
    'generate_series(0.5, n, 0.75)',
    'generate_series(1.0, n)',
    "generate_series(d, d + 70, '1 month') AS day",
    "generate_series(d::timestamp, d - INTERVAL '1 day', '-9 hours')",
    'generate_subscripts(tags, 1)',
    'ROWS FROM (generate_subscripts(tags, 1, true), generate_subscripts(tags, 2)) AS r(down, none)',
    "string_to_table(s, ',')",
    "ROWS FROM (string_to_table(s, NULL), string_to_table(s, ',', '')) AS r(letter, part)",
    "regexp_split_to_table(s, ',\\s*') AS part",
    "ROWS FROM (regexp_matches(s, '(\\w)(o)?', 'g'), regexp_matches(s, 'O.', 'i'), regexp_matches(s, 'n')) AS r(a, b, c)",
    'jsonb_array_elements(list) AS e',
    "jsonb_array_elements_text(list -> 0 -> 'b')",
    'jsonb_each(item::jsonb)',
    'jsonb_each_text(item::jsonb) AS e(k)',
    'jsonb_object_keys(item::jsonb)',
    'jsonb_to_record(item::jsonb) AS r(a integer, b bigint[], c text, z jsonb)',
    'ROWS FROM (jsonb_to_recordset(list) AS (a numeric(4,1), b integer[], c jsonb)) WITH ORDINALITY AS r(x)',
    'json_each(item)',
    'json_each_text(item)',
    'json_object_keys(item)',
    "ROWS FROM (json_array_elements(item -> 'b'), json_array_elements_text(list::json)) AS r(a, b)",
    'json_to_record(item) AS (a integer, b integer[], c text)',
    'json_to_recordset(list::json) AS r(a text, c json)',
    `jsonb_path_query(list, '$[*] ? (@.a < $most)', jsonb_build_object('most', n))`,
    `jsonb_path_query(list, 'strict $[0].a'::jsonpath, '{}', true)`,
    'abs(n)',
    'coalesce(n, 1) WITH ORDINALITY AS c',
  ])('%s', (from) => expectItem(SAMPLE, from));

  const documents = {
    columns: ['id integer', 'doc jsonb'],
    changes: [
      `INSERT INTO t VALUES (0, NULL), ${DOCUMENTS.map((text, i) => `(${i + 1}, '${text}')`).join(', ')}`,
      'DELETE FROM t WHERE id % 2 = 0',
    ],
  };

  test.each(JSON_TABLES)('JSON_TABLE(%s)', (body) => expectItem(documents, `JSON_TABLE(${body}) AS j`));

  /** One column shows what the path finds, or that it fails; the other, whether it finds anything before failing. */
  test.each(Object.entries(PATHS))('paths with %s, lax and strict', (_, paths) => {
    const both = paths.flatMap((path) => [`lax ${path}`, `strict ${path}`]);
    const list = both.map(
      (path, i) =>
        `found${i} text PATH '${path}' WITH WRAPPER DEFAULT 'fails' ON ERROR, has${i} boolean EXISTS PATH '${path}' UNKNOWN ON ERROR`,
    );
    return expectItem(
      documents,
      `JSON_TABLE(doc, '$' PASSING id AS id, 'a' AS "a b" COLUMNS (${list.join(', ')}))`,
    );
  });

  test('with a select list', () =>
    expectAsPostgres(
      postgres,
      SAMPLE,
      { op: 'unnest', from: 'unnest(tags) AS u(s)', select: '$3 || u.s AS both, $7 AS tag' },
      'SELECT t.s || u.s AS both, u.s AS tag FROM t, unnest(tags) AS u(s)',
    ));
});

test('equals its definition on any clocks', () =>
  expectAsDefined({ op: 'unnest', from: 'generate_series(k, v) AS n', select: 'k, n' }));

test.each([
  ['generate_series(1, 2, v)', 'step size cannot equal zero'],
  ['generate_series(v, 2000000000)', 'more than 8,000,000 rows'],
  ['jsonb_each(to_jsonb(v))', 'cannot call jsonb_each on a JSON number'],
  [`jsonb_to_record('{"a": "x"}') AS (a integer)`, 'invalid input syntax for type integer'],
  [`jsonb_path_query('{}', 'strict $.a')`, 'does not contain key "a"'],
  [`jsonb_path_query('{}', '$ ? ($x > 1)', '{}', true)`, 'could not find jsonpath variable "x"'],
  [`JSON_TABLE('{}', 'strict $.a' COLUMNS (a text) ERROR ON ERROR)`, 'does not contain key "a"'],
  [`JSON_TABLE('{}', '$' COLUMNS (a text ERROR ON EMPTY))`, 'no SQL/JSON item found'],
  [`JSON_TABLE('[[1]]', '$' COLUMNS (a integer[] PATH '$' NULL ON ERROR))`, 'more than one dimension'],
  [`JSON_TABLE('[1]', '$' COLUMNS (a text PATH '$' ERROR ON ERROR))`, 'must return single scalar item'],
])('%s fails the tick, naming the row', (from, message) => {
  const failure = failureOf(() => outputsOf(incrementalNode({ op: 'unnest', from }, [[[[7, 0], 1]]])));
  expect(failure?.message).toContain(message);
  expect(failure?.message).toMatch(/in the row .*7/);
});

test('faults have weights, and cancel', () => {
  const nodes = [
    { id: 't', op: 'input', columns: columns('step integer') },
    ...['a', 'b'].map((id) => ({ id, op: 'unnest', inputs: ['t'], from: 'generate_series(1, 2, step)' })),
    { id: 'nothing', op: 'minus', inputs: ['a', 'b'] },
    { id: 'result', op: 'output', inputs: ['nothing'] },
  ];
  expect(outputsOf(circuit(nodes, [{ t: [[[0], 1]] }]))).toEqual([{ result: [] }]);
});

test.each([
  ['t', 'write one function call'],
  ['abs(k), abs(v)', 'write one function call'],
  ['abs(k) WHERE true', 'write one function call'],
  ['unnest(k)', 'function unnest(integer) does not exist'],
  ['count(k)', 'aggregate function count() is not allowed'],
  ['generate_series(DISTINCT k, v)', 'plain arguments only'],
  ['abs(k) AS a(x, y)', '1 columns available but 2 columns specified'],
  ['abs(k) AS a(x integer)', 'only allowed for functions returning "record"'],
  ["jsonb_to_record('{}')", 'a column definition list is required'],
  ["jsonb_to_record('{}') AS (a text, a text)", 'specified more than once'],
  ["jsonb_path_query('1', k::text)", 'must be a string literal'],
  ["jsonb_path_query('1', '$.a[')", 'syntax error at end of jsonpath input'],
  ["jsonb_path_query('1', '$ ? (@)')", 'syntax error'],
  [`jsonb_path_query('1', '$ like_regex "("')`, 'invalid regular expression'],
  ["jsonb_path_query('1', '@ + 1')", '@ is allowed only in filters'],
  ["jsonb_path_query('1', '$.datetime()')", '.datetime() is not supported'],
  [`jsonb_path_query('1', '$ like_regex "a" flag "x"')`, 'flag "x" is not supported'],
  ["JSON_TABLE('1', '$' COLUMNS (a text, a text))", 'duplicate JSON_TABLE column'],
  ["JSON_TABLE('1', '$' COLUMNS (a FOR ORDINALITY, b FOR ORDINALITY))", 'only one FOR ORDINALITY'],
  ["JSON_TABLE('1', '$' COLUMNS (a integer FORMAT JSON))", 'non-string output types'],
  ["JSON_TABLE('1', '$' COLUMNS (a text EMPTY ARRAY ON EMPTY))", 'invalid ON EMPTY'],
  ["JSON_TABLE('1', '$' COLUMNS (a integer DEFAULT k ON EMPTY))", 'must not contain column references'],
  ["JSON_TABLE('1', '$' PASSING DATE '2024-01-01' AS d COLUMNS (a text))", 'type date is not supported'],
  ["JSON_TABLE('1', '$' COLUMNS (a text) NULL ON ERROR)", 'invalid ON ERROR'],
])('refuses %s', (from, message) => {
  expect(failureOf(() => start(incrementalNode({ op: 'unnest', from })))?.message).toContain(message);
});

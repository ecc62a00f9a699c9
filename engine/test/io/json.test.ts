import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTable } from '../../src/io/index.js';
import { JsonScanner, unquoted } from '../../src/io/json/scanner.js';
import { declare, lines, rowsOf } from './support.js';

const columns = declare({ id: 'integer', city: 'text' });
const [oslo, nowhere] = [
  { id: 1, city: 'Oslo' },
  { id: 2, city: null },
];
const rows = [
  [[1, 'Oslo'], 1],
  [[2, null], 1],
];

test.each([
  ['an array', JSON.stringify([oslo, nowhere])],
  ['indented, with CRLF', JSON.stringify([oslo, nowhere], null, '\t').replaceAll('\n', '\r\n')],
  ['lines', `\uFEFF${lines(oslo, nowhere)}\n\n`],
  [
    'indented objects, one after another',
    [oslo, nowhere].map((row) => JSON.stringify(row, null, 2)).join('\n'),
  ],
  ['arrays on lines', lines([oslo], [nowhere])],
  ['a key missing and one in another case', lines(oslo, { ID: 2 })],
  ['a wrapper', JSON.stringify({ count: 2, data: [oslo, nowhere] })],
  ['a header row', '[["id","city"],[1,"Oslo"],[2,null]]'],
  ['a code fence and a last comma', '```json\n[{"id":1,"city":"\\u004fslo",},{"id":2},]\n```'],
  ['insert_delete', lines({ insert: oslo }, { insert: nowhere })],
  ['insert_delete in an array', JSON.stringify([{ insert: oslo }, { insert: { id: 2 } }])],
  ['weighted', lines({ weight: 1, data: oslo }, { data: nowhere, weight: 1 })],
])('%s', (_, text) => {
  expect(readTable(text, columns).rows).toEqual(rows);
  expect(readTable(text)).toMatchObject({ columns, rows });
});

test('rows without keys go by position', () => {
  expect(readTable('[1,"Oslo"]\n[2,null]', columns).rows).toEqual(rows);
  expect(readTable('[[[1,"Oslo"],-3]]', columns).rows).toEqual([[[1, 'Oslo'], -3]]);
  expect(readTable('{"delete":[1,"Oslo"]}', columns).rows).toEqual([[[1, 'Oslo'], -1]]);
});

test('changes keep their weights', () => {
  expect(readTable(lines({ insert: oslo }, { delete: oslo }), columns).rows).toEqual([
    [[1, 'Oslo'], 1],
    [[1, 'Oslo'], -1],
  ]);
  expect(readTable(lines({ weight: -2, data: oslo }), columns).rows).toEqual([[[1, 'Oslo'], -2]]);
});

test('a key that is a column of the table is no envelope', () => {
  expect(
    readTable('{"weight":3,"data":{"a":1}}', declare({ weight: 'integer', data: 'jsonb' })).rows,
  ).toEqual([[[3, '{"a": 1}'], 1]]);
  expect(rowsOf('{"op":"d","before":{"a":1}}', declare({ op: 'text', before: 'jsonb' }))).toEqual([
    ['d', '{"a": 1}'],
  ]);
  expect(rowsOf('{"id":1,"items":[{"a":1}]}', declare({ id: 'integer', items: 'jsonb' }))).toEqual([
    [1, '[{"a": 1}]'],
  ]);
  expect(readTable('{"insert":{"id":1,"weight":7}}', declare({ id: 'integer' })).rows).toEqual([[[1], 1]]);
});

test('a column that no row has is NULL, and is reported', () => {
  expect(readTable('{"id":2}', columns)).toMatchObject({ rows: [rows[1]], absent: ['city'] });
  expect(readTable('', columns, { format: 'json' })).toMatchObject({ rows: [], absent: [] });
});

const column = (cells: string[], type?: string) => {
  const table = readTable(cells.map((cell) => `{"k":${cell}}`).join('\n'), type && declare({ k: type }));
  return [table.columns[0].type, ...table.rows.map(([[value]]) => value)];
};

test.each([
  [
    ['1', '9007199254740993'],
    ['bigint', 1, '9007199254740993'],
  ],
  [
    ['49.90', '0.1234567890123456789012'],
    ['numeric', '49.90', '0.1234567890123456789012'],
  ],
  [
    ['1e3', 'NaN', '"-Infinity"'],
    ['double precision', 1000, 'NaN', '-Infinity'],
  ],
  [
    ['"007"', '"1"', '""'],
    ['text', '007', '1', ''],
  ],
  [
    ['1', '"x"', 'true'],
    ['text', '1', 'x', 'true'],
  ],
  [['"2026-03-01T09:30:00Z"'], ['timestamptz', '2026-03-01 09:30:00+00']],
  [
    ['[1,null]', '[]'],
    ['integer[]', [1, null], []],
  ],
  [['["a,b"]'], ['text[]', ['a,b']]],
  [
    ['{"b":1.0,"a":[]}', '"1"', '[[1]]'],
    ['jsonb', '{"a": [], "b": 1.0}', '"1"', '[[1]]'],
  ],
])('%j is inferred as %j', (cells, expected) => expect(column(cells)).toEqual(expected));

test.each([
  [
    ['"49.90"', '1.234'],
    ['numeric', '49.90', '1.234'],
  ],
  [
    ['"1.234,5"', '""'],
    ['numeric', '1234.5', null],
  ],
  [
    ['"9007199254740993"', '12.0'],
    ['bigint', '9007199254740993', 12],
  ],
  [
    ['"{\\"a\\":1}"', '"2"'],
    ['jsonb', '{"a": 1}', '2'],
  ],
  [
    ['"{1,2}"', '["3"]'],
    ['integer[]', [1, 2], [3]],
  ],
  [
    ['1', '"false"'],
    ['boolean', true, false],
  ],
])('%j is read as %j', (cells, expected) => expect(column(cells, expected[0] as string)).toEqual(expected));

test.each([
  ['{"id":1}\n{"city":"x", "id":"two"}', /line 2, column 19: In "id", .*"two"/],
  ['[{"id":1},{"id":1.5}]', /line 1, column 17: /],
  ['{"id":1}\n{"id":1 "city":2}', /line 2, column 9: This is not valid JSON: expected ","/],
  ['[{"id":1},\n{"id"', /line 2, column 6: .*ends too soon/],
  ['{"city":"a\\qb"}', /line 1, column 9: .*backslash/],
  ['{"id":1,"id":2}', /"id" twice/],
  ['{"a":1}', /No row has any of the keys "id", "city". They have "a"/],
  ['{"insert":{"id":1},"table":"t"}', /line 1, column 28: .*no other key.*"table"/],
  ['{"insert":{"id":1}}\n{"update":{"id":1}}', /line 2, column 1: .*not of the same kind/],
  ['{"weight":1.5,"data":{"id":1}}', /line 1, column 11: A weight/],
  ['[[1,"a"],[2]]', /line 1, column 10: This row has 1 cell/],
  ['{"id":1}\n7', /line 2, column 1: A row is an object or an array/],
  ['{"format":"deltaboard","nodes":[{"id":"a"}]}', /circuit, not a data file/],
])('%j is refused', (text, message) => expect(() => readTable(text, columns)).toThrow(message));

describe('the scanner', () => {
  test('finds what JSON.parse does', () => {
    const property = fc.property(fc.json({ stringUnit: 'binary' }), (text) => {
      const json = new JsonScanner(text);
      const plain = (value) => {
        const written = json.textOf(value);
        if (!value.items) return written[0] === '"' ? unquoted(written) : JSON.parse(written);
        const items = value.items.map(plain);
        return value.keys ? Object.fromEntries(value.keys.map((key, i) => [key, items[i]])) : items;
      };
      expect(plain(json.value())).toEqual(JSON.parse(text));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

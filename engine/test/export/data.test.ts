import { expect, test } from 'vitest';
import { exportChanges, exportCsv, readTable, type Json } from '../../src/index.js';
import { subtract } from '../support/changes.js';
import { circuit, columns, failureOf, loadCase, outputsOf } from '../support/circuits.js';
import { node, over } from './circuits.js';

const DECLARED = columns(
  '=name text',
  'weight bigint',
  'price numeric(8,2)',
  'f double precision',
  'ok boolean',
  'at timestamp',
  'tags text[]',
  'doc jsonb',
);
const TEXTS = [
  '=1+1',
  '+1',
  '-',
  '@A1',
  '\t=x',
  "'=x",
  "'",
  '',
  ' pad ',
  'NULL',
  'a,b;c',
  'say "hi"',
  'two\r\nlines\n',
  'e\u0301 😀',
  '007',
  null,
];
const ROWS = TEXTS.map((text, i): [Json[], number] => [
  i % 2
    ? [
        text,
        '-9007199254740993',
        '-1.50',
        1e-7,
        true,
        '2026-03-01 09:30:00.5',
        ['a,"b', null, ''],
        '{"k": [1, "\\n"]}',
      ]
    : [text, i, null, null, null, null, [], '"text"'],
  1 + (i % 3),
]);
const table = circuit(
  [node('t = table', { columns: DECLARED }), node('v = output t')],
  [{ t: ROWS }, {}, { t: [[ROWS[1]![0], -1]] }],
);
const canonical = (rows: unknown) => subtract(rows as Json, undefined, 0);

test.each([0, 2])('the CSV of tick %i reads back as the same rows', (tick) => {
  expect(canonical(readTable(exportCsv(table, 't', tick), DECLARED).rows)).toEqual(
    canonical(outputsOf(table)[tick]!.v),
  );
});

test('a change file reads back as the last snapshot', () => {
  expect(canonical(readTable(exportChanges(table, 'v'), DECLARED).rows)).toEqual(
    canonical(outputsOf(table)[2]!.v),
  );
});

test('no cell starts as a formula does, unless it is a number', () => {
  const cells = exportCsv(table, 't')
    .slice(1)
    .match(/"(?:[^"]|"")*"|[^,\n]+/g)!;
  expect(cells.filter((cell) => /^"?[=+\-@\t\r]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  expect(cells.slice(0, 3)).toEqual(['tick', `"'=name"`, 'weight']);
  expect(cells).toContain('_weight');
});

test('a matrix has a column for the tick and one for the iteration', () => {
  const matrices = loadCase('nested-matrices');
  const wanted = outputsOf(matrices).flatMap((outputs, tick) =>
    (outputs.i_both_out as number[]).map((value, iteration) => `${tick},${iteration},${value}\n`),
  );
  expect(exportCsv(matrices, 'i_both')).toBe(`\ufefftick,iteration,value\n${wanted.join('')}`);
});

test('a wire of changes is written as it is, and repeated names are numbered', () => {
  const changes = over(node('m = map a', { select: 'x, y AS "X"' }), node('d = differentiate m'));
  expect(exportChanges(changes, 'v')).toBe(exportChanges(changes, 'm'));
  expect(exportChanges(changes, 'v').split('\n').slice(0, 2)).toEqual(
    Array(2).fill('{"insert":{"x":1,"X2":2}}'),
  );
});

test('what a change file cannot hold is refused', () => {
  const subject = circuit([node('i = input', { columns: columns('f real') })], [{}, { i: [[['NaN'], 1]] }]);
  expect(failureOf(() => exportChanges(subject, 'i'))).toMatchObject({
    node: 'i',
    tick: 1,
    message: 'a change file cannot hold NaN',
  });
  expect(
    failureOf(() => exportChanges({ ...subject, ticks: [{ i: [[[1], 1e12]] }] }, 'i'))?.message,
  ).toContain('the limit');
  expect(failureOf(() => exportChanges(loadCase('closure-naive'), 'paths'))?.message).toContain('in a scope');
});

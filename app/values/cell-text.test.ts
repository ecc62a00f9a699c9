import { parseType } from '@deltaboard/engine';
import { expect, test } from 'vitest';
import {
  readCell,
  readIntegers,
  readPastedRows,
  typedColumns,
  writeCell,
  writeIntegers,
} from './cell-text.js';

test.each([
  ['text', [null, '', 'NULL', "'NULL'", 'null', ' a ', '−1']],
  ['bigint', [null, -3, '9007199254740993']],
  ['numeric', ['49.90']],
  ['double precision', [0.1, 'NaN']],
  ['boolean', [true, false]],
  ['text[]', [['a b', null, 'NULL']]],
])('a cell of type %s reads back what it shows', (name, values) => {
  const type = parseType(name);
  expect(values.map((value) => readCell(writeCell(value, type), type))).toEqual(values);
});

test('lists of integers nest as deep as their scopes', () => {
  expect(readIntegers('1 −2, +3', 1)).toEqual([1, -2, 3]);
  expect(readIntegers(writeIntegers([[[1], []], [[2, 3]]]), 3)).toEqual([[[1], []], [[2, 3]]]);
  for (const text of ['1', '[1', '[1]]', '[[1]]'])
    expect(() => readIntegers(text, 2)).toThrow('one value for each');
  expect(() => readIntegers('9007199254740992', 0)).toThrow('beyond');
});

test('pasted rows are read whole, with or without weights', () => {
  const columns = typedColumns([
    { name: 'who', type: 'text' },
    { name: 'amount', type: 'integer' },
  ]);
  expect(readPastedRows('Ada\t1\r\nBo\t\t-2', columns)).toEqual([
    [['Ada', 1], 1],
    [['Bo', null], -2],
  ]);
  expect(() => readPastedRows('Ada\t1\nBo', columns)).toThrow('Line 2: it has 1 cell for 2 columns');
});

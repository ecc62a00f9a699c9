import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseValue } from '../../src/algebra/sql/index.js';
import { difference, sum, ZSet } from '../../src/algebra/zset.js';
import { parseType } from '../../src/index.js';

const change = fc.tuple(
  fc.tuple(fc.integer({ min: 0, max: 40 }), fc.constantFrom('a', 'b', null)),
  fc.integer({ min: -2, max: 2 }),
);
const changes = fc.array(change, { maxLength: 400, size: 'max' });

test('a Z-set holds what a Map of JSON keys holds, through growth and removal', () => {
  fc.assert(
    fc.property(changes, (list) => {
      const zset = ZSet.of(list);
      const model = new Map<string, number>();
      for (const [row, weight] of list)
        model.set(JSON.stringify(row), (model.get(JSON.stringify(row)) ?? 0) + weight);
      for (const [row] of list) expect(zset.weight(row)).toBe(model.get(JSON.stringify(row))! + 0);
      expect(zset.size).toBe([...model.values()].filter(Boolean).length);
      expect(zset.negatives).toBe([...model.values()].filter((weight) => weight < 0).length);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('subtraction undoes addition', () => {
  fc.assert(
    fc.property(changes, changes, (a, b) =>
      difference(sum([ZSet.of(a), ZSet.of(b)]), ZSet.of(b)).equals(ZSet.of(a)),
    ),
    { seed: 2, numRuns: 40 },
  );
});

test('row identity is SQL’s', () => {
  const numeric = (text: string) => parseValue(text, parseType('numeric'));
  const sizeOf = (...rows: unknown[][]) => ZSet.of(rows.map((row) => [row as never, 1])).size;
  expect(sizeOf([NaN], [NaN])).toBe(1);
  expect(sizeOf([0], [-0])).toBe(1);
  expect(sizeOf([null], [null])).toBe(1);
  expect(sizeOf([numeric('1.0')], [numeric('1.00')])).toBe(1);
  expect(sizeOf(['1'], [1])).toBe(2);
  expect(sizeOf(['a,b', 'c'], ['a', 'b,c'], [null, 'c'], ['null', 'c'])).toBe(4);
});

test('rows sort by code point, with NaN and then NULL last', () => {
  const sorted = (...cells: (string | number | null)[]) =>
    ZSet.of(cells.map((cell) => [[cell], 1]))
      .sorted()
      .map(([[cell]]) => cell);
  expect(sorted(null, '😀', '\uE000', 'a', 'B')).toEqual(['B', 'a', '\uE000', '😀', null]);
  expect(sorted(null, NaN, Infinity, -1, 10, 9)).toEqual([-1, 9, 10, Infinity, NaN, null]);
});

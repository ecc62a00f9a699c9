import { expect, test } from 'vitest';
import { namesAt } from '../names.js';

const relation = (name, kind, ...columns) => ({
  name,
  kind,
  columns: columns.map((column) => ({ name: column, type: 'text' })),
});
const RELATIONS = [relation('orders', 'table', 'id', 'amount'), relation('Top Ten', 'view', 'Who')];

test.each([
  ['SELECT o.| FROM orders o', ['id', 'amount']],
  ['SELECT T.w| FROM orders, "Top Ten" AS t', ['"Who"']],
  ['SELECT * FROM "Top Ten" o; SELECT O.| FROM Orders o', ['id', 'amount']],
  ['SELECT orders.|', ['id', 'amount']],
  ['SELECT nobody.| FROM orders', []],
  ['SELECT * FROM |', ['orders', '"Top Ten"']],
  ["SELECT ';', a| FROM orders o WHERE true", ['id', 'amount', 'o', 'orders', '"Top Ten"']],
  ['UPDATE orders SET |', ['id', 'amount', 'orders', '"Top Ten"']],
  ["SELECT 'a|b'", undefined],
  ["SELECT 'a|", undefined],
  ['SELECT 1 -- a|', undefined],
  ['SELECT /* a\n| */', undefined],
])('%s', (marked, names) => {
  const found = namesAt(marked.replace('|', ''), marked.indexOf('|'), RELATIONS);
  expect(found?.names.map(({ text }) => text)).toEqual(names);
});

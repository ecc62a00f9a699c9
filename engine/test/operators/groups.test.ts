import { expect, test } from 'vitest';
import { incrementalize, type CircuitNode, type Json } from '../../src/index.js';
import { circuit, columns, failureOf, outputsOf } from '../support/circuits.js';

const PEOPLE = { id: 'people', op: 'input', columns: columns('name text', 'age integer') };

/** Pipes the rows through the nodes. */
function through(rows: Json, ...nodes: Omit<CircuitNode, 'id'>[]): Json {
  const piped = [...nodes, { op: 'output' }].map((node, i) => ({
    ...node,
    id: `n${i + 1}`,
    inputs: [i ? `n${i}` : 'people'],
  }));
  return Object.values(outputsOf(circuit([PEOPLE, ...(piped as CircuitNode[])], [{ people: rows }]))[0]!)[0]!;
}

const ROWS = [
  [['joe', 30], 1],
  [['anne', 20], -1],
  [['jill', null], 2],
];
const BAG = [
  [['joe', 30], 1],
  [['anne', 20], 1],
  [['jill', 15], 2],
  [['jo', null], 1],
];
const byInitial = { op: 'group', by: 'left(name, 1) AS initial' };

test('grouping gives an indexed Z-set, and flatmap undoes it', () => {
  expect(through(ROWS, byInitial)).toEqual([
    [['a'], [[['anne', 20], -1]]],
    [
      ['j'],
      [
        [['jill', null], 2],
        [['joe', 30], 1],
      ],
    ],
  ]);
  expect(through(ROWS, byInitial, { op: 'flatmap', select: 'name, age' })).toEqual(through(ROWS));
});

test('aggregates count copies and skip NULLs', () => {
  const select = 'initial, count(*), count(age), sum(age), avg(age), min(age), max(name)';
  expect(through(BAG, byInitial, { op: 'aggregate', select })).toEqual([
    [['a', 1, 1, 20, '20.0000000000000000', 20, 'anne'], 1],
    [['j', 4, 3, 60, '20.0000000000000000', 15, 'joe'], 1],
  ]);
});

test('a negative weight that reaches an aggregate is named with its row', () => {
  const failure = failureOf(() => through(ROWS, { op: 'aggregate', select: 'count(*)' }));
  expect(failure).toMatchObject({
    tick: 0,
    message: expect.stringContaining('(anne, 20) reached an aggregate with weight −1'),
  });
});

test('the linear totals take any weights', () => {
  expect(through(ROWS, { op: 'total' })).toBe(2);
  expect(through(ROWS, { op: 'total', expression: 'age' }, { op: 'makeset', select: 'x AS total' })).toEqual([
    [[10], 1],
  ]);
});

test('a count of nothing is a row at tick 0, and only then', () => {
  const count = circuit([
    { ...PEOPLE, op: 'table' },
    { id: 'count', op: 'aggregate', inputs: ['people'], select: 'count(*), sum(age)' },
    { id: 'out', op: 'output', inputs: ['count'] },
  ]);
  expect(outputsOf(incrementalize(count), [{}, {}])).toEqual([{ out: [[[0, null], 1]] }, { out: [] }]);
});

test('a sum widens its columns as UNION ALL does', () => {
  const subject = circuit(
    [
      { id: 'a', op: 'input', columns: columns('n integer') },
      { id: 'b', op: 'input', columns: columns('m numeric') },
      { id: 'sum', op: 'plus', inputs: ['a', 'b'] },
      { id: 'out', op: 'output', inputs: ['sum'] },
    ],
    [
      {
        a: [[[1], 1]],
        b: [
          [['1.00'], 1],
          [[2.5], 1],
        ],
      },
    ],
  );
  expect(outputsOf(subject)).toEqual([
    {
      out: [
        [['1'], 2],
        [['2.5'], 1],
      ],
    },
  ]);
});

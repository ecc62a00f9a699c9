import { describe, expect, test } from 'vitest';
import {
  analyze,
  compileSql,
  decodeText,
  incrementalize,
  parseCircuit,
  printCircuit,
  readTable,
  start,
} from '../../src/index.js';
import { locator } from '../../src/circuit/locate.js';
import { requireFileRoom } from '../../src/io/listing.js';
import { circuit, columns, outputsOf } from '../support/circuits.js';

const TICKS = [{ n0: [[[1], 1]] }, { n0: [[[2], 1]] }];

function chain(length: number, link: (i: number) => object) {
  const links = Array.from({ length }, (_, i) => ({
    id: `n${i + 1}`,
    op: '',
    inputs: [`n${i}`],
    ...link(i),
  }));
  const [first, last] = [
    { id: 'n0', op: 'table', columns: columns('a integer') },
    { id: 'out', op: 'output', inputs: [`n${length}`] },
  ];
  return circuit([last, ...links.toReversed(), first], TICKS);
}

const mapped = (select: string) => chain(1, () => ({ op: 'map', select }));
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const fileWith = (field: string) => `{"format":"deltaboard","version":1,"nodes":[],\n${field}}`;

describe('within the limits', () => {
  test('a chain of 5,000 nodes checks, saves, runs and incrementalizes', () => {
    const links = (i: number) => [
      { op: 'map', select: 'a + 1 AS a' },
      { op: 'distinct' },
      { op: 'join', inputs: [`n${i}`, `n${i}`], on: 'l.a = r.a', select: 'l.a' },
      { op: 'filter', where: 'a > 0' },
    ];
    const long = parseCircuit(printCircuit(chain(5000, (i) => links(i)[i % 4])));
    expect(analyze(long).diagnostics).toEqual([]);
    expect(outputsOf(long)[1].out).toEqual([
      [[1251], 1],
      [[1252], 1],
    ]);
    expect(outputsOf(incrementalize(long))[1].out).toEqual([[[1252], 1]]);
  });

  test('5,000 ℐs and 𝒟s cancel', () => {
    const alternating = chain(5000, (i) => ({ op: i % 2 ? 'differentiate' : 'integrate' }));
    expect(incrementalize(alternating).nodes).toHaveLength(2);
  });

  test('an expression 400 levels deep, and queries 200 deep', () => {
    expect(outputsOf(mapped(`a${' + 1'.repeat(399)}`))[0].out).toEqual([[[400], 1]]);
    const withs = Array.from(
      { length: 200 },
      (_, i) => `w${i + 1} AS (SELECT DISTINCT a + 1 AS a FROM w${i})`,
    );
    const script = `CREATE TABLE w0 (a int); INSERT INTO w0 VALUES (0);
      CREATE VIEW u AS ${'SELECT a + 1 AS a FROM ('.repeat(200)}SELECT a FROM w0${') x'.repeat(200)};
      CREATE VIEW v AS WITH ${withs.join()} SELECT a FROM w200;`;
    expect(outputsOf(incrementalize(compileSql(script)))).toEqual([{ u: [[[200], 1]], v: [[[200], 1]] }]);
  });
});

const TOO_DEEP = 'nested more than 400 levels deep';
const manyNodes = () => circuit(Array(100_001).fill({ id: 'a', op: 'input' }));

test.each([
  ['a file', () => decodeText(new ArrayBuffer(250_000_001)), 'more than 250 MB'],
  ['nodes in a file', () => parseCircuit(JSON.stringify(manyNodes())), 'more than 100,000 nodes'],
  ['nodes to run', () => start(manyNodes()), 'more than 100,000 nodes'],
  ['nodes to incrementalize', () => incrementalize(manyNodes()), 'more than 100,000 nodes'],
  [
    'nesting in a circuit',
    () => parseCircuit(fileWith(`"x":${nested(100_000)}`)),
    /line 2.*more than 500 levels/,
  ],
  ['a number', () => parseCircuit(fileWith('"ticks":[{"a":1e999}]')), /line 2, column 15: .*too large/],
  ['nesting in data', () => readTable(`{"a":${nested(100_000)}}`), 'more than 500 levels'],
  [
    'columns',
    () => readTable(Array.from({ length: 1601 }, (_, i) => `c${i}`).join()),
    'more than 1,600 columns',
  ],
  ['rows', () => readTable(`a\n${'1\n'.repeat(5_000_001)}`), 'more than 5,000,000 rows'],
  ['cells', () => requireFileRoom(1_000_000, 51), 'more than 50,000,000 cells'],
  ['an expression', () => start(mapped(`a${' + 1'.repeat(400)}`)), TOO_DEEP],
  ['a very long one', () => start(mapped(`a${' + 1'.repeat(50_000)}`)), TOO_DEEP],
  ['a very deep one', () => start(mapped(`${'abs('.repeat(50_000)}a${')'.repeat(50_000)}`)), TOO_DEEP],
])('past the limit on %s, the refusal names it', (_, action, message) => expect(action).toThrow(message));

test('a path leads to its place, past strings that look like structure', () => {
  const locate = locator('\n{"a": "],\\"{", "b" : [ [1,{"c":2}] ,\r\n {"c\\u0064": []} ], "a": 7}');
  expect([['b', 0, 1, 'c'], ['b', 1, 'cd', 0], ['a'], ['z']].map(locate)).toEqual([
    { line: 2, column: 32 },
    { line: 3, column: 14 },
    { line: 3, column: 26 },
    { line: 2, column: 1 },
  ]);
});

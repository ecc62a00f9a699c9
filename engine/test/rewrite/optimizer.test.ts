import { describe, expect, test } from 'vitest';
import { compileSql, derive, incrementalize, Simulation, type Circuit } from '../../src/index.js';
import { OPTIMIZATIONS, type OptimizationName } from '../../src/rewrite/optimizer/names.js';
import { circuit, columns, loadCase } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';
import { randomQuery } from './optimizer-queries.js';
import { expectSameMeaning } from './support.js';

const ALL = Object.keys(OPTIMIZATIONS) as OptimizationName[];
const COUNT = Number(process.env.RANDOM_CIRCUITS ?? 80);

/** Checks them in a row, one of them alone, and those that pay. Gives the rules that applied. */
function checkOptimizations(subject: Circuit, seed: number): string[] {
  const steps = derive(subject, { optimize: ALL });
  const optimized = steps.filter(({ rule }) => rule in OPTIMIZATIONS);
  const alone = ALL[seed % ALL.length]!;
  const others = [
    { rule: `${alone} alone`, circuit: incrementalize(subject, { optimize: [alone] }) },
    { rule: 'those that pay', circuit: incrementalize(subject) },
  ].map((step) => ({ ...step, outputs: 'changes' as const }));
  expectSameMeaning(subject, [...optimized, steps.at(-1)!, ...others], `seed ${seed}`);
  return optimized.map(({ rule }) => rule);
}

describe('each optimization keeps the outputs and the errors', () => {
  test.each([false, true])('of random queries, where expressions can fail: %s', (canFail) => {
    const rules = new Set<string>();
    for (let seed = 1; seed <= COUNT; seed++)
      for (const rule of checkOptimizations(randomQuery(seed, canFail), seed)) rules.add(rule);
    expect([...rules].sort()).toEqual(ALL.toSorted());
  });

  test('of random circuits with loops and clocks', () => {
    const rules = new Set<string>();
    for (const { seed, circuit } of randomCircuits(6_000_000, 80, { incremental: 10, faults: true }))
      for (const rule of checkOptimizations(circuit, seed)) rules.add(rule);
    expect([...rules]).toEqual(expect.arrayContaining(['common-subcircuits', 'shared-index']));
  });
});

function optimized(subject: Circuit, ...optimize: OptimizationName[]) {
  return incrementalize(subject, { optimize }).nodes;
}

function storedBy(subject: Circuit): number {
  const simulation = new Simulation(subject);
  Array.from(simulation.runTo(0));
  return simulation.cost(0)!.stored;
}

const table = { id: 't', op: 'table', columns: columns('x integer', 'y integer') };

test.each([
  ['1 + 2 * 3', '7'],
  ['x + 2 * 3', 'x + 6'],
  ['x * (1 - 1)', 'x * 0'],
  ['1 / (1 - 1)', '1 / 0'],
  ['x = NULL + 1', 'NULL::boolean'],
  ['1 / x = NULL + 1', '1 / x = NULL'],
  ['x > 0 AND 1 > 2', 'false'],
  ['1 / x > 0 AND 1 > 2 AND y > 0', '1 / x > 0 AND false'],
  ['x > 0 AND 1 = NULL', 'x > 0 AND NULL'],
  [
    'CASE WHEN 1 > 2 THEN 1 / 0 WHEN x > 0 THEN 1 WHEN 2 > 1 THEN 2 ELSE 3 END',
    'CASE WHEN x > 0 THEN 1 ELSE 2 END',
  ],
  ['coalesce(NULL, x, 1 + 1, 1 / 0)', 'COALESCE(x, 2)'],
])('%s folds to %s', (expression, folded) => {
  const nodes = [table, { id: 'm', op: 'map', inputs: ['t'], select: `${expression} AS v` }];
  expect(optimized(circuit(nodes), 'constant-folding').find(({ id }) => id === 'm')!.select).toBe(
    `${folded} AS v`,
  );
});

test('a filter on a product becomes its key and a filter on each side, unless it can fail', () => {
  const drawn = (where: string) =>
    circuit([
      table,
      { ...table, id: 'u' },
      { id: 'j', op: 'join', inputs: ['t', 'u'], select: 'l.x AS a, r.x AS b, r.y AS c' },
      { id: 'f', op: 'filter', inputs: ['j'], where },
      { id: 'o', op: 'output', inputs: ['f'] },
    ]);
  expect(optimized(drawn('a = b AND c > 1'), 'filter-pushdown').slice(2)).toMatchObject([
    { op: 'filter', inputs: ['u'], where: 'y > 1' },
    { id: 'j', on: 'l.x = r.x' },
    { id: 'o', inputs: ['j'] },
  ]);
  expect(optimized(drawn('1 / c > 0'), 'filter-pushdown')).toEqual(optimized(drawn('1 / c > 0')));
});

test('two copies of one recursion become one', () => {
  const closure = `WITH RECURSIVE r (x, y) AS (SELECT x, y FROM t UNION SELECT r.x, t.y FROM r JOIN t ON r.y = t.x) SELECT * FROM r`;
  const both =
    compileSql(`CREATE TABLE t (x int, y int); CREATE VIEW v AS ${closure}; CREATE VIEW w AS ${closure};
    INSERT INTO t VALUES (1, 2), (2, 3); DELETE FROM t WHERE x = 1;`);
  const scopes = (...optimize: OptimizationName[]) =>
    optimized(both, ...optimize).filter(({ op }) => op === 'scope');
  expect([scopes().length, scopes('common-subcircuits').length]).toEqual([2, 1]);
  checkOptimizations(both, 0);
});

test('rows without columns keep none', () => {
  const nodes = [
    table,
    { id: 'unit', op: 'input', columns: [] },
    { id: 'j', op: 'join', inputs: ['unit', 't'], on: 'r.x > 1 + 1', select: 'l.*' },
    { id: 'twice', op: 'plus', inputs: ['j', 'unit'] },
    { id: 'o', op: 'output', inputs: ['twice'] },
  ];
  checkOptimizations(circuit(nodes, [{ unit: [[[], 1]], t: [[[3, 0], 2]] }]), 0);
});

const WIDE = `CREATE TABLE t (k int, a int, b int, unread int); INSERT INTO t SELECT n, n, n, n FROM generate_series(1, 100) n;`;

test('joins on one table share an index as wide as they need together, and an aggregate shares it whole', () => {
  const joins = `${WIDE} CREATE TABLE u (k int); CREATE TABLE w (k int);
    CREATE VIEW one AS SELECT a FROM t JOIN u USING (k); CREATE VIEW two AS SELECT b FROM t JOIN w USING (k);`;
  const subject = compileSql(joins);
  expect(incrementalize(subject).nodes.filter(({ op }) => op === 'map')).toMatchObject([
    { select: 'k, a, b' },
  ]);
  expect([storedBy(incrementalize(subject, { optimize: [] })), storedBy(incrementalize(subject))]).toEqual([
    200, 100,
  ]);
  const withAggregate = compileSql(`${joins} CREATE VIEW three AS SELECT k, min(a) FROM t GROUP BY k;`);
  expect(storedBy(incrementalize(withAggregate))).toBe(100);
});

test('a delta join stores its inputs and nothing else', () => {
  const subject =
    compileSql(`CREATE TABLE r (a int, b int); CREATE TABLE s (b int, c int); CREATE TABLE t (c int, d int);
    CREATE VIEW v AS SELECT a, d FROM r JOIN s USING (b) JOIN t USING (c);
    BEGIN; INSERT INTO r SELECT n, 0 FROM generate_series(1, 10) n; INSERT INTO s SELECT 0, n FROM generate_series(1, 10) n;
    INSERT INTO t VALUES (1, 1); COMMIT;`);
  const stored = (...optimize: OptimizationName[]) => storedBy(incrementalize(subject, { optimize }));
  expect([stored(), stored('delta-join')]).toEqual([121, 21]);
});

test('a derivation optimizes only where it is asked to, and an unknown name is refused', () => {
  expect(derive(randomQuery(1, false)).filter(({ rule }) => rule in OPTIMIZATIONS)).toEqual([]);
  expect(() => derive(loadCase('join-distinct'), { optimize: ['fast' as OptimizationName] })).toThrow(
    'There is no optimization called "fast"',
  );
});

import { describe, expect, test } from 'vitest';
import { analyze, derive, incrementalize, start, withBinaryJoins } from '../../src/index.js';
import type { Circuit, CircuitNode, Entries, Json } from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { searchesAt } from '../../src/inspect/searches.js';
import { Simulation } from '../../src/inspect/simulation.js';
import { BATCH } from '../../src/operators/multiway/search.js';
import { subtract } from '../support/changes.js';
import { circuit, columns, failureOf, outputsOf } from '../support/circuits.js';

type Cells = (number | null)[];
type Weighted = [Cells, number];

const TRIANGLE = 'r1.dst = r2.src AND r2.dst = r3.dst AND r1.src = r3.src';
const edges = (op = 'table'): CircuitNode => ({
  id: 'e',
  op,
  columns: columns('src integer', 'dst integer'),
});

function triangles(fields: Partial<CircuitNode> = {}, ticks: Entries[] = []): Circuit {
  const join = {
    inputs: ['e', 'e', 'e'],
    on: TRIANGLE,
    select: 'r1.src AS a, r2.src AS b, r2.dst AS c',
    ...fields,
  };
  return circuit(
    [edges(), { id: 'j', op: 'multijoin', ...join }, { id: 'out', op: 'output', inputs: ['j'] }],
    ticks,
  );
}

const inserted = (...rows: Json[][]): Json => rows.map((row) => [row, 1]);

/** A random query over three tables, as text and as a function written without the engine. */
function randomQuery(below: (n: number) => number) {
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const joined = 3 + below(2);
  const tables = Array.from({ length: joined + below(3) }, () => pick(['p', 'p', 'q', 's']));
  const cell = (port = below(joined), column = below(3)) => ({
    text: `r${port + 1}.${'xyz'[column]}`,
    of: (rows: Cells[]) => rows[port]![column] as number | null,
  });
  interface Test {
    text: string;
    holds(rows: Cells[], sums: Record<string, Weighted[]>): boolean;
  }
  const equal = (a = cell(), b = cell()): Test =>
    below(8) === 0
      ? { text: `${a.text} IS NOT DISTINCT FROM ${b.text}`, holds: (rows) => a.of(rows) === b.of(rows) }
      : { text: `${a.text} = ${b.text}`, holds: (rows) => a.of(rows) !== null && a.of(rows) === b.of(rows) };
  const atMost = (a = cell(), b = cell()): Test => ({
    text: `${a.text} <= ${b.text}`,
    holds: (rows) => a.of(rows) !== null && b.of(rows) !== null && a.of(rows)! <= b.of(rows)!,
  });
  const exists = (port: number): Test => {
    const keys = Array.from({ length: below(3) }, () => equal(cell(port)));
    const where = [...keys, ...(below(4) === 0 ? [atMost(cell(port), cell(port))] : [])];
    const isNegated = below(2) === 0;
    const clause = where.length > 0 ? ` WHERE ${where.map(({ text }) => text).join(' AND ')}` : '';
    return {
      text: `${isNegated ? 'NOT ' : ''}EXISTS (SELECT FROM r${port + 1}${clause})`,
      holds(rows, sums) {
        const matches = sums[tables[port]!]!.filter(([row]) =>
          where.every((part) => part.holds(Object.assign([...rows], { [port]: row }), sums)),
        );
        return matches.reduce((sum, [, weight]) => sum + weight, 0) > 0 !== isNegated;
      },
    };
  };
  const either = (branches: Test[]): Test => ({
    text: `(${branches.map(({ text }) => text).join(' OR ')})`,
    holds: (rows, sums) => branches.some((branch) => branch.holds(rows, sums)),
  });

  const ring = Array.from({ length: joined }, (_, port) =>
    equal(cell(port, 1), cell((port + 1) % joined, 0)),
  );
  const others = Array.from({ length: below(3) }, () =>
    pick([equal, atMost, () => either([equal(), atMost()])])(),
  );
  const asked = tables.slice(joined).map((_, i) => exists(joined + i));
  const tested =
    asked.length > 0 && below(2) === 0 ? [either(below(4) === 0 ? [...asked, atMost()] : asked)] : asked;
  const conditions = [...ring, ...others, ...tested];
  const selected = [cell(), cell(), cell()];
  return {
    node: {
      inputs: tables,
      on: conditions.map(({ text }) => text).join(' AND '),
      select: selected.map(({ text }, i) => `${text} AS c${i}`).join(', '),
    },
    evaluate(sums: Record<string, Weighted[]>): Json {
      let choices: [Cells[], number][] = [[[], 1]];
      for (const table of tables.slice(0, joined))
        choices = choices.flatMap(([rows, product]) =>
          sums[table]!.map(([row, weight]): [Cells[], number] => [[...rows, row], product * weight]),
        );
      const matches = choices.filter(([rows]) =>
        conditions.every((condition) => condition.holds(rows, sums)),
      );
      return matches.map(([rows, weight]) => [selected.map(({ of }) => of(rows)), weight]);
    },
  };
}

describe('against brute force', () => {
  test('random cyclic joins, with self-joins, bags, negative weights, NULLs, OR, NOT and simultaneous changes', () => {
    let nonEmpty = 0;
    for (let seed = 0; seed < 100; seed++) {
      const below = seededRandom(seed);
      const { node, evaluate } = randomQuery(below);
      const sums: Record<string, Weighted[]> = { p: [], q: [], s: [] };
      const expected: Json[] = [];
      const ticks = Array.from({ length: 4 }, () => {
        const entries = Object.entries(sums).map(([table, held]) => {
          const fresh = (): Weighted => [
            [0, 1, 2].map(() => (below(12) === 0 ? null : below(3))),
            [1, 1, 1, 2, -1][below(5)]!,
          ];
          const gone = held.filter(() => below(5) === 0).map(([row, weight]): Weighted => [row, -weight]);
          const change = [...gone, ...Array.from({ length: below(5) }, fresh)];
          sums[table] = subtract([...held, ...change], undefined, 0) as Weighted[];
          return [table, change];
        });
        expected.push(subtract(evaluate(sums), undefined, 0));
        return Object.fromEntries(entries) as Entries;
      });
      const snapshots = circuit(
        [
          ...['p', 'q', 's'].flatMap((id) => [
            { id, op: 'input', columns: columns('x integer', 'y bigint', 'z smallint') },
            { id: `${id}_sum`, op: 'integrate', inputs: [id] },
          ]),
          { id: 'j', op: 'multijoin', ...node, inputs: node.inputs.map((id) => `${id}_sum`) },
          { id: 'out', op: 'output', inputs: ['j'] },
        ],
        ticks,
      );
      const changes = expected.map((rows, tick) => subtract(rows, expected[tick - 1], 0));
      const plans = {
        generic: [snapshots, expected],
        binary: [withBinaryJoins(snapshots), expected],
        delta: [incrementalize(snapshots), changes],
        'binary on changes': [withBinaryJoins(incrementalize(snapshots)), changes],
      } as const;
      for (const [name, [plan, wanted]] of Object.entries(plans)) {
        const found = outputsOf(plan).map(({ out }) => subtract(out!, undefined, 0));
        expect(found, `seed ${seed}, ${name}: ${node.inputs} ${node.on}`).toEqual(wanted);
      }
      if (JSON.stringify(changes.slice(1)) !== '[[],[],[]]') nonEmpty++;
    }
    expect(nonEmpty).toBeGreaterThan(50);
  });

  test('a result whose only changed row lacks the first variable', () => {
    const ticks = [{ e: inserted([1, 2], [1, 3]) }, { e: inserted([2, 3]) }, { e: [[[2, 3], -1]] }];
    expect(outputsOf(incrementalize(triangles({}, ticks))).map(({ out }) => out)).toEqual([
      [],
      [[[1, 2, 3], 1]],
      [[[1, 2, 3], -1]],
    ]);
  });

  test('a graph that fills up and empties again, so that nodes gain and lose many neighbours', () => {
    const [size, below] = [14, seededRandom(1)];
    const nodes = Array.from({ length: size }, (_, n) => n);
    const has = nodes.map(() => nodes.map(() => false));
    const run = start(incrementalize(triangles()), { history: false });
    let before: Json = [];
    for (let tick = 0; tick < 60; tick++) {
      const isFilling = tick % 20 < 8;
      const e = Array.from({ length: 40 }, () => [below(size), below(size)] as const).flatMap(([a, b]) => {
        if (has[a]![b] === isFilling) return [];
        has[a]![b] = isFilling;
        return [[[a, b], isFilling ? 1 : -1]];
      });
      const after = inserted(
        ...nodes.flatMap((a) =>
          nodes.flatMap((b) =>
            nodes.filter((c) => has[a]![b] && has[b]![c] && has[a]![c]).map((c) => [a, b, c]),
          ),
        ),
      );
      expect(subtract(run.step({ e }).out!, undefined, 0), `tick ${tick}`).toEqual(
        subtract(after, before, 0),
      );
      before = after;
    }
  });

  test('a test keeps its own keys, though a shared index feeds the join', () => {
    const incremental = ['tick'];
    const on = 'NOT EXISTS (SELECT FROM r2 WHERE r2.src = r1.dst)';
    const nodes = [
      { ...edges(), incremental },
      { id: 'shared', op: 'index', inputs: ['e'], incremental },
      { id: 'j', op: 'multijoin', inputs: ['shared', 'shared'], on, incremental },
      { id: 'set', op: 'distinct', inputs: ['shared'], incremental },
      { id: 'out', op: 'output', inputs: ['j'] },
      { id: 'all', op: 'output', inputs: ['set'] },
    ];
    expect(outputsOf(circuit(nodes, [{ e: inserted([1, 2], [2, 3]) }, { e: inserted([3, 1]) }]))).toEqual([
      { out: inserted([2, 3]), all: inserted([1, 2], [2, 3]) },
      { out: [[[2, 3], -1]], all: inserted([3, 1]) },
    ]);
  });

  test('more prefixes than a batch holds', () => {
    const nodes = 40;
    const pairs = Array.from({ length: nodes }, (_, a) => Array.from({ length: a }, (_, b) => [b, a])).flat();
    expect(pairs.length).toBeGreaterThan(2 * BATCH);
    const query = triangles({}, [{ e: inserted(...pairs) }]);
    for (const plan of [query, incrementalize(query)])
      expect(outputsOf(plan)[0]!.out).toHaveLength((nodes * (nodes - 1) * (nodes - 2)) / 6);
  });

  test('inside a recursion, under inserts and deletes, at every step of the derivation', () => {
    // found = edges ∪ {(a, c) : found(a, b), found(b, c), edges(c, a) or edges(c, b), not edges(b, a)}
    const inLoop = (node: CircuitNode): CircuitNode => ({ ...node, scope: 'loop' });
    const nodes: CircuitNode[] = [
      edges(),
      { id: 'loop', op: 'scope' },
      ...[
        { id: 'entered', op: 'enter', inputs: ['e'] },
        { id: 'held', op: 'integrate', inputs: ['entered'] },
        { id: 'before', op: 'delay', inputs: ['found'] },
        {
          id: 'j',
          op: 'multijoin',
          inputs: ['before', 'before', 'before', 'held'],
          on: `r1.dst = r2.src AND r2.dst = r3.src AND r3.dst = r1.src
            AND (r1.src < r2.src OR NOT EXISTS (SELECT FROM r4 WHERE r4.src = r1.dst AND r4.dst = r1.src))`,
          select: 'r1.src, r2.dst',
        },
        { id: 'all', op: 'plus', inputs: ['held', 'j'] },
        { id: 'found', op: 'distinct', inputs: ['all'] },
        { id: 'new', op: 'differentiate', inputs: ['found'] },
        { id: 'left', op: 'leave', inputs: ['new'] },
      ].map(inLoop),
      { id: 'out', op: 'output', inputs: ['left'] },
    ];
    const closure = (given: ReadonlySet<number>): Json => {
      const found = new Set(given);
      for (let size = -1; size < (size = found.size);)
        for (let n = 0; n < 1000; n++) {
          const [a, b, c] = [Math.floor(n / 100), Math.floor(n / 10) % 10, n % 10];
          const isRing = found.has(10 * a + b) && found.has(10 * b + c) && found.has(10 * c + a);
          if (isRing && (a < b || !given.has(10 * b + a))) found.add(10 * a + c);
        }
      return [...found].map((edge) => [[Math.floor(edge / 10), edge % 10], 1]);
    };
    const steps = derive(circuit(nodes));
    expect(incrementalize(circuit(nodes)).nodes.find(({ id }) => id === 'j')).toMatchObject({
      op: 'multijoin',
      incremental: ['loop', 'tick'],
    });
    for (let seed = 0; seed < 6; seed++) {
      const below = seededRandom(seed);
      const given = new Set<number>();
      const expected: Json[] = [];
      const ticks = Array.from({ length: 8 }, (_, tick) => {
        const toggled = new Set(Array.from({ length: tick === 0 ? 14 : 3 }, () => 10 * below(7) + below(7)));
        const e = [...toggled].map((edge) => [
          [Math.floor(edge / 10), edge % 10],
          given.delete(edge) ? -1 : given.add(edge) && 1,
        ]);
        expected.push(closure(given));
        return { e };
      });
      for (const { rule, outputs, circuit: step } of steps)
        expect(
          outputsOf(step, ticks).map(({ out }) => subtract(out!, undefined, 0)),
          `seed ${seed}, ${rule}`,
        ).toEqual(
          expected.map((rows, tick) =>
            subtract(rows, outputs === 'changes' ? expected[tick - 1] : undefined, 0),
          ),
        );
    }
  });
});

describe('values and errors', () => {
  test('equal values of different types and spellings are one value of a variable', () => {
    const sources = { a: 'integer', b: 'numeric', c: 'double precision' };
    const query = circuit(
      [
        ...Object.entries(sources).map(([id, type]) => ({ id, op: 'table', columns: columns(`n ${type}`) })),
        {
          id: 'j',
          op: 'multijoin',
          inputs: ['a', 'b', 'c'],
          on: 'r1.n = r2.n AND r2.n = r3.n AND r3.n + 1 = r1.n + 1',
        },
        { id: 'out', op: 'output', inputs: ['j'] },
      ],
      [
        {
          a: inserted([1], [2], [null]),
          b: inserted(['1.00'], ['2.5'], [null]),
          c: inserted([1], [2.5], [null]),
        },
      ],
    );
    for (const plan of [query, incrementalize(query), withBinaryJoins(query)])
      expect(outputsOf(plan)[0]!.out).toEqual([[[1, '1.00', 1], 1]]);
  });

  test('a division by zero cancels among rows that never existed together, and a failed tick changes nothing', () => {
    const run = start(incrementalize(triangles({ select: '12 / (r2.dst - 3) AS n' })), { sorted: true });
    run.step({ e: inserted([1, 2], [1, 3], [1, 4]) });
    expect(failureOf(() => run.step({ e: inserted([2, 3], [2, 4]) }))).toMatchObject({
      node: 'j',
      message: expect.stringContaining('division by zero'),
    });
    expect(
      run.step({
        e: [
          [[2, 3], 1],
          [[1, 3], -1],
        ],
      }).out,
    ).toEqual([]);
    expect(run.step({ e: inserted([2, 4]) }).out).toEqual([[[12], 1]]);
  });

  test.each([
    ['r1.src = r4.src', 'there is no input named "r4"'],
    ['EXISTS (SELECT FROM r9)', 'there is no input named "r9"; the inputs are r1, r2, r3'],
    ['r1.src IN (SELECT src FROM r3)', 'must have the form EXISTS'],
    ['EXISTS (SELECT count(*) FROM r3)', 'must have the form EXISTS'],
    ['EXISTS (SELECT FROM r3 WHERE r3.src < r1.src)', 'must be about r3 alone, or equate it'],
    ['r3.dst = 1 AND EXISTS (SELECT FROM r3)', 'r3 is tested by an EXISTS'],
    ['EXISTS (SELECT FROM r1) OR EXISTS (SELECT FROM r2) OR EXISTS (SELECT FROM r3)', 'nothing to join'],
  ])('%s is refused', (on, message) => {
    expect(analyze(triangles({ on })).diagnostics).toMatchObject([
      { node: 'j', parameter: 'on', message: expect.stringContaining(message) },
    ]);
  });
});

describe('what the inspector is told', () => {
  const ticks = [
    { e: inserted([1, 2], [1, 3], [2, 3], [2, 4], [2, 5]) },
    { e: inserted([1, 4]) },
    {},
    {},
    {},
    {},
  ];
  const on = 'r1.src = r3.src AND r1.dst = r2.src AND r2.dst = r3.dst';
  const searchesOf = (plan: Circuit, tick: number) => {
    const simulation = new Simulation(plan);
    // Far enough on that history has let go of the early ticks' values.
    Array.from(simulation.runTo(ticks.length - 1));
    return searchesAt(simulation, 'j', { tick })!;
  };

  test('on snapshots, the input with the fewest values proposes and the other strikes out', () => {
    const [{ seed, variables }] = searchesOf(triangles({ on }, ticks), 0);
    expect(seed).toBeUndefined();
    expect(variables.map(({ name, survived }) => `${name} ${survived}`)).toEqual(['a 2', 'b 1', 'c 1']);
    expect(variables[2]).toMatchObject({
      definition: 'r2.dst = r3.dst',
      offers: [
        { name: 'r2', proposed: 0 },
        { name: 'r3', proposed: 2 },
      ],
      examples: [{ prefix: ['1', '2'], counts: [3, 2], proposer: 1 }],
    });
    expect(variables[2]!.examples[0]!.candidates).toEqual([{ value: '3' }, { value: '2', refusedBy: 'r2' }]);
  });

  test('on changes, each input that changed starts a search from its own variables', () => {
    const plan = incrementalize(triangles({ on }, ticks));
    expect(
      searchesOf(plan, 1).map(({ seed, variables }) => [
        seed!.alias,
        variables.map(({ name }) => name).join(''),
        variables[2]!.survived,
      ]),
    ).toEqual([
      ['r1', 'abc', 0],
      ['r2', 'bca', 0],
      ['r3', 'acb', 1],
    ]);
    expect(searchesOf(plan, 2)).toEqual([]);
  });

  test('a condition strikes out a value as soon as its variables are bound', () => {
    const [{ variables }] = searchesOf(triangles({ on: `${on} AND r1.src > r2.src` }, ticks), 0);
    expect(variables[1]!.examples.flatMap(({ candidates }) => candidates)).toContainEqual({
      value: '2',
      refusedBy: 'r1.src > r2.src',
    });
    expect(variables[2]!.prefixes).toBe(0);
  });
});

describe('cost', () => {
  /** A hub with an edge to and from each node of a ring. */
  const wheel = (spokes: number): Entries => ({
    e: inserted(
      ...Array.from({ length: spokes }, (_, i) => [
        [0, i + 1],
        [i + 1, 0],
        [i + 1, ((i + 1) % spokes) + 1],
      ]).flat(),
    ),
  });
  const costOf = (plan: Circuit, tick: number) => {
    const simulation = new Simulation(plan);
    Array.from(simulation.runTo(tick));
    return simulation.cost(tick, 'j')!;
  };

  test('on a wheel, work and memory grow as the edges do, and those of binary joins as their square', () => {
    const growth = (plan: (query: Circuit) => Circuit) => {
      const [small, large] = [20, 200].map((spokes) => costOf(plan(triangles({}, [wheel(spokes)])), 0));
      return { touched: large!.touched / small!.touched, stored: large!.stored / small!.stored };
    };
    expect(growth((query) => query).touched).toBeLessThan(11);
    expect(growth(incrementalize).touched).toBeLessThan(11);
    expect(growth(incrementalize).stored).toBe(10);
    expect(growth((query) => withBinaryJoins(incrementalize(query))).touched).toBeGreaterThan(50);
  });

  test('a change at the hub costs the same however many spokes there are', () => {
    const [small, large] = [20, 200].map((spokes) =>
      costOf(incrementalize(triangles({}, [wheel(spokes), { e: [[[0, 5], -1]] }])), 1),
    );
    expect(large!.touched).toBe(small!.touched);
  });

  test('an OR of two small inputs proposes in place of a large one', () => {
    const costs = [100, 1000].map((spokes) => {
      const few = (id: string, n: number): CircuitNode => ({
        id,
        op: 'constant',
        columns: columns('n integer'),
        value: inserted([n]),
      });
      const on =
        'r1.src = r2.n AND (EXISTS (SELECT FROM r3 WHERE r3.n = r1.dst) OR EXISTS (SELECT FROM r4 WHERE r4.n = r1.dst))';
      const query = circuit(
        [
          edges(),
          { id: 'hub', op: 'table', columns: columns('n integer') },
          few('one', 1),
          few('two', 2),
          { id: 'j', op: 'multijoin', inputs: ['e', 'hub', 'one', 'two'], on },
          { id: 'out', op: 'output', inputs: ['j'] },
        ],
        [wheel(spokes), { hub: inserted([0]) }],
      );
      expect(outputsOf(incrementalize(query))[1]!.out).toEqual(inserted([0, 1, 0], [0, 2, 0]));
      return costOf(incrementalize(query), 1).touched;
    });
    expect(costs[1]).toBe(costs[0]);
  });
});

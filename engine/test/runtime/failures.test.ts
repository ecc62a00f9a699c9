import { describe, expect, test } from 'vitest';
import { check } from '../../src/circuit/check.js';
import { derive, incrementalize, start, type Entries } from '../../src/index.js';
import { Machine } from '../../src/runtime/machine.js';
import { circuit, columns, failureOf, outputsOf } from '../support/circuits.js';
import { randomCircuits } from '../support/random-circuit.js';

describe('a division by zero in a join', () => {
  const ratio = circuit([
    { id: 'a', op: 'table', columns: columns('k integer', 'x integer') },
    { id: 'b', op: 'table', columns: columns('k integer', 'y integer') },
    { id: 'ratio', op: 'join', inputs: ['a', 'b'], on: 'l.k = r.k', select: '10 / (l.x - r.y) AS q' },
    { id: 'out', op: 'output', inputs: ['ratio'] },
  ]);
  const forms = [incrementalize(ratio), ...derive(ratio).map((step) => step.circuit)];
  const first = { a: [[[1, 5], 1]], b: [[[1, 3], 1]] };

  test('cancels where the pair never existed together', () => {
    const swap = {
      a: [
        [[1, 5], -1],
        [[1, 3], 1],
      ],
      b: [
        [[1, 3], -1],
        [[1, 5], 1],
      ],
    };
    for (const form of forms) expect(outputsOf(form, [first, swap])[1]!.out).toContainEqual([[-5], 1]);
  });

  test('is reported with its node, row and tick where it did', () => {
    for (const form of forms) {
      expect(failureOf(() => outputsOf(form, [first, { b: [[[1, 5], 1]] }]))).toMatchObject({
        node: expect.stringMatching(/^ratio/),
        tick: 1,
        message: 'division by zero, in the row (1, 5, 1, 5)',
      });
    }
  });
});

test('an integer beyond 2^53 − 1 is an overflow, even on a wire that nothing reads', () => {
  const run = start(
    circuit([
      { id: 's', op: 'input' },
      { id: 'sum', op: 'integrate', inputs: ['s'] },
    ]),
  );
  run.step({ s: Number.MAX_SAFE_INTEGER });
  expect(failureOf(() => run.step({ s: 1 }))).toMatchObject({
    node: 'sum',
    tick: 1,
    message: expect.stringContaining('overflow'),
  });
  run.step({ s: -1 });
  expect(run.read('sum', [1])).toBe(Number.MAX_SAFE_INTEGER - 1);
});

describe('a table', () => {
  const people = circuit([
    {
      id: 'people',
      op: 'table',
      columns: columns('id integer', 'name text', 'badge integer'),
      constraints: 'PRIMARY KEY (id), NOT NULL name, UNIQUE (badge), CHECK (badge > 0)',
    },
    { id: 'out', op: 'output', inputs: ['people'] },
  ]);
  const first = {
    people: [
      [[1, 'Ada', 7], 1],
      [[2, 'Bo', null], 1],
    ],
  };

  test.each<[Entries, string]>([
    [{ people: [[[3, 'Cy', 8], -1]] }, 'cannot delete the row (3, Cy, 8): the table does not hold it'],
    [{ people: [[[1, 'Ada', 7], -2]] }, 'cannot delete 2 copies of the row (1, Ada, 7): the table holds 1'],
    [{ people: [[[1, 'Cy', 8], 1]] }, 'two rows with (id) = (1)'],
    [{ people: [[[2, 'Bo', null], 1]] }, 'two rows with (id) = (2)'],
    [{ people: [[[3, 'Cy', 7], 1]] }, 'two rows with (badge) = (7)'],
    [{ people: [[[null, 'Cy', 8], 1]] }, 'column "id" cannot be NULL'],
    [{ people: [[[3, null, 8], 1]] }, 'column "name" cannot be NULL'],
    [{ people: [[[3, 'Cy', 0], 1]] }, 'breaks CHECK (badge > 0)'],
    [
      {
        people: [
          [[3, 'Cy', 8], 1],
          [[4, 5, 9], 1],
        ],
      },
      'row 2, column "name"',
    ],
    [{ people: [[[3, 'Cy'], 1]] }, 'has 2 values for 3 columns'],
    [{ people: [[[3, 'Cy', 8], 0.5]] }, 'the weight must be a whole number'],
    [{ people: 3 }, 'expected a list of [row, weight] pairs'],
    [{ poeple: [] }, 'There is no table or input called "poeple"'],
  ])('refuses %j and is unchanged', (entries, message) => {
    const run = start(people, { sorted: true });
    const before = run.step(first);
    expect(failureOf(() => run.step(entries))).toMatchObject({
      tick: 1,
      message: expect.stringContaining(message),
    });
    expect(run.step({})).toEqual(before);
  });

  test('takes an update of a key’s row, and NULLs in a unique column', () => {
    const update = {
      people: [
        [[1, 'Ada L', null], 1],
        [[1, 'Ada', 7], -1],
      ],
    };
    expect(outputsOf(people, [first, update])[1]).toEqual({
      out: [
        [[1, 'Ada L', null], 1],
        [[2, 'Bo', null], 1],
      ],
    });
  });
});

test('a tick that fails at its very end changes nothing, in random circuits', () => {
  let compared = 0;
  for (const { seed, circuit: random } of randomCircuits(6_000_000, 150, {
    incremental: 40,
    faults: false,
  })) {
    const last = random.nodes.filter(({ op, scope }) => op === 'output' && !scope);
    const subject = {
      ...random,
      nodes: [
        ...random.nodes,
        { id: 'divisor', op: 'input' },
        { id: 'trap', op: 'apply', inputs: ['divisor'], expression: '1 / (x - 1)' },
      ],
    };
    const [clean, troubled] = [start(subject, { sorted: true }), start(subject, { sorted: true })];
    failureOf(() =>
      random.ticks!.forEach((entries) => {
        const expected = clean.step(entries);
        expect(failureOf(() => troubled.step({ ...entries, divisor: 1 }))?.node).toBe('trap');
        expect(troubled.step(entries), `seed ${seed}`).toEqual(expected);
        for (const { id } of last) expect(troubled.read(id, [0])).toEqual(clean.read(id, [0]));
        compared++;
      }),
    );
  }
  expect(compared).toBeGreaterThan(400);
});

test('a tick that is abandoned half way changes nothing', () => {
  const subject = incrementalize(
    circuit([
      { id: 't', op: 'table', columns: columns('n integer') },
      { id: 'set', op: 'distinct', inputs: ['t'] },
      { id: 'count', op: 'aggregate', inputs: ['set'], select: 'count(*)' },
      { id: 'out', op: 'output', inputs: ['count'] },
    ]),
  );
  const machine = new Machine(check(subject), { history: Infinity, results: true });
  const work = machine.stepping({ t: Array.from({ length: 30_000 }, (_, n) => [[n], 1]) });
  for (let i = 0; i < 3; i++) expect(work.next().done).toBe(false);
  expect(machine.step({ t: [[[5], 1]] })[0]).toMatchObject({ rows: [[1]], values: [1] });
});

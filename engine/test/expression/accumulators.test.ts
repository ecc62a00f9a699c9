import { describe, expect, it } from 'vitest';
import { DataError } from '../../src/algebra/errors.js';
import { formatValue, parseType, parseValue } from '../../src/algebra/sql/index.js';
import type { Value } from '../../src/algebra/value.js';
import { AGGREGATES } from '../../src/expression/aggregates/catalog.js';
import {
  aggregateCall,
  build,
  checkAggregation,
  createAccumulator,
  type AggregateCall,
} from '../../src/expression/index.js';
import { EFFORT, Generator, ifWellTyped, SEED } from './support/generator.js';
import { ours } from './support/outcome.js';
import { ROWS } from './support/samples.js';

type Change = readonly [readonly Value[], number];

function run(call: AggregateCall, changes: readonly Change[]): Value {
  const accumulator = createAccumulator(call);
  for (const [row, weight] of changes) accumulator.add(row, weight);
  return accumulator.result();
}

function callOver(typeName: string, text: string): AggregateCall {
  return checkAggregation(text, [], { columns: [{ name: 'x', type: parseType(typeName) }] }).calls[0]!;
}

function resultOf(typeName: string, text: string, changes: [string, number][]): string {
  const call = callOver(typeName, text);
  return formatValue(
    run(
      call,
      changes.map(([value, weight]) => [[parseValue(value, parseType(typeName))], weight]),
    ),
    call.type,
  );
}

it('keeps no trace of retracted rows, in any order, for every aggregate', () => {
  const random = new Generator(SEED);
  const someChanges = (): Change[] =>
    Array.from({ length: random.below(6) }, () => [random.pick(ROWS), 1 + random.below(3)]);
  for (const definition of AGGREGATES) {
    const { name, withinGroup } = definition;
    for (let i = 0; i < 10 * EFFORT; i++) {
      const args = random.argumentsFor(definition);
      const orderBy = withinGroup
        ? [{ expr: build.settle(args.pop()!), descending: false, nullsFirst: false }]
        : [];
      const written = withinGroup ? args.map(() => build.numberLiteral('0.3')) : args;
      const call = ifWellTyped(() =>
        aggregateCall(name, written, { withinGroup, orderBy, distinct: !withinGroup && i % 3 === 0 }),
      );
      if (!call) continue;
      const [kept, passing] = [someChanges(), someChanges()];
      const history = [...kept, ...passing, ...passing.map(([row, weight]): Change => [row, -weight])]
        .map((change) => ({ change, place: random.below(1000) }))
        .sort((a, b) => a.place - b.place)
        .map(({ change }) => change);
      const singly = kept.flatMap(([row, weight]) => new Array<Change>(weight).fill([row, 1]));
      const outcome = (changes: Change[]) =>
        ours(() => ({ name, type: call.type, value: run(call, changes) }));
      expect(outcome(history), definition.id).toEqual(outcome(singly));
    }
  }
});

describe('floating point', () => {
  it.each(['1e22', 'NaN', 'Infinity', '-Infinity', '5e-324', '1.7e308'])(
    'forgets a retracted %s',
    (value) => {
      const changes: [string, number][] = [
        ['0.5', 1],
        [value, 2],
        ['1.5', 1],
        [value, -2],
      ];
      expect(
        ['sum(x)', 'avg(x)', 'var_pop(x)', 'max(x)'].map((text) => resultOf('float8', text, changes)),
      ).toEqual(['2', '1', '0.25', '1.5']);
    },
  );

  it('rounds once', () => {
    expect(resultOf('float8', 'sum(x)', new Array<[string, number]>(10).fill(['0.1', 1]))).toBe('1');
    expect(
      resultOf('float8', 'sum(x)', [
        ['9007199254740992', 1],
        ['1', 1],
        ['1e-300', 1],
      ]),
    ).toBe('9.007199254740994e+15');
    expect(resultOf('float8', 'sum(x)', [['5e-324', 3]])).toBe('1.5e-323');
    expect(
      resultOf('float8', 'sum(x)', [
        ['Infinity', 1],
        ['-Infinity', 1],
      ]),
    ).toBe('NaN');
  });
});

describe('exact types', () => {
  it('takes the scale of the numerics that are present', () => {
    expect(
      resultOf('numeric', 'sum(x)', [
        ['1.5', 1],
        ['0.001', 1],
        ['0.001', -1],
      ]),
    ).toBe('1.5');
    expect(
      resultOf('numeric', 'sum(x)', [
        ['2', 1],
        ['1.0', 1],
        ['1.00', -1],
      ]),
    ).toBe('2.0');
    expect(
      resultOf('numeric', 'min(x)', [
        ['1.0', 1],
        ['1.00', 1],
        ['1.0', -1],
      ]),
    ).toBe('1.00');
  });

  it('sums beyond 2^53', () => {
    expect(
      resultOf('int', 'sum(x)', [
        ['2147483647', 2 ** 31],
        ['1', 1],
      ]),
    ).toBe('4611686016279904257');
  });
});

describe('errors', () => {
  it('changes nothing when an argument fails', () => {
    const accumulator = createAccumulator(callOver('int', 'array_agg(x ORDER BY 10 / x)'));
    accumulator.add([2], 1);
    expect(() => accumulator.add([0], 1)).toThrow(DataError);
    expect(accumulator.result()).toEqual([2]);
  });

  it('does not evaluate the arguments of a row that FILTER drops', () => {
    expect(
      resultOf('int', 'sum(10 / x) FILTER (WHERE x <> 0)', [
        ['0', 1],
        ['5', 1],
      ]),
    ).toBe('2');
  });

  it('overflows only if the result does', () => {
    expect(() => resultOf('float8', 'sum(x)', [['1e308', 2]])).toThrow('overflow');
    expect(
      resultOf('float8', 'sum(x)', [
        ['1e308', 2],
        ['-1e308', 1],
      ]),
    ).toBe('1e+308');
  });

  it('refuses a fraction out of range and a list too long to hold', () => {
    expect(() => resultOf('int', 'percentile_cont(2) WITHIN GROUP (ORDER BY x)', [['1', 1]])).toThrow(
      'not between 0 and 1',
    );
    expect(() => resultOf('int', 'array_agg(x)', [['1', 1e12]])).toThrow(DataError);
  });
});

it('finds the next extreme as each is deleted', () => {
  const accumulator = createAccumulator(callOver('int', 'max(x)'));
  for (let x = 0; x < 2000; x++) accumulator.add([(x * 7) % 2000], 1);
  for (let x = 1999; x >= 0; x--) {
    expect(accumulator.result()).toBe(x);
    accumulator.add([x], -1);
  }
  expect(accumulator.result()).toBeNull();
});

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dynamicDatalog, interpreter } from '../../src/datalog/dynamic/interpreter.js';
import {
  analyze,
  derive,
  incrementalize,
  parseCircuit,
  printCircuit,
  Simulation,
  start,
} from '../../src/index.js';
import type { Circuit, Entries, Json } from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { subtract } from '../support/changes.js';
import { failureOf, outputsOf } from '../support/circuits.js';

/** A predicate and its terms. Variables are single letters. */
type Atom = readonly [string, ...string[]];
type Rule = readonly [head: Atom, ...body: Atom[]];

const printed = ([name, ...terms]: Atom): string => `${name}(${terms.join(', ')})`;
const rows = (weight: number, ...texts: string[]): Json[] => texts.map((text) => [[text], weight]);

/** Applies every rule to everything known until nothing is new. */
function naive(rules: readonly Rule[], facts: readonly Atom[]): string[] {
  const known = new Map(facts.map((fact) => [printed(fact), fact]));
  const isVariable = (term: string) => /^[a-z]$/.test(term);
  function* solve(
    [atom, ...rest]: readonly Atom[],
    bound: Record<string, string>,
  ): Generator<Record<string, string>> {
    if (!atom) return yield bound;
    for (const fact of [...known.values()]) {
      const longer = { ...bound };
      const fits = (term: string, i: number) =>
        i === 0
          ? term === fact[0]
          : term === '_' || (isVariable(term) ? (longer[term] ??= fact[i]!) : term) === fact[i];
      if (fact.length === atom.length && atom.every(fits)) yield* solve(rest, longer);
    }
  }
  for (let size = -1; size !== known.size;) {
    size = known.size;
    for (const [[name, ...terms], ...body] of rules)
      for (const bound of solve(body, {})) {
        const fact: Atom = [name, ...terms.map((term) => bound[term] ?? term)];
        known.set(printed(fact), fact);
      }
  }
  return [...known.keys()];
}

/** Rules and facts that come and go, as ticks, and what must be derived after each. */
function randomHistory(seed: number): { ticks: Entries[]; expected: Json[] } {
  const below = seededRandom(seed);
  const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
  const constant = () => pick(['1', '1', '2', '2', '-3', '"1"', '"a, \\"b\\") :- ?1"']);
  // A name may be used at two arities, and may be that of a variable.
  const atom = (term: () => string): Atom => {
    const [name, arity] = pick([
      ['e', 2],
      ['e', 2],
      ['p', 2],
      ['p', 2],
      ['p', 1],
      ['x', 3],
      ['ok', 0],
    ] as const);
    return [name, ...Array.from({ length: arity }, term)];
  };
  const rule = (): Rule => {
    const body = Array.from({ length: pick([0, 1, 1, 2, 2, 2, 3]) }, () =>
      atom(() => (below(10) === 0 ? constant() : pick([...'xxyyzw_']))),
    );
    const variables = body.flatMap(([, ...terms]) => terms.filter((term) => /^[a-z]$/.test(term)));
    return [atom(() => (variables.length > 0 && below(8) > 0 ? pick(variables) : constant())), ...body];
  };
  const space = () => pick(['', '', ' ', ' \n\t']);
  const spaced = ([name, ...terms]: Atom) =>
    [space(), name, '(', terms.join(`${space()},${space()}`), ')'].join(space());
  const ruleText = ([head, ...body]: Rule) =>
    `${spaced(head)}${body.length > 0 ? ':-' : ''}${body.map(spaced).join()}.`;

  function table<T>(make: () => T, print: (item: T) => string) {
    const held: { item: T; text: string }[] = [];
    return {
      items: () => held.map(({ item }) => item),
      change(most: number): Json {
        const gone = held.filter(() => below(5) === 0);
        const fresh = Array.from({ length: below(most + 1) }, () =>
          held.length > 0 && below(6) === 0 ? pick(held).item : make(),
        );
        const come = fresh.map((item) => ({ item, text: print(item) }));
        held.splice(0, held.length, ...held.filter((row) => !gone.includes(row)), ...come);
        return [...rows(-1, ...gone.map(({ text }) => text)), ...rows(1, ...come.map(({ text }) => text))];
      },
    };
  }
  const [rules, facts] = [
    table(rule, ruleText),
    table(
      () => atom(constant),
      (fact) => spaced(fact) + pick(['', '.']),
    ),
  ];
  const expected: Json[] = [];
  const ticks = Array.from({ length: 7 }, () => {
    const entries = { rules: rules.change(3), facts: facts.change(5) };
    expected.push(rows(1, ...naive(rules.items(), facts.items())));
    return entries;
  });
  return { ticks, expected };
}

function check(circuit: Circuit, outputs: 'same' | 'changes', seed: number, label: string): void {
  const { ticks, expected } = randomHistory(seed);
  expect(
    outputsOf(circuit, ticks).map(({ derived }) => subtract(derived!, undefined, 0)),
    `${label}, seed ${seed}: ${JSON.stringify(ticks)}`,
  ).toEqual(
    expected.map((model, tick) => subtract(model, outputs === 'changes' ? expected[tick - 1] : undefined, 0)),
  );
}

describe('random histories of rules and facts equal a naive evaluator', () => {
  test.each([
    ['on snapshots', () => dynamicDatalog(), 'same', 25],
    ['on changes', () => incrementalize(dynamicDatalog()), 'changes', 80],
    ['without indexes', () => incrementalize(interpreter(false)), 'changes', 15],
  ] as const)('%s', (label, make, outputs, seeds) => {
    const circuit = make();
    for (let seed = 0; seed < seeds; seed++) check(circuit, outputs, seed, label);
  });

  test('at every step of the derivation', () => {
    for (const { rule, outputs, circuit } of derive(dynamicDatalog())) check(circuit, outputs, 3, rule);
  });
});

const CLOSURE = ['path(x, y) :- edge(x, y).', 'path(x, z) :- path(x, y), edge(y, z).'];
const derivedFrom = (rules: string[], facts: string[]) =>
  (
    outputsOf(dynamicDatalog(), [{ rules: rows(1, ...rules), facts: rows(1, ...facts) }])[0]!.derived as [
      [string],
    ][]
  ).map(([[fact]]) => fact);

test('it is made of linear operators, joins and distinct, and has no warnings', () => {
  const circuit = dynamicDatalog();
  const linear = ['map', 'unnest', 'plus', 'delay', 'integrate', 'differentiate', 'enter', 'leave'];
  expect(new Set(circuit.nodes.map(({ op }) => op))).toEqual(
    new Set(['table', 'constant', 'scope', 'output', 'join', 'distinct', ...linear]),
  );
  expect(analyze(circuit).diagnostics).toEqual([]);
});

test('the gallery and the lesson show this very circuit', () => {
  const read = (path: string) => JSON.parse(readFileSync(`public/${path}.json`, 'utf8'));
  const { nodes, layout } = parseCircuit(printCircuit(dynamicDatalog()));
  for (const shown of [read('examples/interpreter'), read('lessons/rules-as-data').circuits.interpreter])
    expect({ nodes: shown.nodes, layout: shown.layout }).toEqual({ nodes, layout });
});

test('bodies that hold the same atoms in another order, or other variables, are different prefixes', () => {
  const rules = [
    'p(x, y) :- a(x), b(y), c(x).',
    'q(x, y) :- b(x), a(y), c(x).',
    'r(x, y) :- a(y), b(x), c(x).',
  ];
  expect(derivedFrom(rules, ['a(1)', 'b(2)', 'c(2)']).filter((fact) => fact > 'p')).toEqual([
    'q(2, 1)',
    'r(2, 1)',
  ]);
});

test('constants are equal by value, and a number is not a string', () => {
  const facts = [
    'n(007)',
    'n(7.0) // seven',
    'n("7")',
    'n(-0)',
    'n(+0.50).',
    'n(9007199254740993)',
    'größe("{é}")',
  ];
  expect(derivedFrom(['seven() :- /* only */ n(7).'], facts)).toEqual([
    'größe("{é}")',
    'n("7")',
    'n(0)',
    'n(0.5)',
    'n(7)',
    'n(9007199254740993)',
    'seven()',
  ]);
});

test.each([
  ['rules', 'p(x, y) :- e(x, z).', 'unsafe rule: the variable y is in the head, but in no atom of the body'],
  ['rules', 'p(e) :- e(x).', 'unsafe rule: the variable e'],
  ['rules', 'p(_) :- e(_).', 'unsafe rule: _ cannot stand in the head'],
  ['rules', 'p(x) :- e(x', 'malformed rule: expected "," or ")", but the rule ends'],
  ['rules', 'p(x) :- .', 'expected the name of a relation, but found . at character 9'],
  ['rules', 'p(x) e(x).', 'expected ":-" or ".", but found e at character 6'],
  ['rules', 'p(x) :- e(x), !q(x).', 'without negation'],
  ['rules', 'p(x) :- e(x), x != 1.', 'no comparisons'],
  ['rules', 'p(x+1) :- e(x).', 'no arithmetic'],
  ['rules', 'p(x) :- e(x); q(x).', 'one rule for each alternative'],
  ['rules', 'p(x) :- e(x). q(x) :- e(x).', 'one rule in each row'],
  ['rules', '', 'the rule ends'],
  ['rules', null, 'a rule cannot be NULL'],
  ['facts', 'e(1, b)', 'b is one; a string is written "b"'],
  ['facts', "e('b')", 'strings go in double quotes'],
  ['facts', 'e("b)', 'never closed'],
  ['facts', 'e(1,)', 'expected a variable, a number or a string, but found ) at character 5'],
  ['facts', 'p(1) :- e(1).', 'a rule belongs among the rules'],
])('in %s, %j is refused and changes nothing', (table, text, message) => {
  const run = start(incrementalize(dynamicDatalog()), { sorted: true });
  const failure = failureOf(() => run.step({ facts: rows(1, 'lost()'), [table]: [[[text], 1]] }));
  expect(failure?.message).toContain(message);
  expect(run.step({ facts: rows(1, 'e(1)') }).derived).toEqual(rows(1, 'e(1)'));
});

describe('cost', () => {
  const pairs = (count: number) =>
    Array.from({ length: count }, (_, i) => [
      `edge(${3 * i}, ${3 * i + 1})`,
      `edge(${3 * i + 1}, ${3 * i + 2})`,
    ]).flat();
  function touched(circuit: Circuit, size: number, change: Entries): number {
    const ticks = [{ rules: rows(1, ...CLOSURE), facts: rows(1, 'few(1)', ...pairs(size)) }, change];
    const simulation = new Simulation({ ...incrementalize(circuit), ticks });
    Array.from(simulation.runTo(1));
    return simulation.cost(1)!.touched;
  }

  test.each([
    ['a fact', { facts: rows(1, 'edge(2, 3)') }],
    ['a rule', { rules: rows(1, 'next(y) :- few(x), edge(x, y).') }],
  ])('%s costs what it derives, however many other facts there are', (_, change) => {
    expect(touched(dynamicDatalog(), 100, change)).toBe(touched(dynamicDatalog(), 10, change));
  });

  test('without the indexes, a fact meets every fact of its predicate', () => {
    const [small, large] = [10, 100].map((size) =>
      touched(interpreter(false), size, { facts: rows(1, 'edge(2, 3)') }),
    );
    expect(large).toBeGreaterThan(4 * small!);
  });
});

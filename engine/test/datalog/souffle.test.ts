import { describe, expect, test } from 'vitest';
import { analyze, compileDatalog, compileProgram, incrementalize } from '../../src/index.js';
import { outputsOf } from '../support/circuits.js';
import { circuitFor, expectFault, resultsOf } from './support/results.js';

const PATHS = `.decl edge(x: number, y: number) .input edge
.decl path(x: number, y: number) .output path
path(x, y) :- edge(x, y).
path(x, z) :- path(x, y), edge(y, z).`;

const AGES = `.decl age(who: symbol, team: symbol, years: number)
age("ada", "red", 30). age("bob", "red", 30). age("cy", "blue", 20). age("di", "blue", 25).
.decl team(name: symbol) team("red"). team("blue"). team("none").
.decl n(x: number) n(0). n(1). n(2). n(3).
`;

/** The rows of r, whose columns have these types. */
function rowsOf(types: string, rules: string) {
  const columns = types
    .split(' ')
    .filter(Boolean)
    .map((type, i) => `c${i}: ${type}`);
  return resultsOf(`${AGES}.decl r(${columns.join()}) .output r\n${rules}`)[0]!.r;
}

describe('arithmetic', () => {
  test.each([
    ['number', '2147483647 + 1', -2147483648],
    ['number', '-2147483648 - 1', 2147483647],
    ['number', '65536 * 65537', 65536],
    ['number', '2147483647 * 2147483647', 1],
    ['number', '-(-2147483648)', -2147483648],
    ['number', '-7 / 2', -3],
    ['number', '-7 % 3', -1],
    ['number', '7 % -3', 1],
    ['number', '1 + 2 * 3 - 4 - 5', -2],
    ['number', '1 - -1', 2],
    ['number', '2 ^ 3 ^ 2', 512],
    ['number', '-2 ^ 2', -4],
    ['number', '3 ^ 19', 1162261467],
    ['number', '2 ^ -1', 0],
    ['number', '2 ^ 31', -2147483648],
    ['number', '1 bor 2 bxor 7 band 6', 5],
    ['number', '1 bshl 2 + 1', 8],
    ['number', '1 bshl 33', 2],
    ['number', '-8 bshr 1', -4],
    ['number', '-8 bshru 28', 15],
    ['number', 'bnot -6', 5],
    ['number', '2 land 4', 1],
    ['number', '0 lor 1 lxor 1', 0],
    ['number', 'lnot 5 + 1', 1],
    ['number', '0xff + 0b11', 258],
    ['number', '192.168.0.1', -1062731775],
    ['number', 'max(1, min(5, 3), 2)', 3],
    ['number', 'to_number("-12") + to_number(2.9)', -10],
    ['number', 'strlen(cat("ab", "c", "d"))', 4],
    ['unsigned', '0 - 1', 4294967295],
    ['unsigned', '4294967295 * 4294967295', 1],
    ['unsigned', '7u / 2', 3],
    ['unsigned', 'bnot 0', 4294967295],
    ['unsigned', '0x80000000 bshr 31', 1],
    ['unsigned', '3 bshl 31', 2147483648],
    ['unsigned', 'to_unsigned(-1)', 4294967295],
    ['float', '1 / 4', 0.25],
    ['float', '-1.5 * 2 ^ 2', -6],
    ['float', 'to_float(7 / 2)', 3],
    ['symbol', 'to_string(1.5)', '1.500000'],
    ['symbol', 'cat(to_string(-3), "\'\\"\\t")', '-3\'"\t'],
    ['symbol', 'substr("hello", 1, 3)', 'ell'],
    ['symbol', 'substr("hello", 3, -1)', 'lo'],
    ['symbol', 'substr("hello", -1, 3)', ''],
    ['symbol', 'max("a", "B")', 'a'],
  ])('the %s %s is %j', (type, expression, value) => {
    expect(rowsOf(type, `r(${expression}).`)).toEqual([[value]]);
  });

  test.each([
    'r(6 / x) :- n(x), x != 0.',
    'r(y) :- y = 6 / x, y > 0, n(x), x > 0.',
    '.decl ok(x: number) ok(1). ok(2). ok(3). r(y) :- n(x), y = 6 / x, y > 1, ok(x).',
    '.decl bad(x: number) bad(0). r(y) :- n(x), 6 / x = y, y != 5, !bad(x).',
    'r(s) :- n(x), x > 0, s = sum 6 / y : { n(y), y = x }.',
  ])('a division waits for its guard in %s', (rule) => {
    expect(rowsOf('number', rule)).toEqual([[2], [3], [6]]);
  });

  test('an unguarded division by zero fails the tick', () => {
    expect(() => rowsOf('number', 'r(6 / x) :- n(x).')).toThrow('division by zero');
  });

  test('a chain of definitions does not grow exponentially', () => {
    const chain = Array.from({ length: 40 }, (_, i) => `x${i + 1} = x${i} + x${i} - x${i}`);
    expect(rowsOf('number', `r(x40) :- n(x0), x0 > 2, ${chain.join()}.`)).toEqual([[3]]);
  });
});

test.each([
  ['number', 'r(c) :- c = count : age(_, _, _).', [[4]]],
  ['number', 'r(sum y : age(_, _, y)).', [[105]]],
  ['number', 'r(c + s) :- c = count : { age(_, "none", _) }, s = sum y : { age(_, "none", y) }.', [[0]]],
  ['number', 'r(m) :- m = min y : age(_, "none", y).', []],
  ['float', 'r(m) :- m = mean to_float(y) : age(_, "none", y).', []],
  [
    'symbol float',
    'r(t, m) :- team(t), m = mean y : { age(_, t, y) }.',
    [
      ['blue', 22.5],
      ['red', 30],
    ],
  ],
  [
    'symbol number',
    'r(t, count : { age(_, t, _) }) :- team(t).',
    [
      ['blue', 2],
      ['none', 0],
      ['red', 2],
    ],
  ],
  ['symbol', 'r(t) :- team(t), count : age(_, t, _) = 0.', [['none']]],
  ['symbol', 'r(p) :- _ = max y : age(p, _, y).', [['ada'], ['bob']]],
  ['symbol symbol', 'r(t, p) :- team(t), m = min y : { age(p, t, y) }, m < 30.', [['blue', 'cy']]],
  ['symbol', 'r(p) :- age(p, t, max y : age(_, t, y)), t = "blue".', [['di']]],
  ['number', 'r(y) :- y = min x + y : { n(x), n(y), x != y }.', [[1]]],
  ['number', 'r(m) :- m = max c : { n(x), c = count : { n(y), y < x } }.', [[3]]],
  ['number', 'r(s) :- n(k), k > 2, s = sum x * k : n(x).', [[18]]],
  ['number', 'r(c) :- c = count : { n(x), (x = 1; x > 2) }.', [[2]]],
  ['number', 'r(c) :- c = count : { team(t), age(_, t, _) }.', [[4]]],
  ['number', 'r(s) :- s = sum y : { team(t), age(_, t, y) }.', [[75]]],
  ['number', 'r(s) :- s = sum y : { team(t), age(p, t, y) }.', [[105]]],
  ['number', 'r(s) :- s = sum 2147483647 : n(_).', [[-4]]],
  ['number', 'r(x) :- n(x), x = range(2, 9).', [[2], [3]]],
  ['number', 'r(x) :- x = range(1, 4).', [[1], [2], [3]]],
  ['number', 'r(range(x, 1)) :- n(x), x > 2.', [[2], [3]]],
  ['unsigned', 'r(x) :- x = range(0, 7, 3).', [[0], [3], [6]]],
  ['number', 'r(x) :- n(x), !n(x + 1).', [[3]]],
  ['number', 'r(x) :- n(x + 2), n(x).', [[0], [1]]],
  ['number', 'r(x) :- n(x), !(x = 1; x = 2), !!n(x + 1).', [[0]]],
  ['number', 'r(x) :- n(x), !(x > 0, n(x + 1)).', [[0], [3]]],
  ['number', 'r(x) :- x = 1; x = y + 1, y = 4; false, n(x).', [[1], [5]]],
  ['number', 'r(x) :- n(x), (x + 1) * 2 = 4, true.', [[1]]],
  ['number', 'r(x), r(x + 10) :- n(x), x < 1.', [[0], [10]]],
  ['symbol', 'r(p) :- age(p, _, _), match("[a-c].", p).', [['cy']]],
  ['symbol', 'r(p) :- age(p, _, _), match(cat(p, "x"), "dix").', [['di']]],
  ['symbol', 'r(p) :- age(p, _, _), !contains("d", p), p < "c".', [['bob']]],
  ['number', 'r(1). r(1). r(0 + 1).', [[1]]],
  ['number', 'r(?x) :- n(?x), n(X), ?x = X + 3. .plan 0: (2, 1), 1: (1, 2)', [[3]]],
  ['number', '.decl count(sum: number) count(4). r(sum) :- count(sum).', [[4]]],
  [
    'number',
    '.decl e(a: number, b: number) eqrel e(1, 2). e(3, 2). e(5, 6). r(x) :- e(3, x).',
    [[1], [2], [3]],
  ],
  [
    'T',
    '.type T = U | V .type U <: number .number_type V .decl u(x: U) u(as(x, U)) :- n(x), x = 2. r(x) :- u(x).',
    [[2]],
  ],
  [
    'number',
    '#define N 2\n#define INC(a) ((a) + \\\n 1)\n#ifdef N\nr(INC(INC(N)) * 2).\n#else\nr(0).\n#endif',
    [[8]],
  ],
  ['number', '#if 0\nr(1).\n#elif !defined(X) && 1\nr(2).\n#else\nr(3).\n#endif', [[2]]],
  ['number', '.pragma "legacy" "true" /* r(1).\n */ r(2).r(3). // r(4).', [[2], [3]]],
  ['number', 'r(x) :- r(x).', []],
  ['number', '', []],
  ['', 'r() :- n(_).', [[]]],
  ['', '.decl a, b() a(). r() :- a(), !b().', [[]]],
  ['', 'r() :- !n(_).', []],
])('r(%s) from %s', (types, rules, rows) => {
  expect(rowsOf(types, rules)).toEqual(rows);
});

test.each(['tick', 'constructor', '__proto__', 'unit', 'select', 'L', 'a'.repeat(200)])(
  '%s is a name like any other',
  (name) => {
    const text = `.decl ${name}(${name}: number, l: number) .input ${name} .output ${name}
    ${name}(${name}, 0) :- ${name} = 1. ${name}(z, ${name}) :- ${name}(${name}, _), ${name}(z, _), z < 9.`;
    expect(resultsOf(text, 'souffle', [{ [name]: [[[9, 9], 1]] }])[0]![`${name}.out`]).toEqual([
      [1, 0],
      [1, 1],
      [1, 9],
      [9, 9],
    ]);
  },
);

test('an input may also be an output, with facts and rules, and is a set however often a row is inserted', () => {
  const text = `.decl e(a: number, b: number) btree
    .input e(IO=file, filename="e.csv", delimiter=",") .output e() .printsize e
    e(1, 2). e(y, x) :- e(x, y).`;
  const ticks = [
    {
      e: [
        [[3, 3], 2],
        [[1, 2], 1],
      ],
    },
    {
      e: [
        [[3, 3], -1],
        [[1, 2], -1],
      ],
    },
    { e: [[[3, 3], -1]] },
  ];
  const all = {
    'e.out': [
      [1, 2],
      [2, 1],
      [3, 3],
    ],
    'e.size': [[3]],
  };
  expect(resultsOf(text, 'souffle', ticks)).toEqual([
    all,
    all,
    {
      'e.out': [
        [1, 2],
        [2, 1],
      ],
      'e.size': [[2]],
    },
  ]);
});

describe('the drawing', () => {
  const opsOf = (text: string) => circuitFor(text).nodes.map(({ op }) => op);

  test('of a closure is the paper’s naive loop, with the declared names', () => {
    const { nodes, ticks } = compileDatalog(PATHS);
    expect(
      nodes
        .map(({ op }) => op)
        .sort()
        .join(' '),
    ).toBe('delay differentiate distinct enter integrate join leave output plus scope table');
    expect(nodes.find(({ op }) => op === 'join')).toMatchObject({ on: 'l.y = r.x', select: 'l.x, r.y' });
    expect(ticks).toEqual([{}]);
  });

  test('renames no columns that the sum can name', () => {
    const text = PATHS.replace('edge(x: number, y: number)', 'edge(source: number, target: number)');
    expect(opsOf(text)).toEqual(opsOf(PATHS));
    expect(
      analyze(compileDatalog(text))
        .nodes.get('path')!
        .type!.columns.map(({ name }) => name),
    ).toEqual(['x', 'y']);
  });

  test('becomes semi-naive and incremental throughout', () => {
    const { nodes } = incrementalize(compileDatalog(PATHS), { optimize: [] });
    expect(nodes.filter(({ op }) => op === 'integrate' || op === 'differentiate')).toEqual([]);
    expect(nodes.find(({ op }) => op === 'join')!.incremental).toHaveLength(2);
  });

  test('has a scope for each recursive component, and none for what no output needs', () => {
    const text = `${PATHS} .decl even, odd, unread(x: number) .output odd
      even(0). odd(y) :- even(x), path(x, y). even(y) :- odd(x), edge(x, y). unread(x + 1) :- unread(x).`;
    expect(opsOf(text).filter((op) => op === 'scope')).toHaveLength(2);
    expect(opsOf(text).filter((op) => op === 'delay')).toHaveLength(3);
    expect(compileProgram(text, 'souffle').diagnostics).toMatchObject([
      { severity: 'warning', message: 'no output needs unread, so it is not drawn' },
    ]);
  });

  test('of a cycle is one multi-way join, with its disjunctions and negations', () => {
    const text = `.decl e(a: number, b: number) .decl shut(a: number) .input e, shut .decl t(a: number, b: number, c: number) .output t
      t(a, b, c) :- (e(a, b); e(b, a)), e(b, c), e(c, a), !shut(a), (a < b; a < c).`;
    expect(opsOf(text).filter((op) => op.includes('join'))).toEqual(['multijoin']);
  });

  test('joins connected atoms first, whatever their order', () => {
    const { nodes } = circuitFor(`${PATHS} path(a, d) :- edge(a, b), edge(c, d), edge(b, c).`);
    expect(nodes.filter(({ op, on }) => op === 'join' && !on)).toEqual([]);
  });

  test('links every node to text, and a join to its rule', () => {
    const { circuit, spans } = compileProgram(PATHS, 'souffle');
    const textOf = (id: string) => spans.get(id)!.map(({ start, end }) => PATHS.slice(start, end));
    for (const { id } of circuit!.nodes) expect(textOf(id)).not.toEqual([]);
    expect(textOf(circuit!.nodes.find(({ op }) => op === 'join')!.id)).toEqual([PATHS.split('\n').at(-1)]);
    expect(textOf('edge')).toEqual(['.decl edge(x: number, y: number)']);
  });

  test('holds many facts in one node', () => {
    const facts = Array.from({ length: 20_000 }, (_, i) => `a(${i}). b(${i}).`);
    const circuit = circuitFor(`.decl a, b(x: number) .output a, b ${facts.join('\n')}`);
    expect(circuit.nodes).toHaveLength(4);
    expect(outputsOf(circuit)[0]!.b).toHaveLength(20_000);
  });
});

test.each([
  ['r(‸y) :- n(x).', 'the variable y is unsafe'],
  ['r(‸x).', 'the variable x is unsafe'],
  [
    'r(x) :- n(x), !age(‸p, _, x).',
    'p is unsafe: no positive atom or equality in the body gives it a value. A negation',
  ],
  ['r(x) :- n(x),\n  x < ‸y.', 'y is unsafe'],
  ['r(z) :- z = ‸y + 1.', 'y is unsafe'],
  ['r(‸x) :- n(x + 1).', 'x is unsafe'],
  ['r(‸x) :- n(x); n(y).', 'x is unsafe'],
  ['r(‸_) :- n(_).', 'the wildcard _ is unsafe'],
  ['r(‸x) :- c = count : n(x).', 'Only min and max'],
  ['r(s) :- s = sum ‸z : n(_).', 'z is unsafe'],
  ['r(x) :- n(x), !‸r(x).', 'cycle r → not r'],
  [
    '.decl a, b(x: number) a(x) :- b(x). b(x) :- r(x).\nr(x) :- n(x), !‸a(x).',
    'r depends on its own negation, in the cycle r → not a → b → r',
  ],
  ['r(c) :- c = count : ‸r(_).', 'the aggregate cannot be stratified'],
  ['r(x) :- ‸n(x, x).', 'wrong arity: n has 1 column, but is given 2 arguments'],
  ['‸r().', 'wrong arity: r has 1 column'],
  ['r(‸strlen("a", "b")).', 'wrong arity: strlen takes 1 argument'],
  ['r(‸"a").', 'wrong type: "a" is a symbol, but the column x of r takes a number'],
  ['r(‸1.5).', 'wrong type: 1.5 is a float'],
  ['r(‸2147483648).', 'wrong type'],
  ['r(‸t) :- team(t).', 'wrong type: t is a symbol'],
  ['r(x) :- n(x), team(‸x).', 'wrong type: x is a number, but the column name of team takes a symbol'],
  ['r(1) :- team(t), ‸t + 1 > 2.', 'wrong type: t is a symbol, but + takes'],
  ['r(x) :- n(x), x != ‸"a".', 'wrong type'],
  ['r(s) :- s = sum ‸t : team(t).', 'wrong type'],
  [
    '.type A <: number .type B <: number .decl a(x: A) .decl b(x: B) r(x) :- a(x), b(‸x).',
    'x has the type A',
  ],
  ['r(x) :- ‸teem(x).', 'the relation teem is not declared; did you mean team?'],
  ['.output ‸nothing', 'not declared'],
  ['.decl ‸r(x: number)', 'declared twice'],
  ['.decl a(x: ‸numbr)', 'did you mean number?'],
  ['.type A = B .type B = ‸A', 'defined by itself'],
  ['.type ‸A = number | symbol', 'mixes number and symbol'],
  ['.type P = ‸[a: number]', 'records are not supported'],
  ['r(x) :- n(‸[x, _]).', 'records are not supported'],
  ['.type T = ‸A {} | B {x: number}', 'algebraic data types are not supported'],
  ['.‸comp C {}', 'components (.comp) are not supported'],
  ['r(x) :- ‸g.edge(x).', 'components'],
  ['.‸functor f(x: number): number', 'user-defined functors'],
  ['r(‸$) :- n(_).', 'the counter $'],
  ['r(‸ord(t)) :- team(t).', 'ord() is not supported'],
  ['.decl c(x: number) ‸choice-domain x', 'choice-domain is not supported'],
  ['r(x) ‸<= r(y) :- x < y.', 'subsumptive clauses'],
  ['#‸include "a.dl"', '#include is not supported'],
  ['#define BAD r("a").\n‸BAD', 'wrong type'],
  ['r(c) :- c = count : { ‸n(x); r(x) }.', 'disjunction'],
  ['r(x) :- n(x)\n‸r(2).', 'expected "," or the "." that ends the rule, but found r'],
  ['r(‸“a”).', 'straight double quotes'],
  ['‸/* open', 'no closing */'],
  ['.‸ouput r', 'did you mean .output?'],
])('%j is refused with %s', (text, message) => {
  expectFault(`${AGES}.decl r(x: number) .output r\n${text}`, 'souffle', message);
});

test('each faulty rule is reported, and depth and blow-up have limits', () => {
  const start = '.decl r(x: number) .output r\n';
  expect(() => compileDatalog(`${start}r(x).\nr("a").`)).toThrow(/^line 2, column 3: .*\nline 3, column 3: /);
  expect(() => compileDatalog(`${start}r(${'('.repeat(50_000)}1${')'.repeat(50_000)}).`)).toThrow(
    'nested too deeply',
  );
  expect(() => compileDatalog(`${start}r(x) :- r(x)${', (r(x); x > 1)'.repeat(30)}.`)).toThrow(
    'alternatives',
  );
  const doubling = Array.from({ length: 40 }, (_, i) => `#define A${i} A${i + 1} A${i + 1}\n`);
  expect(() => compileDatalog(`${doubling.join('')}A0`)).toThrow('which is the limit');
});

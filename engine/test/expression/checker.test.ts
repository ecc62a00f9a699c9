import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DataError, ExpressionError } from '../../src/algebra/errors.js';
import { BIGINT, BOOLEAN, INTEGER, parseType, printType, TIMESTAMP } from '../../src/algebra/sql/index.js';
import { sameValue } from '../../src/algebra/value.js';
import {
  AGGREGATE_NAMES,
  FUNCTION_NAMES,
  build,
  checkAggregation,
  checkExpression,
  checkNode,
  checkPredicate,
  checkSelect,
  compile,
  isLinearIn,
  parseSelectList,
  printExpression,
  quoteIdentifier,
  relationContext,
  selectNames,
  splitJoinCondition,
  type Expr,
  type Relation,
} from '../../src/expression/index.js';

function relation(columns: Record<string, string>, alias?: string): Relation {
  return { alias, columns: Object.entries(columns).map(([name, type]) => ({ name, type: parseType(type) })) };
}

const orders = relation({
  id: 'int',
  amount: 'numeric(10,2)',
  'Full Name': 'text',
  placed: 'date',
  tags: 'text[]',
});
const sides = [
  relation({ id: 'int', code: 'char(3)', x: 'real' }, 'l'),
  relation({ id: 'bigint', tag: 'char(5)', y: 'numeric' }, 'r'),
];
const nameOf = (_: number, index: number): string => quoteIdentifier(orders.columns[index]!.name);

/** The message, and the stretch of text that it points at. */
function fault(text: string, check: (text: string) => unknown): [string, string] {
  try {
    check(text);
  } catch (error) {
    if (error instanceof ExpressionError)
      return [error.message, text.slice(error.span!.start, error.span!.end)];
    throw error;
  }
  throw new Error(`${text} was accepted`);
}

describe('faults', () => {
  it.each([
    ['amont > 1', 'did you mean amount?', 'amont'],
    ['"full name" = 1', 'did you mean "Full Name"?', '"full name"'],
    ['zzz', 'the columns are id, amount, "Full Name", placed, tags', 'zzz'],
    ["'😀é' || nope = ''", 'column "nope" does not exist', 'nope'],
    ["'😀é' = = 1", 'syntax error', '='],
    ['id >', 'syntax error at end of input', ''],
    ['l.id = 1', 'no input named "l"', 'l.id'],
    ['$6 = 1', 'no column $6', '$6'],
    ['id >= true', 'operator does not exist: integer >= boolean', '>='],
    ["lenght('a') = 1", 'did you mean length?', 'lenght'],
    ["placed < DATE 'soon'", 'invalid input syntax for type date', "'soon'"],
    ['id::money = 1', 'type "money" is not supported', 'money'],
    ['id + 1', 'must be type boolean, not type integer', 'id + 1'],
    ['', 'an expression is needed', ''],
    ['true, false', 'only one expression', 'false'],
    ['true placed', 'unexpected name "placed"', 'true placed'],
    ['true; DROP TABLE t', '";" is not allowed', ';'],
    ['true;', '";" is not allowed', ';'],
    ['id IS DISTINCT FROM 1 FROM t', 'FROM is not allowed', 'FROM'],
    ['true where false', 'WHERE is not allowed', 'where'],
    ['true UNION SELECT false', 'UNION is not allowed', 'UNION'],
    ['true ORDER BY 1', 'ORDER is not allowed', 'ORDER'],
    ['true LIMIT ALL', 'LIMIT is not allowed', 'LIMIT'],
    ['DISTINCT true', 'DISTINCT is not allowed', 'DISTINCT'],
    ['true INTO t', 'INTO is not allowed', 'INTO'],
    ['true\0 garbage', 'zero byte', '\0'],
    ['EXISTS (SELECT 1)', 'subqueries', 'EXISTS'],
    ['"NOT"(true)', 'function NOT does not exist', '"NOT"'],
    ['constructor(1)', 'function constructor does not exist', 'constructor'],
  ])('%j', (text, message, stretch) => {
    expect(fault(text, () => checkPredicate(text, [orders]))).toEqual([
      expect.stringContaining(message),
      stretch,
    ]);
  });

  it('handles the deepest expression that it accepts, and refuses deeper ones', () => {
    const sum = (terms: number): string => new Array<string>(terms).fill('id').join(' + ');
    const expr = checkExpression(sum(400), [orders]);
    expect(compile(expr)([1])).toBe(400);
    expect(printExpression(expr, nameOf)).toBe(sum(400));
    for (const text of [sum(401), sum(50_000), '('.repeat(50_000)]) {
      expect(() => checkExpression(text, [orders])).toThrow(ExpressionError);
    }
    expect(compile(checkExpression('1 + 1', []))([])).toBe(2);
  });
});

describe('names', () => {
  const repeated = { columns: [...sides[0]!.columns, ...sides[1]!.columns] };

  it('minds a repeated name only where it is used', () => {
    expect(checkSelect('*', [repeated])).toHaveLength(6);
    expect(() => checkExpression('id', [repeated])).toThrow('write $1 or $4');
    expect(() => checkExpression('id', sides)).toThrow('write l.id or r.id');
    expect(checkExpression('$4', sides)).toEqual({ kind: 'column', side: 1, index: 0, type: BIGINT });
  });

  it('expands stars and names items', () => {
    const items = checkSelect("R.*, X, l.id + 1, 'a' AS b, lower(code), 1::int8 -- note", sides);
    expect(items.map(({ name, expr }) => `${name} ${printType(expr.type)}`)).toEqual([
      'id bigint',
      'tag char(5)',
      'y numeric',
      'x real',
      '?column? integer',
      'b text',
      'lower text',
      'int8 bigint',
    ]);
    expect(checkSelect(' ', sides)).toEqual([]);
  });

  it('names a select list without its input where it can', () => {
    expect(['a, b + 1, f(c) AS d', 'l.*', 'a +', ''].map(selectNames)).toEqual([
      ['a', '?column?', 'd'],
      undefined,
      undefined,
      [],
    ]);
  });

  it('finds a column whose name is longer than the parser keeps', () => {
    const name = 'How satisfied were you with the product that you ordered from us last month?';
    expect(checkExpression(quoteIdentifier(name), [relation({ [name]: 'int' })]).kind).toBe('column');
  });
});

describe('evaluation', () => {
  it('raises the error of a constant only for a row that reaches it', () => {
    const run = compile(checkExpression('CASE WHEN id > 0 THEN id ELSE 1 / 0 END', [orders]));
    expect(run([5])).toBe(5);
    expect(() => run([0])).toThrow(new DataError('division by zero'));
  });

  it('guards a later operand by an earlier one', () => {
    expect(compile(checkPredicate('id <> 0 AND 10 / id > 1', [orders]))([0])).toBe(false);
  });

  it('converts to an expected type as an INSERT does', () => {
    expect(compile(checkExpression('2.5', [], INTEGER))([])).toBe(3);
    expect(() => compile(checkExpression("'abc'", [], parseType('varchar(2)')))([])).toThrow(
      'value too long',
    );
    expect(() => checkExpression('true', [], INTEGER)).toThrow('expected type integer');
  });

  it('holds a bigint as a number whenever that is exact', () => {
    const run = compile(checkExpression('x * 2 - x', [relation({ x: 'bigint' })]));
    expect([run([2 ** 52]), run([2n ** 53n]), run([-0])]).toEqual([2 ** 52, 2n ** 53n, 0]);
  });

  it('gives plain data', () => {
    const expr = checkPredicate("amount * 1.5 IN (1, 2) AND placed + INTERVAL '1 day' > '2026-01-01'", [
      orders,
    ]);
    expect(JSON.parse(JSON.stringify(expr))).toEqual(expr);
  });

  it('asks its hooks about subqueries, windows and the time', () => {
    const { targets, source } = parseSelectList(
      "EXISTS (SELECT 1) AND rank() OVER () = 2 AND CURRENT_DATE = '1970-01-01'",
    );
    const expr = checkNode(targets[0]!.val!, {
      ...relationContext(source, []),
      subquery: () => ({ kind: 'column', side: 0, index: 0, type: BOOLEAN }),
      window: () => ({ kind: 'column', side: 0, index: 1, type: BIGINT }),
      now: () => build.constant(5, TIMESTAMP),
    });
    expect([compile(expr)([true, 2]), compile(expr)([true, 3])]).toEqual([true, false]);
  });
});

describe('printing', () => {
  it.each([
    'amount > 100 AND (id = 1 OR NOT "Full Name" LIKE \'a%\')',
    'id - (id - 1) - 2 * (id + 1)',
    '-(-id) + -1',
    'id::numeric / 2',
    "placed >= '2026-01-01' AND \"Full Name\" NOT IN ('a', 'it''s')",
    "extract(year FROM placed + INTERVAL '1 day')",
    "CASE WHEN id IS NULL THEN 'none' END",
    "'a' = ANY (tags) OR tags[1] IS DISTINCT FROM 'b'",
    '(id < 1) = (id > 2)',
  ])('%s', (text) => {
    expect(printExpression(checkExpression(text, [orders]), nameOf)).toBe(text);
  });
});

describe('join conditions', () => {
  const split = (text: string) => splitJoinCondition(checkPredicate(text, sides));
  const describeKey = (expr: Expr): string => printExpression(expr, (side, index) => `c${side}${index}`);

  it('takes equalities between the sides as keys, either way round', () => {
    const { keys, residual } = split(
      'r.id = l.id + 1 AND (x IS NOT DISTINCT FROM y AND x > y) AND l.id = 1 AND l.id = l.id + r.id',
    );
    expect(
      keys.map(({ left, right, nullsMatch }) => [describeKey(left), describeKey(right), nullsMatch]),
    ).toEqual([
      ['(c00 + 1)::bigint', 'c00', false],
      ['c02::double precision', 'c02::double precision', true],
    ]);
    expect(describeKey(residual!)).toBe('c02 > c12 AND c00 = 1 AND c00 = c00 + c10');
    expect(split('l.id = r.id OR x = y').keys).toEqual([]);
  });

  it('ignores the padding of char keys', () => {
    const { keys, residual } = split('code = tag');
    expect(residual).toBeUndefined();
    expect(sameValue(compile(keys[0]!.left)([1, 'a  ']), compile(keys[0]!.right)([1, 'a    ']))).toBe(true);
  });
});

it('proves linearity only of c·x', () => {
  const linear = (text: string): boolean =>
    isLinearIn(checkExpression(text, [relation({ x: 'bigint' })], BIGINT));
  expect(['x', '-x', '2 * x', 'x + x', 'x * (1 + 2) - x', '0'].filter((text) => !linear(text))).toEqual([]);
  expect(['x + 1', 'x / 2', 'x % 2', 'x * x', 'abs(x)', '1', 'x * 0.5', '~x'].filter(linear)).toEqual([]);
});

describe('select lists over groups', () => {
  const keys = checkSelect('id % 10 AS id, lower("Full Name") AS who', [orders]);
  const check = (text: string) => checkAggregation(text, keys, orders);

  it('refers to a key by name or by expression, and shares repeated calls', () => {
    const { calls, outputs } = check(
      'id, id % 10 + 1, upper(lower("Full Name")), who, sum(id), sum(id) / count(*), *',
    );
    expect(calls.map(({ name }) => name)).toEqual(['sum', 'count']);
    expect(outputs.map(({ expr }) => compile(expr)([3, 'a', 26, 2]))).toEqual([
      3,
      4,
      'A',
      'a',
      26,
      13,
      3,
      'a',
    ]);
  });

  it.each([
    ['amount + count(*)', 'must be a grouping key', 'amount'],
    ['sum(amont)', 'did you mean amount?', 'amont'],
    ['max(count(*))', 'cannot be nested', 'count'],
    ['sum(id) OVER ()', 'window function', 'sum'],
    ['percentile_cont(amount) WITHIN GROUP (ORDER BY id)', 'depends on a column', 'percentile_cont'],
  ])('refuses %s', (text, message, stretch) => {
    expect(fault(text, check)).toEqual([expect.stringContaining(message), stretch]);
  });
});

it('has every function and aggregate on its reference page', () => {
  const page = readFileSync(new URL('../../../docs/expressions.md', import.meta.url), 'utf8').toLowerCase();
  const names = [...FUNCTION_NAMES, ...AGGREGATE_NAMES].map((name) => name.replace(/_unique|_strict/g, ''));
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

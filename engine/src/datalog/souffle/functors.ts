/** Soufflé's functors. A `number` and an `unsigned` have 32 bits and wrap around; division truncates. */
import {
  byName,
  called,
  EXTREMES,
  infix,
  LEAST_AND_GREATEST,
  mayDivideByZero,
  uniform,
  type Functor,
  type Reducer,
  type Type,
} from '../functors.js';

const INTEGRAL: readonly Type[] = ['number', 'unsigned'];
export const NUMERIC: readonly Type[] = [...INTEGRAL, 'float'];
const ANY: readonly Type[] = [...NUMERIC, 'symbol'];

/** Brings a `bigint` back into the type. */
function wrapped(type: Type, wide: string): string {
  return type === 'number' ? `int32(${wide})` : `(${wide}) & 4294967295`;
}

function ring(sign: string): Functor {
  return uniform(sign, 2, NUMERIC, ({ type }, a, b) => {
    if (type === 'float') return `${a} ${sign} ${b}`;
    // The product of two unsigned values may not fit a bigint. That of a signed and an unsigned one does.
    return wrapped(type, `${sign === '*' && type === 'unsigned' ? `int32(${a})` : a}::bigint ${sign} ${b}`);
  });
}

const POWER: Functor = {
  ...uniform('^', 2, NUMERIC, ({ type }, a, b) =>
    type === 'float' ? `${a} ^ ${b}` : wrapped(type, `trunc(${a} ^ ${b})::bigint`),
  ),
  mayFail: () => true,
};

/** A shift uses the low five bits of its count. */
function shift(name: string, sign: string, keepsSign: boolean): Functor {
  return uniform(name, 2, INTEGRAL, ({ type }, a, b) =>
    type === 'number' && keepsSign
      ? `${a} ${sign} (${b} & 31)`
      : wrapped(type, `(${a} & 4294967295) ${sign} (${b} & 31)::integer`),
  );
}

function logical(name: string, count: number, test: (a: string, b: string) => string): Functor {
  return uniform(
    name,
    count,
    INTEGRAL,
    ({ type }, a, b) => `(${test(a, b)})::integer${type === 'number' ? '' : '::bigint'}`,
  );
}

/** The infix operators, the loosest first. All group to the left. */
export const LEVELS: readonly ReadonlyMap<string, Functor>[] = [
  [logical('lor', 2, (a, b) => `${a} <> 0 OR ${b} <> 0`)],
  [logical('lxor', 2, (a, b) => `(${a} <> 0) <> (${b} <> 0)`)],
  [logical('land', 2, (a, b) => `${a} <> 0 AND ${b} <> 0`)],
  [uniform('bor', 2, INTEGRAL, infix('|'))],
  [uniform('bxor', 2, INTEGRAL, infix('#'))],
  [uniform('band', 2, INTEGRAL, infix('&'))],
  [shift('bshl', '<<', true), shift('bshr', '>>', true), shift('bshru', '>>', false)],
  [ring('+'), ring('-')],
  [
    ring('*'),
    { ...uniform('/', 2, NUMERIC, infix('/')), mayFail: mayDivideByZero },
    { ...uniform('%', 2, INTEGRAL, infix('%')), mayFail: mayDivideByZero },
  ],
].map(byName);

/** These bind tighter than any of the levels, and only the power tighter still. */
export const PREFIXES = byName([
  uniform('-', 1, ['number', 'float'], ({ type }, a) =>
    type === 'float' ? `-${a}` : `int32(-${a}::bigint)`,
  ),
  uniform('bnot', 1, INTEGRAL, ({ type }, a) => (type === 'number' ? `~${a}` : `${a} # 4294967295`)),
  logical('lnot', 1, (a) => `${a} = 0`),
]);

export const TIGHTEST = byName([POWER]);

function conversion(name: string, to: Type, write: (from: Type, a: string) => string): Functor {
  return {
    name,
    parameters: [ANY],
    result: [to],
    mayFail: () => to !== 'symbol',
    write: ({ type }, a) => (type === to ? a : write(type, a)),
  };
}

function toIntegral(name: string, to: Type): Functor {
  return conversion(name, to, (from, a) => wrapped(to, `${from === 'float' ? `trunc(${a})` : a}::bigint`));
}

const isCount = (text: string): boolean => /^\d{1,9}$/.test(text);

/** Counts from 0. A start outside the symbol gives the empty one, and a negative length the whole rest. */
function substring(text: string, start: string, length: string): string {
  const from = isCount(start) ? Number(start) + 1 : `${start} + 1`;
  const part = `substr(${text}, ${from}, ${length})`;
  if (isCount(start) && isCount(length)) return part;
  return `CASE WHEN ${start} < 0 THEN '' WHEN ${length} < 0 THEN substr(${text}, ${from}) ELSE ${part} END`;
}

export const FUNCTORS = byName<Functor>([
  ...LEAST_AND_GREATEST,
  { ...uniform('cat', 1, ['symbol'], infix('||')), arity: [1, Infinity] },
  { name: 'strlen', parameters: [['symbol']], result: ['number'], write: called('length') },
  {
    name: 'substr',
    parameters: [['symbol'], ['number'], ['number']],
    result: ['symbol'],
    write: (_, text, start, length) => substring(text, start, length),
  },
  toIntegral('to_number', 'number'),
  toIntegral('to_unsigned', 'unsigned'),
  conversion('to_float', 'float', (_, a) => `${a}::float8`),
  conversion('to_string', 'symbol', (from, a) => `${from === 'float' ? `round(${a}::numeric, 6)` : a}::text`),
]);

/** `as(x, T)` changes the declared type and nothing else. */
export function castTo(type: Type): Functor {
  return uniform('as', 1, [type], (_, a) => a);
}

/** From the first value up or down to the second, which is left out. */
export const RANGE: Functor = {
  ...uniform('range', 1, INTEGRAL, ({ type }, from, to, step) => {
    const cast = type === 'number' ? '' : '::bigint';
    const isLiteral =
      step === undefined ? isCount(from) && isCount(to) && Number(from) <= Number(to) : isCount(step);
    const sign = isLiteral
      ? '1'
      : `CASE WHEN ${step === undefined ? `${from} <= ${to}` : `${step} > 0`} THEN 1 ELSE -1 END`;
    return `generate_series(${from}${cast}, ${to} - ${sign}, ${step ?? sign})`;
  }),
  arity: [2, 3],
};

function textTest(name: string, test: (a: string, b: string) => string): Functor {
  return { ...uniform(name, 2, ['symbol'], (_, a, b) => test(a, b)), result: ['boolean'] };
}

export const CONSTRAINTS = byName([
  textTest('contains', (part, whole) => `strpos(${whole}, ${part}) > 0`),
  textTest('match', (pattern, text) =>
    /^'.*'$/s.test(pattern)
      ? `${text} ~ '^(?:${pattern.slice(1, -1)})$'`
      : `${text} ~ ('^(?:' || ${pattern} || ')$')`,
  ),
]);

export const REDUCERS = byName<Reducer>([
  ...EXTREMES,
  { name: 'count', parameters: [], result: ['number'], startsAtZero: true, write: () => 'count(*)::integer' },
  {
    ...uniform('sum', 1, NUMERIC, ({ type }, a) => {
      if (type === 'unsigned') return `(sum(${a}) % 4294967296)::bigint`;
      return type === 'number' ? `int32(sum(${a}))` : `sum(${a})`;
    }),
    startsAtZero: true,
  },
  { name: 'mean', parameters: [NUMERIC], result: ['float'], write: (_, a) => `avg(${a}::float8)` },
]);

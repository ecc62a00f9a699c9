/** Clojure's predicates, functions and aggregates. A `long` has 64 bits, and overflow is an error. */
import {
  byName,
  called,
  COMPARISONS,
  EXTREMES,
  infix,
  LEAST_AND_GREATEST,
  mayDivideByZero,
  NOT,
  TYPES,
  uniform,
  type Functor,
  type Reducer,
  type Type,
} from '../functors.js';

const NUMERIC: readonly Type[] = ['long', 'double'];
const wide = (type: Type, a: string): string =>
  type === 'long' && /^[\d()-]+$/.test(a) ? `${a}::bigint` : a;

function arithmetic(sign: string): Functor {
  const write: Functor['write'] = ({ type }, a, ...rest) =>
    rest.length === 0 && sign === '-' ? `-${wide(type, a)}` : [wide(type, a), ...rest].join(` ${sign} `);
  return { ...uniform(sign, 1, NUMERIC, write), arity: [1, Infinity] };
}

function division(name: string, write: (a: string, b: string) => string): Functor {
  return {
    ...uniform(name, 2, ['long'], ({ type }, a, b) => write(wide(type, a), b)),
    mayFail: mayDivideByZero,
  };
}

function predicate(
  name: string,
  count: number,
  generic: readonly Type[],
  test: (a: string, b: string) => string,
): Functor {
  return { ...uniform(name, count, generic, (_, a, b) => test(a, b)), result: ['boolean'] };
}

/** `(< a b c)` compares each with the next. */
function chained(comparison: Functor): Functor {
  const write: Functor['write'] = (types, ...args) =>
    args
      .slice(1)
      .map((arg, i) => comparison.write(types, args[i]!, arg))
      .join(' AND ');
  return comparison.name.endsWith('=') && !/[<>]/.test(comparison.name)
    ? comparison
    : { ...comparison, arity: [2, Infinity], write };
}

const [EQUAL, UNEQUAL] = COMPARISONS as [Functor, Functor];

export const FUNCTORS: ReadonlyMap<string, Functor> = new Map([
  ['==', EQUAL],
  ['not=', UNEQUAL],
  ...byName<Functor>([
    ...COMPARISONS.map(chained),
    ...LEAST_AND_GREATEST,
    NOT,
    ...['+', '-', '*'].map(arithmetic),
    {
      name: '/',
      parameters: [NUMERIC, NUMERIC],
      result: ['double'],
      mayFail: mayDivideByZero,
      write: (_, a, b) => `${a}::float8 / ${b}`,
    },
    division('quot', (a, b) => `${a} / ${b}`),
    division('rem', (a, b) => `${a} % ${b}`),
    division('mod', (a, b) => `(${a} % ${b} + ${b}) % ${b}`),
    uniform('inc', 1, NUMERIC, ({ type }, a) => `${wide(type, a)} + 1`),
    uniform('dec', 1, NUMERIC, ({ type }, a) => `${wide(type, a)} - 1`),
    uniform('abs', 1, NUMERIC, called('abs')),
    ...['identity', 'ground'].map((name) => uniform(name, 1, TYPES, infix(''))),
    predicate('zero?', 1, NUMERIC, (a) => `${a} = 0`),
    predicate('pos?', 1, NUMERIC, (a) => `${a} > 0`),
    predicate('neg?', 1, NUMERIC, (a) => `${a} < 0`),
    predicate('even?', 1, ['long'], (a) => `${a} % 2 = 0`),
    predicate('odd?', 1, ['long'], (a) => `${a} % 2 <> 0`),
    predicate('starts-with?', 2, ['string'], (a, b) => `starts_with(${a}, ${b})`),
    predicate('ends-with?', 2, ['string'], (a, b) => `right(${a}, length(${b})) = ${b}`),
    predicate('includes?', 2, ['string'], (a, b) => `strpos(${a}, ${b}) > 0`),
    uniform('upper-case', 1, ['string'], called('upper')),
    uniform('lower-case', 1, ['string'], called('lower')),
    { name: 'count', parameters: [['string']], result: ['long'], write: (_, a) => `length(${a})::bigint` },
    {
      name: 'str',
      parameters: [TYPES.filter((type) => type !== 'mixed')],
      result: ['string'],
      arity: [1, Infinity],
      write: (_, ...args) => args.map((a) => `${a}::text`).join(' || '),
    },
  ]),
]);

/** A value as one of a column that holds more kinds. */
export const WIDEN: Functor = {
  name: 'widen',
  parameters: [TYPES],
  result: TYPES,
  write({ type, result }, a) {
    if (type === result) return a;
    return result === 'double' ? `${a}::float8` : type === 'string' ? `to_json(${a})::text` : `${a}::text`;
  },
};

export const REDUCERS = byName<Reducer>([
  ...EXTREMES,
  { name: 'count', parameters: [TYPES], result: ['long'], write: () => 'count(*)' },
  { name: 'count-distinct', parameters: [TYPES], result: ['long'], write: (_, a) => `count(DISTINCT ${a})` },
  uniform('sum', 1, NUMERIC, ({ type }, a) => `sum(${a})${type === 'long' ? '::bigint' : ''}`),
  { name: 'avg', parameters: [NUMERIC], result: ['double'], write: (_, a) => `avg(${a}::float8)` },
]);

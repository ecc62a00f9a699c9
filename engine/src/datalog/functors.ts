/** The types of values, and what can be computed from them. Each functor says how it is written in PostgreSQL. */
import type { Span } from '../algebra/errors.js';
import type { Call, Term, Test } from './rules.js';

/** Soufflé's four, then EDN's. A `mixed` column holds values of several kinds, each in EDN's notation. */
export const SQL_TYPES = {
  number: 'integer',
  unsigned: 'bigint',
  float: 'double precision',
  symbol: 'text',
  long: 'bigint',
  double: 'double precision',
  string: 'text',
  keyword: 'text',
  boolean: 'boolean',
  mixed: 'text',
} as const;

export type Type = keyof typeof SQL_TYPES;

export const TYPES = Object.keys(SQL_TYPES) as Type[];

export interface Functor {
  readonly name: string;
  /** The types that each argument may have. All that say `T` have one and the same type, among `generic`. */
  readonly parameters: readonly (readonly Type[] | 'T')[];
  readonly result: readonly Type[] | 'T';
  readonly generic?: readonly Type[];
  /** How many arguments it takes, if not one for each parameter. The last parameter stands for any further ones. */
  readonly arity?: readonly [least: number, most: number];
  /** Whether some values of the arguments are an error, so that the rest of the body must be tested first. */
  mayFail?(args: readonly Term[]): boolean;
  /** `type` is that of the first argument. Each argument comes in parentheses if it needs them. */
  write(types: { readonly type: Type; readonly result: Type }, ...args: string[]): string;
}

export interface Reducer extends Functor {
  /** Over no solutions it is 0. Any other has no value then, and the rule does not fire. */
  readonly startsAtZero?: boolean;
  /** It picks one of the values, so repeats do not matter. */
  readonly picks?: boolean;
}

export function infix(sign: string): Functor['write'] {
  return (_, ...args) => args.join(` ${sign} `);
}

export function called(name: string): Functor['write'] {
  return (_, ...args) => `${name}(${args.join(', ')})`;
}

/** Of arguments that all have one type, which is also the result's. */
export function uniform(
  name: string,
  count: number,
  generic: readonly Type[],
  write: Functor['write'],
): Functor {
  return { name, parameters: Array.from({ length: count }, () => 'T'), result: 'T', generic, write };
}

export function mayDivideByZero([, ...divisors]: readonly Term[]): boolean {
  return divisors.some((divisor) => divisor.kind !== 'constant' || divisor.value === 0);
}

const ORDERED = TYPES.filter((type) => type !== 'mixed');

function comparison(name: string, generic: readonly Type[], sign = name): Functor {
  return { ...uniform(name, 2, generic, infix(sign)), result: ['boolean'] };
}

export const EQUALS = comparison('=', TYPES);

export const COMPARISONS: readonly Functor[] = [
  EQUALS,
  comparison('!=', TYPES, '<>'),
  ...['<', '<=', '>', '>='].map((name) => comparison(name, ORDERED)),
];

export const NOT = uniform('not', 1, ['boolean'], (_, a) => `NOT ${a}`);
export const AND: Functor = { ...uniform('and', 1, ['boolean'], infix('AND')), arity: [1, Infinity] };
export const OR: Functor = { ...AND, name: 'or', write: infix('OR') };

export const EXTREMES: readonly Reducer[] = ['min', 'max'].map((name) => ({
  ...uniform(name, 1, ORDERED, called(name)),
  picks: true,
}));

export const LEAST_AND_GREATEST: readonly Functor[] = Object.entries({ min: 'least', max: 'greatest' }).map(
  ([name, sql]) => ({ ...uniform(name, 1, ORDERED, called(sql)), arity: [2, Infinity] }),
);

export function byName<F extends Functor>(functors: readonly F[]): ReadonlyMap<string, F> {
  return new Map(functors.map((functor) => [functor.name, functor]));
}

export function parameterAt({ parameters }: Functor, position: number): Functor['result'] {
  return parameters[Math.min(position, parameters.length - 1)]!;
}

export function callOf(functor: Functor, args: readonly Term[], span: Span): Call {
  return { kind: 'call', functor, args, span };
}

export function equality(left: Term, right: Term): Test {
  return { kind: 'test', condition: callOf(EQUALS, [left, right], right.span) };
}

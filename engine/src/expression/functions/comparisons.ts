/** Comparisons, and the tests for NULL and truth. */
import { timestampAt } from '../../algebra/sql/calendar.js';
import { trimPadding } from '../../algebra/sql/modifiers.js';
import { compareText, compareValues, sameValue, type Value } from '../../algebra/value.js';
import { lenient, strict, type Routine } from '../signature.js';

type Test<T> = (a: T, b: T) => boolean;
type Ordering<T> = Record<'=' | '<>' | '<' | '<=' | '>' | '>=', Test<T>>;

/** For the types that JavaScript's own operators order correctly. */
const NATIVE: Ordering<number> = {
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** NaN equals itself and is greater than every number. */
const FLOATING: Ordering<number> = {
  '=': (a, b) => a === b || (a !== a && b !== b),
  '<>': (a, b) => a !== b && (a === a || b === b),
  '<': (a, b) => a < b || (b !== b && a === a),
  '<=': (a, b) => a <= b || b !== b,
  '>': (a, b) => a > b || (a !== a && b === b),
  '>=': (a, b) => a >= b || a !== a,
};

function orderedBy<T>(compare: (a: T, b: T) => number, equal: Test<T>): Ordering<T> {
  return {
    '=': equal,
    '<>': (a, b) => !equal(a, b),
    '<': (a, b) => compare(a, b) < 0,
    '<=': (a, b) => compare(a, b) <= 0,
    '>': (a, b) => compare(a, b) > 0,
    '>=': (a, b) => compare(a, b) >= 0,
  };
}

/** Every comparison between any two types of a family, which share one representation. */
function comparisons<T extends Value>(family: readonly string[], ordering: Ordering<T>): Routine[] {
  const equal = ordering['='];
  const same = (a: T | null, b: T | null): boolean => (a === null || b === null ? a === b : equal(a, b));
  return family.flatMap((left) =>
    family.flatMap((right) => [
      ...Object.entries(ordering).map(([name, test]) =>
        strict(`${name}(${left}, ${right}) -> boolean`, test),
      ),
      lenient(`IS NOT DISTINCT FROM(${left}, ${right}) -> boolean`, same),
      lenient(`IS DISTINCT FROM(${left}, ${right}) -> boolean`, (a: T, b: T) => !same(a, b)),
      lenient(`NULLIF(${left}, ${right}) -> ${left}`, (a: T, b: T) => (same(a, b) ? null : a)),
    ]),
  );
}

export function comparePadded(a: Value, b: Value): number {
  return compareText(trimPadding(a as string), trimPadding(b as string));
}

export const COMPARISONS: readonly Routine[] = [
  ...comparisons(['smallint', 'integer', 'bigint'], NATIVE),
  ...comparisons(['real', 'float8'], FLOATING),
  ...comparisons(['timestamp', 'timestamptz'], NATIVE),
  ...comparisons(['date'], NATIVE),
  ...comparisons(['boolean'], NATIVE),
  ...comparisons(
    ['text'],
    orderedBy(compareText, (a, b) => a === b),
  ),
  ...comparisons(
    ['bpchar'],
    orderedBy(comparePadded, (a, b) => comparePadded(a, b) === 0),
  ),
  ...['numeric', 'interval', 'jsonb', 'anyarray'].flatMap((type) =>
    comparisons([type], orderedBy(compareValues, sameValue)),
  ),

  ...['timestamp', 'timestamptz'].map((type) =>
    lenient(`NULLIF(date, ${type}) -> date`, (date: number | null, moment: Value) =>
      date !== null && timestampAt(date) === moment ? null : date,
    ),
  ),

  strict('NOT(boolean) -> boolean', (value: boolean) => !value),
  lenient('IS NULL(any) -> boolean', (value: Value) => value === null),
  lenient('IS NOT NULL(any) -> boolean', (value: Value) => value !== null),
  lenient('IS TRUE(boolean) -> boolean', (value: Value) => value === true),
  lenient('IS NOT TRUE(boolean) -> boolean', (value: Value) => value !== true),
  lenient('IS FALSE(boolean) -> boolean', (value: Value) => value === false),
  lenient('IS NOT FALSE(boolean) -> boolean', (value: Value) => value !== false),
  lenient(
    'num_nulls(any...) -> integer',
    (...values: Value[]) => values.filter((value) => value === null).length,
  ),
  lenient(
    'num_nonnulls(any...) -> integer',
    (...values: Value[]) => values.filter((value) => value !== null).length,
  ),
];

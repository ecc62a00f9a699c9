/** Checks that PostgreSQL makes while it runs a query. A compiled query makes them in an expression. */
import { DataError } from '../../algebra/errors.js';
import type { Value } from '../../algebra/value.js';
import { lenient, strict, type Routine } from '../signature.js';

export const GUARDS: readonly Routine[] = [
  lenient('only_row(anyelement, bigint) -> anyelement', (value: Value, rows: number | null) => {
    if ((rows ?? 0) <= 1) return value;
    throw new DataError('more than one row returned by a subquery used as an expression');
  }),
  ...['limit', 'offset'].map((clause) =>
    strict(`checked_${clause}(bigint) -> bigint`, (count: number | bigint) => {
      if (count >= 0) return count;
      throw new DataError(`${clause.toUpperCase()} must not be negative`);
    }),
  ),
];

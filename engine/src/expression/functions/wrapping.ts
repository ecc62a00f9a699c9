/** Arithmetic that wraps around, as Soufflé's does. PostgreSQL's own overflows with an error. */
import type { Int64 } from '../../algebra/sql/numbers.js';
import { strict, type Routine } from '../signature.js';

export const WRAPPING: readonly Routine[] = [
  /** The low 32 bits, in two's complement. */
  strict('int32(bigint) -> integer', (n: Int64) =>
    typeof n === 'number' ? n | 0 : Number(BigInt.asIntN(32, n)),
  ),
];

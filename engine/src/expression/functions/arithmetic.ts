/** The arithmetic and bitwise operators. Nothing wraps around: a result that does not fit its type is an error. */
import { magnitude } from '../../algebra/sql/decimal.js';
import type { Decimal } from '../../algebra/sql/index.js';
import {
  divisionByZero,
  narrow,
  outOfRange,
  toInteger,
  type Int64,
  type IntegerName,
} from '../../algebra/sql/numbers.js';
import { strict, type Routine } from '../signature.js';

/** Doubles hold every sum of 32-bit integers exactly, and every product that fits. `| 0` also turns −0 into 0. */
function narrowIntegers(type: 'smallint' | 'integer', limit: number): Routine[] {
  const fit = (result: number): Int64 =>
    result >= -limit && result < limit ? result | 0 : toInteger(result, type);
  const binary = `(${type}, ${type}) -> ${type}`;
  return [
    strict(`+${binary}`, (a: number, b: number) => fit(a + b)),
    strict(`-${binary}`, (a: number, b: number) => fit(a - b)),
    strict(`*${binary}`, (a: number, b: number) => fit(a * b)),
    strict(`/${binary}`, (a: number, b: number) => (b === 0 ? divisionByZero() : fit(Math.trunc(a / b)))),
    ...['%', 'mod'].map((name) =>
      strict(name + binary, (a: number, b: number) => (b === 0 ? divisionByZero() : (a % b) | 0)),
    ),
  ];
}

/** Computes in doubles while they are exact, and in bigints beyond. */
function wide(
  fast: (a: number, b: number) => number,
  exact: (a: bigint, b: bigint) => bigint,
): (a: Int64, b: Int64) => Int64 {
  return (a, b) => {
    const result = typeof a === 'number' && typeof b === 'number' ? fast(a, b) : NaN;
    return Number.isSafeInteger(result) ? result + 0 : toInteger(exact(BigInt(a), BigInt(b)), 'bigint');
  };
}

const WIDE_INTEGERS = [
  strict(
    '+(bigint, bigint) -> bigint',
    wide(
      (a, b) => a + b,
      (a, b) => a + b,
    ),
  ),
  strict(
    '-(bigint, bigint) -> bigint',
    wide(
      (a, b) => a - b,
      (a, b) => a - b,
    ),
  ),
  strict(
    '*(bigint, bigint) -> bigint',
    wide(
      (a, b) => a * b,
      (a, b) => a * b,
    ),
  ),
  strict(
    '/(bigint, bigint) -> bigint',
    wide(
      (a, b) => (a - (a % b)) / b,
      (a, b) => a / (b || divisionByZero()),
    ),
  ),
  ...['%', 'mod'].map((name) =>
    strict(
      `${name}(bigint, bigint) -> bigint`,
      wide(
        (a, b) => a % b,
        (a, b) => a % (b || divisionByZero()),
      ),
    ),
  ),
];

function signsAndBits(type: IntegerName, bits: number): Routine[] {
  const bitwise = (name: string, right: string, combine: (a: bigint, b: bigint) => bigint): Routine =>
    strict(`${name}(${type}, ${right}) -> ${type}`, (a: Int64, b: Int64) =>
      narrow(BigInt.asIntN(bits, combine(BigInt(a), BigInt(b)))),
    );
  // Like the processor, a shift uses only the low bits of its count.
  const countMask = BigInt(Math.max(bits, 32) - 1);
  return [
    strict(`+(${type}) -> ${type}`, (a: Int64) => a),
    strict(`-(${type}) -> ${type}`, (a: Int64) => toInteger(-a, type)),
    ...['abs', '@'].map((name) =>
      strict(`${name}(${type}) -> ${type}`, (a: Int64) =>
        toInteger(typeof a === 'number' ? Math.abs(a) : magnitude(a), type),
      ),
    ),
    strict(`~(${type}) -> ${type}`, (a: Int64) => narrow(~BigInt(a))),
    bitwise('&', type, (a, b) => a & b),
    bitwise('|', type, (a, b) => a | b),
    bitwise('#', type, (a, b) => a ^ b),
    bitwise('<<', 'integer', (a, b) => a << (b & countMask)),
    bitwise('>>', 'integer', (a, b) => a >> (b & countMask)),
  ];
}

/** Finite operands may not give an infinity, nor a product or quotient of non-zero ones a zero. */
function floats(left: string, right: string): Routine[] {
  const isReal = left === 'real' && right === 'real';
  const binary = `(${left}, ${right}) -> ${isReal ? 'real' : 'float8'}`;
  const fit = (exact: number, a: number, b: number, mayBeZero: boolean): number => {
    const result = isReal ? Math.fround(exact) : exact;
    if (result === 0) return mayBeZero ? result : outOfRange('underflow');
    return Math.abs(result) === Infinity && Number.isFinite(a) && Number.isFinite(b)
      ? outOfRange('overflow')
      : result;
  };
  return [
    strict(`+${binary}`, (a: number, b: number) => fit(a + b, a, b, true)),
    strict(`-${binary}`, (a: number, b: number) => fit(a - b, a, b, true)),
    strict(`*${binary}`, (a: number, b: number) => fit(a * b, a, b, a === 0 || b === 0)),
    strict(`/${binary}`, (a: number, b: number) =>
      b === 0 && a === a ? divisionByZero() : fit(a / b, a, b, a === 0 || !Number.isFinite(b)),
    ),
  ];
}

const FLOAT_TYPES = ['real', 'float8'];

export const ARITHMETIC: readonly Routine[] = [
  ...narrowIntegers('smallint', 2 ** 15),
  ...narrowIntegers('integer', 2 ** 31),
  ...WIDE_INTEGERS,
  ...signsAndBits('smallint', 16),
  ...signsAndBits('integer', 32),
  ...signsAndBits('bigint', 64),

  ...FLOAT_TYPES.flatMap((type) => [
    ...FLOAT_TYPES.flatMap((other) => floats(type, other)),
    strict(`+(${type}) -> ${type}`, (a: number) => a),
    strict(`-(${type}) -> ${type}`, (a: number) => -a),
    ...['abs', '@'].map((name) => strict(`${name}(${type}) -> ${type}`, Math.abs)),
  ]),

  strict('+(numeric, numeric) -> numeric', (a: Decimal, b: Decimal) => a.plus(b)),
  strict('-(numeric, numeric) -> numeric', (a: Decimal, b: Decimal) => a.minus(b)),
  strict('*(numeric, numeric) -> numeric', (a: Decimal, b: Decimal) => a.times(b)),
  strict('/(numeric, numeric) -> numeric', (a: Decimal, b: Decimal) => a.dividedBy(b)),
  ...['%', 'mod'].map((name) =>
    strict(`${name}(numeric, numeric) -> numeric`, (a: Decimal, b: Decimal) => a.modulo(b)),
  ),
  strict('+(numeric) -> numeric', (a: Decimal) => a),
  strict('-(numeric) -> numeric', (a: Decimal) => a.negate()),
  ...['abs', '@'].map((name) => strict(`${name}(numeric) -> numeric`, (a: Decimal) => a.abs())),
];

/** Mathematical functions. */
import { DataError } from '../../algebra/errors.js';
import { Decimal, magnitude, numericOverflow } from '../../algebra/sql/decimal.js';
import { outOfRange, roundHalfEven, toInteger, type Int64 } from '../../algebra/sql/numbers.js';
import { strict, type Routine } from '../signature.js';
import {
  exp,
  ln,
  log,
  power,
  requireLogArgument,
  requirePowerArguments,
  requireRootArgument,
  sqrt,
} from './decimal-maths.js';

type Unary = (x: number) => number;

/** A function that is finite wherever its argument is, and zero only at `root`. */
function bounded(f: Unary, root: number): Unary {
  return (x) => {
    const y = f(x);
    if (Math.abs(y) === Infinity && Number.isFinite(x)) outOfRange('overflow');
    return y === 0 && x !== root ? outOfRange('underflow') : y;
  };
}

/** A function with a limited domain, outside which JavaScript gives NaN. */
function partial(f: Unary): Unary {
  return (x) => {
    const y = f(x);
    if (Number.isNaN(y) && !Number.isNaN(x)) throw new DataError('input is out of range');
    return y;
  };
}

function guarded(require: (sign: number) => void, f: Unary): Unary {
  return (x) => {
    require(x);
    return f(x);
  };
}

const DEGREE = Math.PI / 180;

const OF_DOUBLES: Record<string, Unary> = {
  ceil: Math.ceil,
  ceiling: Math.ceil,
  floor: Math.floor,
  round: roundHalfEven,
  trunc: Math.trunc,
  sign: (x) => Math.sign(x) || 0,
  sqrt: guarded(requireRootArgument, Math.sqrt),
  '|/': guarded(requireRootArgument, Math.sqrt),
  cbrt: Math.cbrt,
  '||/': Math.cbrt,
  exp: bounded(Math.exp, -Infinity),
  ln: guarded(requireLogArgument, Math.log),
  log: guarded(requireLogArgument, Math.log10),
  log10: guarded(requireLogArgument, Math.log10),
  degrees: bounded((x) => x / DEGREE, 0),
  radians: bounded((x) => x * DEGREE, 0),
  sin: partial(Math.sin),
  cos: partial(Math.cos),
  tan: partial(Math.tan),
  cot: partial((x) => 1 / Math.tan(x)),
  asin: partial(Math.asin),
  acos: partial(Math.acos),
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: partial(Math.acosh),
  atanh: partial(Math.atanh),
};

const TEN = Decimal.of(10);

const OF_NUMERICS: Record<string, (x: Decimal) => Decimal> = {
  ceil: (x) => x.round(0, 'ceiling'),
  ceiling: (x) => x.round(0, 'ceiling'),
  floor: (x) => x.round(0, 'floor'),
  round: (x) => x.round(0),
  trunc: (x) => x.round(0, 'zero'),
  sign: (x) => Decimal.of(x.sign),
  trim_scale: (x) => x.trim(),
  sqrt,
  exp,
  ln,
  log: (x) => log(TEN, x),
  log10: (x) => log(TEN, x),
};

function doublePower(base: number, exponent: number): number {
  // C, unlike JavaScript, gives 1 for 1^NaN and (±1)^∞.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (!Number.isNaN(exponent))
    requirePowerArguments(Math.sign(base), Math.sign(exponent), Math.floor(exponent) === exponent);
  // JavaScript's `**` misses some exact powers of ten.
  const result = base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
  if (!Number.isFinite(base) || !Number.isFinite(exponent)) return result;
  if (!Number.isFinite(result)) outOfRange('overflow');
  return result === 0 && base !== 0 ? outOfRange('underflow') : result;
}

function gcd(first: Int64, second: Int64): bigint {
  let [a, b] = [BigInt(first), BigInt(second)];
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

function lcm(a: Int64, b: Int64): bigint {
  return magnitude(BigInt(a) * BigInt(b)) / (gcd(a, b) || 1n);
}

function factorial(n: Int64): Decimal {
  if (n < 0) throw new DataError('factorial of a negative number is undefined');
  if (n > 32177) numericOverflow();
  let product = 1n;
  for (let factor = 2n; factor <= n; factor++) product *= factor;
  return Decimal.of(product);
}

/** `bucket` gives ⌊count · (x − from) / (to − from)⌋, which is then kept within 0 and count + 1. */
function widthBucket(count: number, sameBounds: boolean, bucket: () => number): Int64 {
  if (count <= 0) throw new DataError('count must be greater than zero');
  if (sameBounds) throw new DataError('lower bound cannot equal upper bound');
  return toInteger(Math.min(Math.max(bucket() + 1, 0), count + 1), 'integer');
}

export const MATHS: readonly Routine[] = [
  ...Object.entries(OF_DOUBLES).map(([name, f]) => strict(`${name}(float8) -> float8`, f)),
  ...Object.entries(OF_NUMERICS).map(([name, f]) => strict(`${name}(numeric) -> numeric`, f)),
  ...['^', 'power', 'pow'].flatMap((name) => [
    strict(`${name}(float8, float8) -> float8`, doublePower),
    strict(`${name}(numeric, numeric) -> numeric`, power),
  ]),
  strict('pi() -> float8', () => Math.PI),
  strict('atan2(float8, float8) -> float8', Math.atan2),
  strict('log(numeric, numeric) -> numeric', log),
  strict('round(numeric, integer) -> numeric', (x: Decimal, decimals: number) => x.round(decimals)),
  strict('trunc(numeric, integer) -> numeric', (x: Decimal, decimals: number) => x.round(decimals, 'zero')),
  strict('div(numeric, numeric) -> numeric', (a: Decimal, b: Decimal) => a.dividedBy(b, 0, 'zero')),
  strict('scale(numeric) -> integer', (x: Decimal) => x.scale),
  strict('min_scale(numeric) -> integer', (x: Decimal) => x.trim().scale),
  strict('factorial(bigint) -> numeric', factorial),
  ...Object.entries({ gcd, lcm }).flatMap(([name, f]) => [
    ...(['integer', 'bigint'] as const).map((type) =>
      strict(`${name}(${type}, ${type}) -> ${type}`, (a: Int64, b: Int64) => toInteger(f(a, b), type)),
    ),
    strict(`${name}(numeric, numeric) -> numeric`, (a: Decimal, b: Decimal) => {
      const scale = Math.max(a.scale, b.scale);
      return new Decimal(f(a.unitsAt(scale), b.unitsAt(scale)), scale);
    }),
  ]),
  strict(
    'width_bucket(numeric, numeric, numeric, integer) -> integer',
    (x: Decimal, from: Decimal, to: Decimal, count: number) =>
      widthBucket(count, from.compare(to) === 0, () =>
        x.minus(from).times(Decimal.of(count)).dividedBy(to.minus(from), 0, 'floor').toNumber(),
      ),
  ),
  strict(
    'width_bucket(float8, float8, float8, integer) -> integer',
    (x: number, from: number, to: number, count: number) =>
      widthBucket(count, from === to, () => {
        if (!Number.isFinite(from) || !Number.isFinite(to))
          throw new DataError('lower and upper bounds must be finite');
        const value = Number.isNaN(x) ? Infinity : x;
        if (from < to ? value >= to : value <= to) return count;
        // Rounding must not carry a value that is inside the range beyond it.
        return Math.min(Math.floor(count * ((value - from) / (to - from))), count - 1);
      }),
  ),
];

/**
 * Roots, logarithms and powers of numerics. Each result is computed with spare digits and then rounded to the
 * scale that PostgreSQL picks: 16 significant digits, and no fewer decimals than an argument has.
 */
import { DataError } from '../../algebra/errors.js';
import { Decimal, magnitude, numericOverflow, powerOfTen } from '../../algebra/sql/decimal.js';

const SPARE_DIGITS = 20;
const ONE = Decimal.of(1);

function scaleFor(resultExponent: number, ...args: Decimal[]): number {
  return Math.min(Math.max(16 - Math.trunc(resultExponent), 0, ...args.map((arg) => arg.scale)), 1000);
}

/** ⌊√n⌋ by Newton's method, from above. */
function integerRoot(n: bigint): bigint {
  if (n < 2n) return n;
  let root = 1n << BigInt(n.toString(16).length * 2);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return root;
}

export function requireRootArgument(sign: number): void {
  if (sign < 0) throw new DataError('cannot take square root of a negative number');
}

export function requireLogArgument(sign: number): void {
  if (sign <= 0) throw new DataError(`cannot take logarithm of ${sign < 0 ? 'a negative number' : 'zero'}`);
}

export function requirePowerArguments(baseSign: number, exponentSign: number, wholeExponent: boolean): void {
  if (baseSign === 0 && exponentSign < 0) throw new DataError('zero raised to a negative power is undefined');
  if (baseSign < 0 && !wholeExponent) {
    throw new DataError('a negative number raised to a non-integer power yields a complex result');
  }
}

export function sqrt(x: Decimal, scale = scaleFor(2 * x.leadingGroup().weight + 1, x)): Decimal {
  requireRootArgument(x.sign);
  return new Decimal(integerRoot(x.round(2 * scale + 2, 'zero').units), scale + 1).round(scale);
}

/** log₁₀ |x| as a double, even where x itself is beyond the range of doubles. */
function roughLog10(x: Decimal): number {
  const digits = String(magnitude(x.units));
  return Math.log10(Number(`${digits[0]}.${digits.slice(1, 18)}`)) + x.exponent();
}

/** The decimal exponent of ln x. */
function lnExponent(x: Decimal): number {
  const offset = x.minus(ONE);
  if (offset.abs().compare(new Decimal(1n, 1)) <= 0) return offset.sign === 0 ? 0 : offset.exponent();
  return Math.trunc(Math.log10(Math.abs(roughLog10(x) * Math.LN10)));
}

/** ln x = 2 artanh((x − 1)/(x + 1)), in fixed point; it converges quickly for 0.1 ≤ x ≤ 10. */
function lnSeries(x: bigint, one: bigint): bigint {
  const ratio = ((x - one) * one) / (x + one);
  const square = (ratio * ratio) / one;
  let sum = 0n;
  for (let term = ratio, n = 1n; term !== 0n; term = (term * square) / one, n += 2n) sum += term / n;
  return 2n * sum;
}

function lnTo(x: Decimal, decimals: number): Decimal {
  const scale = decimals + SPARE_DIGITS;
  const one = powerOfTen(scale);
  const exponent = Math.round(roughLog10(x));
  const mantissa = new Decimal(x.units, x.scale + exponent).round(scale).units;
  const ln10 = exponent === 0 ? 0n : lnSeries(10n * one, one);
  return new Decimal(lnSeries(mantissa, one) + BigInt(exponent) * ln10, scale);
}

/** eˣ = (e^(x/2ᵏ))^(2ᵏ), with k chosen so that the Taylor series converges quickly. */
function expTo(x: Decimal, decimals: number): Decimal {
  const size = x.toNumber();
  if (size >= 6000) numericOverflow();
  if (size <= -6000) return new Decimal(0n, decimals);
  const halvings = Math.max(Math.ceil(Math.log2(Math.abs(size))), 0) + 4;
  const scale = decimals + SPARE_DIGITS + Math.max(Math.ceil(size * Math.LOG10E), 0);
  const one = powerOfTen(scale);
  const reduced = x.round(scale).units / (1n << BigInt(halvings));
  let sum = 0n;
  for (let term = one, n = 1n; term !== 0n; term = (term * reduced) / (one * n++)) sum += term;
  for (let i = 0; i < halvings; i++) sum = (sum * sum) / one;
  return new Decimal(sum, scale).round(decimals);
}

export function exp(x: Decimal): Decimal {
  return expTo(x, scaleFor(x.toNumber() * Math.LOG10E, x));
}

export function ln(x: Decimal): Decimal {
  requireLogArgument(x.sign);
  const scale = scaleFor(lnExponent(x), x);
  return lnTo(x, scale).round(scale);
}

export function log(base: Decimal, x: Decimal): Decimal {
  requireLogArgument(base.sign);
  requireLogArgument(x.sign);
  const scale = scaleFor(lnExponent(x) - lnExponent(base), base, x);
  const working = scale + 2 * Math.abs(lnExponent(base));
  return lnTo(x, working).dividedBy(lnTo(base, working), scale);
}

/** A whole power is multiplied out exactly while the product has no more digits than this. */
const MAX_EXACT_DIGITS = 200_000;

export function power(base: Decimal, exponent: Decimal): Decimal {
  const whole = exponent.trim().scale === 0 ? exponent.trim().units : undefined;
  requirePowerArguments(base.sign, exponent.sign, whole !== undefined);
  if (base.sign === 0 && whole === undefined) return new Decimal(0n, 16);
  const resultExponent = base.sign === 0 ? 0 : roughLog10(base) * exponent.toNumber() || 0;
  if (resultExponent > 131072) numericOverflow();
  const scale = scaleFor(resultExponent, base, exponent);
  if (resultExponent < -1001) return new Decimal(0n, scale);
  if (base.sign === 0) return Decimal.of(whole === 0n ? 1 : 0).round(scale);
  const { units, scale: decimals } = base.trim();
  const factors = Math.abs(Number(whole));
  if (whole !== undefined && factors * Math.max(String(units).length, decimals) <= MAX_EXACT_DIGITS) {
    const product = new Decimal(units ** magnitude(whole), decimals * factors);
    return whole < 0n ? ONE.dividedBy(product, scale) : product.dividedBy(ONE, scale);
  }
  if (resultExponent > 2606 || exponent.exponent() > 2606) {
    if (whole === undefined) numericOverflow();
    throw new DataError('a power with so many digits is not supported');
  }
  const working = scale + Math.max(Math.ceil(resultExponent), 0) + Math.max(exponent.exponent(), 0);
  const result = expTo(lnTo(base.abs(), working).times(exponent), scale);
  return base.sign < 0 && whole! % 2n !== 0n ? result.negate() : result;
}

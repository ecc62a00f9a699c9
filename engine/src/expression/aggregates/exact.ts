/** Sums that never round, and so can be undone. */
import { Decimal, magnitude } from '../../algebra/sql/decimal.js';
import { narrow, outOfRange, type Int64 } from '../../algebra/sql/numbers.js';

/** Stays in a double while that is exact, and spills into a bigint. */
export class IntegerSum {
  private small = 0;
  private large = 0n;

  add(value: Int64, weight: number): void {
    const term = typeof value === 'number' ? value * weight : NaN;
    if (Number.isSafeInteger(term) && Number.isSafeInteger(this.small + term)) this.small += term;
    else this.large += BigInt(value) * BigInt(weight);
  }

  get value(): Int64 {
    return this.large === 0n ? this.small : narrow(this.large + BigInt(this.small));
  }
}

/** Has the largest scale among the values that are present, as if they had been summed afresh. */
export class DecimalSum {
  private total = Decimal.of(0);
  private readonly weightByScale = new Map<number, number>();

  add(value: Decimal, weight: number): void {
    this.total = this.total.plus(
      weight === 1 ? value : new Decimal(value.units * BigInt(weight), value.scale),
    );
    const sum = (this.weightByScale.get(value.scale) ?? 0) + weight;
    if (sum === 0) this.weightByScale.delete(value.scale);
    else this.weightByScale.set(value.scale, sum);
  }

  get value(): Decimal {
    // A scale can have negative weight for good: 1.0 may be inserted and then deleted as 1.00.
    let scale = 0;
    for (const [present, weight] of this.weightByScale) if (weight > 0) scale = Math.max(scale, present);
    return this.total.trim(scale);
  }
}

const bits = new DataView(new ArrayBuffer(8));

function bitLength(value: bigint): number {
  return magnitude(value).toString(2).length;
}

/** mantissa × 2^exponent. Every finite double is one, and they are closed under + and ×. */
export class Dyadic {
  constructor(
    readonly mantissa: bigint,
    readonly exponent = 0,
  ) {}

  static of(value: number): Dyadic {
    if (Number.isSafeInteger(value)) return new Dyadic(BigInt(value));
    bits.setFloat64(0, value);
    const exponent = Math.max((bits.getUint16(0) >> 4) & 0x7ff, 1) - 1075;
    return new Dyadic(BigInt(timesPowerOfTwo(value, -exponent)), exponent);
  }

  plus(other: Dyadic): Dyadic {
    if (other.exponent < this.exponent) return other.plus(this);
    return new Dyadic(
      this.mantissa + (other.mantissa << BigInt(other.exponent - this.exponent)),
      this.exponent,
    );
  }

  minus(other: Dyadic): Dyadic {
    return this.plus(new Dyadic(-other.mantissa, other.exponent));
  }

  times(other: Dyadic): Dyadic {
    return new Dyadic(this.mantissa * other.mantissa, this.exponent + other.exponent);
  }

  /** The double nearest to this ÷ divisor: the only rounding that an aggregate does. */
  over(divisor: Dyadic): number {
    if (this.mantissa === 0n) return 0;
    const shift = 64 + bitLength(divisor.mantissa) - bitLength(this.mantissa);
    const top = magnitude(this.mantissa) << BigInt(Math.max(shift, 0));
    const bottom = magnitude(divisor.mantissa) << BigInt(Math.max(-shift, 0));
    // The lowest bit records an inexact quotient, so that a near tie is not taken for a tie.
    const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
    const size = timesPowerOfTwo(Number(quotient), this.exponent - divisor.exponent - shift);
    if (size === Infinity) outOfRange('overflow');
    return this.mantissa < 0n === divisor.mantissa < 0n ? size : -size;
  }
}

/** In two steps, because 2^exponent itself may be beyond the range of doubles. */
function timesPowerOfTwo(value: number, exponent: number): number {
  const half = exponent >> 1;
  return value * 2 ** half * 2 ** (exponent - half);
}

/** Finite values are summed exactly; NaN and the infinities are only counted. */
export class FloatSum {
  finite = new Dyadic(0n);
  private nans = 0;
  private above = 0;
  private below = 0;

  add(value: number, weight: number): void {
    if (Number.isFinite(value)) {
      this.finite = this.finite.plus(
        weight === 1 ? Dyadic.of(value) : Dyadic.of(value).times(Dyadic.of(weight)),
      );
    } else if (value > 0) this.above += weight;
    else if (value < 0) this.below += weight;
    else this.nans += weight;
  }

  get isFinite(): boolean {
    return this.nans === 0 && this.above === 0 && this.below === 0;
  }

  get value(): number {
    if (this.isFinite) return this.finite.over(new Dyadic(1n));
    return (this.nans ? NaN : 0) + (this.above ? Infinity : 0) + (this.below ? -Infinity : 0);
  }
}

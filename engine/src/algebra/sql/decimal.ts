import { DataError } from '../errors.js';
import { hashValue, type Boxed } from '../value.js';
import { divisionByZero, invalidInput, parseWholeNumber } from './numbers.js';

const MAX_SCALE = 16383;
const MAX_WHOLE_DIGITS = 131072;
const SMALL_POWERS = Array.from({ length: 64 }, (_, n) => 10n ** BigInt(n));
const EXACT_POWERS = SMALL_POWERS.slice(0, 23).map(Number);

export function powerOfTen(exponent: number): bigint {
  return SMALL_POWERS[exponent] ?? 10n ** BigInt(exponent);
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function numericOverflow(): never {
  throw new DataError('value overflows numeric format');
}

/** `nearest` takes halves away from zero. */
export type Rounding = 'nearest' | 'zero' | 'floor' | 'ceiling';

export function divideRounding(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const quotient = dividend / divisor;
  const rest = dividend % divisor;
  if (rest === 0n || rounding === 'zero') return quotient;
  const negative = dividend < 0n !== divisor < 0n;
  const away =
    rounding === 'nearest' ? 2n * magnitude(rest) >= magnitude(divisor) : negative === (rounding === 'floor');
  return away ? quotient + (negative ? -1n : 1n) : quotient;
}

/** SQL's `numeric`: units × 10^−scale, with scale ≥ 0. The scale shows when printed, but 1.0 equals 1.00. */
export class Decimal implements Boxed {
  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {}

  static of(whole: number | bigint): Decimal {
    return new Decimal(BigInt(whole));
  }

  static parse(text: string): Decimal {
    const parts = /^([+-]?)(\d+(?:_\d+)*)?(?:\.(\d+(?:_\d+)*)?)?(?:e([+-]?\d+))?$/i.exec(text.trim());
    if (!parts || (parts[2] ?? parts[3]) === undefined) {
      const whole = parseWholeNumber(text);
      if (whole !== undefined) return new Decimal(whole);
      if (!/^[+-]?(nan|inf|infinity)$/i.test(text.trim())) throw invalidInput('numeric', text);
      throw new DataError(`${text.trim()} is not supported for type numeric`);
    }
    const fraction = (parts[3] ?? '').replaceAll('_', '');
    const units = BigInt(parts[1]! + (parts[2] ?? '').replaceAll('_', '') + fraction);
    const scale = fraction.length - Number(parts[4] ?? 0);
    if (scale > MAX_SCALE || -scale >= MAX_WHOLE_DIGITS) numericOverflow();
    return scale < 0 ? new Decimal(units * powerOfTen(-scale)) : new Decimal(units, scale);
  }

  get sign(): number {
    return this.units > 0n ? 1 : this.units < 0n ? -1 : 0;
  }

  /** The units at a scale no smaller than this one. */
  unitsAt(scale: number): bigint {
    return scale === this.scale ? this.units : this.units * powerOfTen(scale - this.scale);
  }

  negate(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negate() : this;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) + other.unitsAt(scale), scale);
  }

  minus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) - other.unitsAt(scale), scale);
  }

  times(other: Decimal): Decimal {
    const product = new Decimal(this.units * other.units, this.scale + other.scale);
    // The first test is cheap: Number() is finite up to 308 digits.
    if (!Number.isFinite(Number(product.units)) && product.exponent() >= MAX_WHOLE_DIGITS) numericOverflow();
    return product.scale > MAX_SCALE ? product.round(MAX_SCALE) : product;
  }

  dividedBy(other: Decimal, scale = this.quotientScale(other), rounding: Rounding = 'nearest'): Decimal {
    if (other.units === 0n) divisionByZero();
    const dividend = this.units * powerOfTen(scale + other.scale);
    return new Decimal(divideRounding(dividend, other.units * powerOfTen(this.scale), rounding), scale);
  }

  /** PostgreSQL's choice: 16 significant digits, estimated in base 10,000, and no fewer decimals than an operand. */
  quotientScale(divisor: Decimal): number {
    const a = this.leadingGroup();
    const b = divisor.leadingGroup();
    const weight = a.weight - b.weight - (a.digits <= b.digits ? 1 : 0);
    return Math.min(Math.max(16 - 4 * weight, this.scale, divisor.scale), 1000);
  }

  /** The first base-10,000 digit and its power. */
  leadingGroup(): { weight: number; digits: number } {
    if (this.units === 0n) return { weight: 0, digits: 0 };
    const text = String(magnitude(this.units));
    const exponent = text.length - 1 - this.scale;
    const weight = Math.floor(exponent / 4);
    const width = exponent - 4 * weight + 1;
    return { weight, digits: Number(text.slice(0, width).padEnd(width, '0')) };
  }

  /** ⌊log₁₀ |x|⌋ for x ≠ 0. */
  exponent(): number {
    return String(magnitude(this.units)).length - 1 - this.scale;
  }

  modulo(other: Decimal): Decimal {
    if (other.units === 0n) divisionByZero();
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.unitsAt(scale) % other.unitsAt(scale), scale);
  }

  /** To this many decimals; a negative count rounds to tens, hundreds and so on. */
  round(decimals: number, rounding: Rounding = 'nearest'): Decimal {
    const scale = Math.min(Math.max(decimals, -MAX_WHOLE_DIGITS - 1), MAX_SCALE);
    if (scale === this.scale) return this;
    if (scale > this.scale) return new Decimal(this.unitsAt(scale), scale);
    const units = divideRounding(this.units, powerOfTen(this.scale - scale), rounding);
    return scale < 0 ? new Decimal(units * powerOfTen(-scale)) : new Decimal(units, scale);
  }

  /** The same number without trailing zeros, keeping at least `minimum` decimals. */
  trim(minimum = 0): Decimal {
    let { units, scale } = this;
    for (; scale > minimum && units % 10n === 0n; scale--) units /= 10n;
    return new Decimal(units, scale);
  }

  /** The nearest double. */
  toNumber(): number {
    const units = Number(this.units);
    const divisor = EXACT_POWERS[this.scale];
    return divisor && Number.isSafeInteger(units) ? units / divisor : Number(`${this.units}e-${this.scale}`);
  }

  toString(): string {
    if (this.scale === 0) return String(this.units);
    const digits = String(magnitude(this.units)).padStart(this.scale + 1, '0');
    return `${this.units < 0n ? '-' : ''}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  compare(other: Decimal): number {
    const scale = Math.max(this.scale, other.scale);
    const a = this.unitsAt(scale);
    const b = other.unitsAt(scale);
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** Equal numbers have the same nearest double, whatever their scales. */
  hash(): number {
    return hashValue(this.toNumber());
  }
}

/** The integer and floating-point types: their ranges, and their text. */
import { DataError } from '../errors.js';

/** A 64-bit integer: a number within ±(2^53 − 1), a bigint beyond. */
export type Int64 = number | bigint;
export type IntegerName = 'smallint' | 'integer' | 'bigint';

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function narrow(value: bigint): Int64 {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

export function fitsInteger(value: Int64, name: IntegerName): boolean {
  const limit = name === 'integer' ? 2 ** 31 : name === 'bigint' ? 2 ** 63 : 2 ** 15;
  return value >= -limit && value < limit;
}

/** A whole number in the representation of an integer type, which has no −0. */
export function toInteger(value: Int64, name: IntegerName): Int64 {
  if (!fitsInteger(value, name)) throw new DataError(`${name} out of range`);
  return Number.isSafeInteger(value) ? (value as number) + 0 : narrow(BigInt(value));
}

export function invalidInput(typeName: string, text: string): DataError {
  return new DataError(`invalid input syntax for type ${typeName}: "${text}"`);
}

export function divisionByZero(): never {
  throw new DataError('division by zero');
}

const WHOLE_NUMBER = /^([+-]?)(\d+(?:_\d+)*|0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+)$/i;

export function parseWholeNumber(text: string): bigint | undefined {
  const parts = WHOLE_NUMBER.exec(text.trim());
  if (!parts) return undefined;
  const magnitude = BigInt(parts[2]!.replaceAll('_', ''));
  return parts[1] === '-' ? -magnitude : magnitude;
}

export function parseInteger(text: string, name: IntegerName): Int64 {
  const value = /^-?\d{1,15}$/.test(text) ? Number(text) : parseWholeNumber(text);
  if (value === undefined) throw invalidInput(name, text);
  if (!fitsInteger(value, name)) throw new DataError(`value "${text}" is out of range for type ${name}`);
  return toInteger(value, name);
}

export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export type FloatName = 'real' | 'double precision';

export function parseFloating(text: string, name: FloatName): number {
  const tidy = text.trim().toLowerCase();
  if (/^[+-]?nan$/.test(tidy)) return NaN;
  if (/^[+-]?inf(inity)?$/.test(tidy)) return tidy.startsWith('-') ? -Infinity : Infinity;
  const digits = /^[+-]?(\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/.exec(tidy)?.[1];
  if (digits === undefined) throw invalidInput(name, text);
  const value = name === 'real' ? Math.fround(Number(tidy)) : Number(tidy);
  if (!Number.isFinite(value) || (value === 0 && /[1-9]/.test(digits))) {
    throw new DataError(`"${text}" is out of range for type ${name}`);
  }
  return value;
}

export function outOfRange(way: 'overflow' | 'underflow'): never {
  throw new DataError(`value out of range: ${way}`);
}

export function toReal(value: number): number {
  const rounded = Math.fround(value);
  if (!Number.isFinite(rounded) && Number.isFinite(value)) outOfRange('overflow');
  return rounded === 0 && value !== 0 ? outOfRange('underflow') : rounded;
}

/** The value to this many significant digits. An exact tie goes to the even digit, as in C but not JavaScript. */
export function significantDigits(value: number, digits: number): string {
  const tie =
    value.toExponential(digits).includes('5e') && /^(.*[02468]\.?)50*(e.*)$/.exec(value.toExponential(100));
  const isTieHere = tie && tie[1]!.replace(/\D/g, '').length === digits;
  return isTieHere ? tie[1]! + tie[2]! : value.toExponential(digits - 1);
}

/** The number with the fewest digits that reads back as this real: 0.1 for 0.10000000149. */
export function shortestReal(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = 1; ; digits++) {
    const candidate = Number(significantDigits(value, digits));
    // A candidate exactly halfway between two reals reads back only by the tie rule, and is passed over.
    const mirror = 2 * candidate - value;
    if (Math.fround(candidate) === value && (mirror === value || Math.fround(mirror) !== mirror))
      return candidate;
  }
}

/** JavaScript's shortest form may lie halfway between two doubles, as 1e23 does; PostgreSQL's never does. */
function shortestExponential(value: number): string {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value.toExponential();
  for (let decimals = 0; ; decimals++) {
    const text = value.toExponential(decimals);
    if (Number(text) !== value) continue;
    const [mantissa, power] = text.replace('.', '').split('e');
    const mirror = 2n * BigInt(mantissa!) * 10n ** BigInt(Number(power) - decimals) - BigInt(value);
    const isHalfway =
      mirror !== BigInt(value) && Number.isFinite(Number(mirror)) && BigInt(Number(mirror)) === mirror;
    if (!isHalfway) return text;
  }
}

export function formatFloating(value: number, name: FloatName): string {
  if (Object.is(value, -0)) return '-0';
  if (!Number.isFinite(value)) return String(value);
  const shortest = name === 'real' ? shortestReal(value) : value;
  const [mantissa, power] = shortestExponential(shortest).split('e');
  const exponent = Number(power);
  if (exponent >= -4 && exponent < (name === 'real' ? 6 : 15)) return String(shortest);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

import { ExpressionError, type Span } from '../../algebra/errors.js';
import type { Type } from '../functors.js';
import type { Constant } from '../rules.js';

function magnitudeOf(digits: string, span: Span): number {
  const parts = digits.split('.').map(Number);
  if (parts.length < 4) return Number(digits);
  // An IPv4 address is its 32 bits.
  if (parts.every((part) => part < 256)) return parts.reduce((bits, part) => (bits << 8) | part);
  throw new ExpressionError(`the address ${digits} is out of range`, span);
}

/** A whole number has whichever type its place asks for, if it fits. */
export function numberOf(written: string, isNegative: boolean, span: Span): Constant {
  const magnitude = magnitudeOf(written.replace(/u$/, ''), span);
  const value = isNegative ? 0 - magnitude : magnitude;
  const fitting: Type[] = [];
  if (value === (value | 0)) fitting.push('number');
  if (value === value >>> 0) fitting.push('unsigned');
  const isFloat = written.split('.').length === 2;
  const types: Type[] = written.endsWith('u')
    ? fitting.filter((type) => type === 'unsigned')
    : isFloat
      ? ['float']
      : [...fitting, 'float'];
  if (types.length === 0 || !Number.isFinite(value))
    throw new ExpressionError(`the constant ${written.slice(0, 40)} is out of range`, span);
  return { kind: 'constant', value, types, span };
}

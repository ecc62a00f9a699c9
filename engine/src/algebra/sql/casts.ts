/** Which casts exist, where PostgreSQL applies them unasked, and what they do. */
import { DataError } from '../errors.js';
import type { Value } from '../value.js';
import { splitTimestamp, timestampAt } from './calendar.js';
import { Decimal } from './decimal.js';
import { jsonKind, type Jsonb } from './jsonb.js';
import { modifierOf, trimPadding, type Conversion } from './modifiers.js';
import {
  parseFloating,
  roundHalfEven,
  significantDigits,
  toInteger,
  toReal,
  type Int64,
  type IntegerName,
} from './numbers.js';
import { formatValue, parseValue } from './text-form.js';
import {
  baseType,
  isIntegerType,
  isNumericType,
  isPreferredType,
  MOMENT_TYPES,
  NUMBER_TYPES,
  NUMERIC,
  sameBaseType,
  sameType,
  typeCategory,
  type SqlType,
} from './types.js';

/** Each context allows the casts of those before it. */
const CONTEXTS = ['implicit', 'assignment', 'explicit'] as const;
export type CastContext = (typeof CONTEXTS)[number];

const WIDENING_ORDER: readonly string[] = [...NUMBER_TYPES, ...MOMENT_TYPES];

function widens(from: SqlType, to: SqlType): boolean {
  return WIDENING_ORDER.indexOf(from.name) < WIDENING_ORDER.indexOf(to.name);
}

function narrowestContext(from: SqlType, to: SqlType): CastContext | undefined {
  if (from.name === 'unknown' || sameBaseType(from, to)) return 'implicit';
  if (from.element && to.element) return narrowestContext(from.element, to.element);
  const source = typeCategory(from.name);
  const target = typeCategory(to.name);
  if (source === target) return source === 'string' || widens(from, to) ? 'implicit' : 'assignment';
  if (target === 'string') return 'assignment';
  const explicit =
    source === 'string' ||
    (from.name === 'jsonb' && (target === 'number' || target === 'boolean')) ||
    (from.name === 'integer' && target === 'boolean') ||
    (source === 'boolean' && to.name === 'integer');
  return explicit ? 'explicit' : undefined;
}

export function canCast(from: SqlType, to: SqlType, context: CastContext): boolean {
  const needed = narrowestContext(from, to);
  return needed !== undefined && CONTEXTS.indexOf(needed) <= CONTEXTS.indexOf(context);
}

/** The type of a column of a UNION, or of the branches of a CASE. */
export function commonType(a: SqlType, b: SqlType): SqlType | undefined {
  if (sameType(a, b)) return a;
  if (a.name === 'unknown') return baseType(b);
  if (canCast(b, a, 'implicit')) return baseType(a);
  return !isPreferredType(a.name) && canCast(a, b, 'implicit') ? baseType(b) : undefined;
}

function numberConversion(from: SqlType, to: SqlType): Conversion | undefined {
  if (isIntegerType(to)) {
    const name = to.name as IntegerName;
    if (from.name === 'numeric') return (value) => toInteger((value as Decimal).round(0).units, name);
    if (!isIntegerType(from)) return (value) => toInteger(roundHalfEven(value as number), name);
    return widens(from, to) ? undefined : (value) => toInteger(value as Int64, name);
  }
  if (to.name === 'numeric') {
    if (isIntegerType(from)) return (value) => Decimal.of(value as Int64);
    const digits = from.name === 'real' ? 6 : 15;
    return (value) => Decimal.parse(significantDigits(value as number, digits)).trim();
  }
  const name = to.name === 'real' ? 'real' : 'double precision';
  if (from.name === 'numeric') {
    return (value) => {
      const nearest = (value as Decimal).toNumber();
      const rounded = name === 'real' ? Math.fround(nearest) : nearest;
      return rounded !== 0 && Number.isFinite(rounded) ? rounded : parseFloating(String(value), name);
    };
  }
  if (name === 'real') return (value) => toReal(Number(value));
  return from.name === 'bigint' ? Number : undefined;
}

function jsonbScalarConversion(to: SqlType): Conversion {
  const toTarget = isNumericType(to) ? baseConversion(NUMERIC, to) : undefined;
  return (value) => {
    const { root } = value as Jsonb;
    if (root === null) return null;
    const kind = jsonKind(root);
    if (kind === typeCategory(to.name)) return toTarget ? toTarget(root as Decimal) : (root as Value);
    throw new DataError(`cannot cast jsonb ${kind === 'number' ? 'numeric' : kind} to type ${to.name}`);
  };
}

/** Between scalar types, ignoring modifiers, for a value that is not NULL. */
function baseConversion(from: SqlType, to: SqlType): Conversion | undefined {
  if (from.name === to.name) return undefined;
  const source = typeCategory(from.name);
  const target = typeCategory(to.name);
  if (source === 'string' && target === 'string') {
    return from.name === 'char' ? (value) => trimPadding(value as string) : undefined;
  }
  if (source === 'number' && target === 'number') return numberConversion(from, to);
  if (source === 'moment' && target === 'moment') {
    if (from.name === 'date') return (value) => timestampAt(value as number);
    return to.name === 'date' ? (value) => splitTimestamp(value as Int64).days : undefined;
  }
  if (target === 'string') return (value) => formatValue(value, from);
  if (source === 'string' || source === 'unknown' || target === 'document') {
    const base = baseType(to);
    return (value) => parseValue(String(value), base);
  }
  if (from.name === 'jsonb') return jsonbScalarConversion(to);
  return target === 'boolean' ? (value) => value !== 0 : Number;
}

/** What a cast that exists does to a value or NULL; undefined when the representation is unchanged. */
export function converter(
  from: SqlType,
  to: SqlType,
  context: CastContext = 'implicit',
): Conversion | undefined {
  if (sameType(from, to)) return undefined;
  if (to.element) {
    const each = converter(from.element ?? baseType(to.element), to.element, context);
    const items = from.element ? undefined : baseConversion(from, to);
    if (!each && !items) return undefined;
    return (value) => {
      const array = (value !== null && items ? items(value) : value) as Value[] | null;
      return array && each ? array.map(each) : array;
    };
  }
  const convert = baseConversion(from, to);
  const modify = modifierOf(to, context === 'explicit');
  if (!modify) return convert && ((value) => (value === null ? null : convert(value)));
  return (value) => {
    const converted = value !== null && convert ? convert(value) : value;
    return converted === null ? null : modify(converted);
  };
}

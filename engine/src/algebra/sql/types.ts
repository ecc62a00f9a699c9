import { ExpressionError } from '../errors.js';

/** Each scalar type with its other spellings. The first of those is its name in PostgreSQL's catalog. */
const SPELLINGS = {
  integer: ['int4', 'int'],
  bigint: ['int8'],
  smallint: ['int2'],
  numeric: ['numeric', 'decimal', 'dec'],
  'double precision': ['float8', 'float'],
  real: ['float4'],
  text: ['text'],
  varchar: ['varchar', 'character varying', 'char varying'],
  char: ['bpchar', 'character'],
  boolean: ['bool'],
  date: ['date'],
  timestamp: ['timestamp', 'timestamp without time zone'],
  timestamptz: ['timestamptz', 'timestamp with time zone'],
  interval: ['interval'],
  jsonb: ['jsonb'],
  json: ['json'],
} as const;

export type ScalarName = keyof typeof SPELLINGS;

export interface SqlType {
  /** `unknown` is the type of a quoted literal or NULL until its context gives it one. No column has it. */
  readonly name: ScalarName | 'array' | 'unknown';
  /** Digits of a numeric, decimals of a timestamp, or characters of a varchar or char. */
  readonly size?: number;
  readonly scale?: number;
  readonly element?: SqlType;
}

export interface Column {
  readonly name: string;
  readonly type: SqlType;
}

export const TYPE_NAMES = Object.keys(SPELLINGS) as readonly ScalarName[];

export const INTEGER: SqlType = { name: 'integer' };
export const BIGINT: SqlType = { name: 'bigint' };
export const NUMERIC: SqlType = { name: 'numeric' };
export const DOUBLE: SqlType = { name: 'double precision' };
export const TEXT: SqlType = { name: 'text' };
export const BOOLEAN: SqlType = { name: 'boolean' };
export const DATE: SqlType = { name: 'date' };
export const TIMESTAMP: SqlType = { name: 'timestamp' };
export const UNKNOWN: SqlType = { name: 'unknown' };

export function arrayOf(element: SqlType): SqlType {
  if (element.element) throw new ExpressionError('arrays of more than one dimension are not supported');
  return { name: 'array', element };
}

export function parseType(text: string): SqlType {
  const tidy = text.trim().toLowerCase().replace(/\s+/g, ' ');
  const parts =
    /^([a-z][a-z\d ]*?) ?(?:\( ?(\d+) ?(?:, ?(-?\d+) ?)?\)( with[a-z ]+?)?)?((?: ?\[\d*\])*| array)$/.exec(
      tidy,
    );
  if (!parts) throw new ExpressionError(`"${text}" is not a type`);
  const [, word = '', size, scale, zone = '', brackets = ''] = parts;
  const modifiers = [size, scale].filter((digits) => digits !== undefined).map(Number);
  if ((word === 'char' || word === 'character') && size === undefined) modifiers.push(1);
  const scalar = namedType(word + zone, modifiers);
  return (brackets.match(/\[|array/g) ?? []).reduce((type: SqlType) => arrayOf(type), scalar);
}

/** The scalar type with this spelling and these numbers in parentheses. */
export function namedType(spelling: string, modifiers: readonly number[]): SqlType {
  const name = TYPE_NAMES.find(
    (n) => n === spelling || (SPELLINGS[n] as readonly string[]).includes(spelling),
  );
  if (!name) {
    throw new ExpressionError(`type "${spelling}" is not supported; the types are ${TYPE_NAMES.join(', ')}`);
  }
  const [size, scale] = modifiers;
  if (size === undefined) return { name };
  const within = (what: string, value: number, low: number, high: number): number => {
    if (value >= low && value <= high) return value;
    throw new ExpressionError(`${what} ${value} for type ${spelling} must be between ${low} and ${high}`);
  };
  if (name === 'numeric' && modifiers.length <= 2) {
    return {
      name,
      size: within('precision', size, 1, 1000),
      scale: within('scale', scale ?? 0, -1000, 1000),
    };
  }
  if (scale === undefined) {
    if (name === 'varchar' || name === 'char') return { name, size: within('length', size, 1, 10485760) };
    if (name === 'timestamp' || name === 'timestamptz')
      return { name, size: within('precision', size, 0, 6) };
    if (spelling === 'float') return within('precision', size, 1, 53) <= 24 ? { name: 'real' } : { name };
  }
  throw new ExpressionError(`type modifier (${modifiers.join(',')}) is not supported for type ${spelling}`);
}

export function printType(type: SqlType): string {
  if (type.element) return `${printType(type.element)}[]`;
  // Bare `char` means char(1); PostgreSQL calls the type without a length `bpchar`.
  if (type.size === undefined) return type.name === 'char' ? 'bpchar' : type.name;
  return `${type.name}(${type.size}${type.scale === undefined ? '' : `,${type.scale}`})`;
}

export function sameType(a: SqlType, b: SqlType): boolean {
  if (a.element && b.element) return sameType(a.element, b.element);
  return a.name === b.name && a.size === b.size && a.scale === b.scale;
}

/** The type without its length, precision or scale. */
export function baseType(type: SqlType): SqlType {
  if (type.element) return arrayOf(baseType(type.element));
  return type.size === undefined ? type : { name: type.name };
}

export function sameBaseType(a: SqlType, b: SqlType): boolean {
  return a.name === b.name && a.element?.name === b.element?.name;
}

/** Each converts implicitly to those after it. */
export const NUMBER_TYPES = ['smallint', 'integer', 'bigint', 'numeric', 'real', 'double precision'] as const;
export const MOMENT_TYPES = ['date', 'timestamp', 'timestamptz'] as const;
export const STRING_TYPES = ['text', 'varchar', 'char'] as const;

const CATEGORIES = new Map<string, string>([
  ...NUMBER_TYPES.map((name) => [name, 'number'] as const),
  ...MOMENT_TYPES.map((name) => [name, 'moment'] as const),
  ...STRING_TYPES.map((name) => [name, 'string'] as const),
  ['json', 'document'],
  ['jsonb', 'document'],
]);

/** PostgreSQL's type category: implicit conversions stay within one. */
export function typeCategory(name: string): string {
  return CATEGORIES.get(name) ?? name;
}

/** The type of its category that overload resolution leans towards. */
export function isPreferredType(name: string): boolean {
  return ['double precision', 'text', 'timestamptz', 'boolean', 'interval'].includes(name);
}

export function isNumericType(type: SqlType): boolean {
  return typeCategory(type.name) === 'number';
}

export function isIntegerType(type: SqlType): boolean {
  return type.name === 'integer' || type.name === 'bigint' || type.name === 'smallint';
}

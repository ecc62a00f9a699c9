/** SQL types and their values. Nothing here needs the parser. */
export { canCast, commonType, converter, type CastContext } from './casts.js';
export { Decimal } from './decimal.js';
export { Interval } from './interval.js';
export { readValue, valueReader, valueWriter, writeValue } from './json-form.js';
export { Jsonb, type JsonNode } from './jsonb.js';
export { formatValue, parseValue } from './text-form.js';
export {
  arrayOf,
  baseType,
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INTEGER,
  isIntegerType,
  isNumericType,
  NUMERIC,
  parseType,
  printType,
  sameBaseType,
  sameType,
  TEXT,
  TIMESTAMP,
  TYPE_NAMES,
  UNKNOWN,
  type Column,
  type SqlType,
} from './types.js';

/** SQL values as JSON: as a tree for `jsonb`, and as text for `json`, which keeps its spacing and repeated keys. */
import { DataError } from '../../algebra/errors.js';
import {
  Decimal,
  formatValue,
  isNumericType,
  type Jsonb,
  type JsonNode,
  type SqlType,
} from '../../algebra/sql/index.js';
import { parseJson } from '../../algebra/sql/jsonb.js';
import { formatTimestamp } from '../../algebra/sql/moments.js';
import type { Int64 } from '../../algebra/sql/numbers.js';
import type { Value } from '../../algebra/value.js';

function scalarText(value: Value, type: SqlType): string {
  if (type.name !== 'timestamp' && type.name !== 'timestamptz') return formatValue(value, type);
  return formatTimestamp(value as Int64, type.name === 'timestamptz' ? '+00:00' : '', 'T');
}

/** NaN and the infinities have no JSON number, and become strings. */
function isJsonNumber(value: Value, type: SqlType): boolean {
  return isNumericType(type) && (typeof value !== 'number' || Number.isFinite(value));
}

export function toJsonNode(value: Value, type: SqlType): JsonNode {
  if (value === null || typeof value === 'boolean') return value;
  if (type.element) return (value as Value[]).map((item) => toJsonNode(item, type.element!));
  if (type.name === 'jsonb') return (value as Jsonb).root;
  if (type.name === 'json') return parseJson(value as string);
  return isJsonNumber(value, type) ? Decimal.parse(formatValue(value, type)) : scalarText(value, type);
}

export function toJsonText(value: Value, type: SqlType): string {
  if (value === null) return 'null';
  if (type.element) return `[${(value as Value[]).map((item) => toJsonText(item, type.element!)).join(',')}]`;
  const isJson = ['json', 'jsonb', 'boolean'].includes(type.name) || isJsonNumber(value, type);
  return isJson ? formatValue(value, type) : JSON.stringify(scalarText(value, type));
}

export function toJsonKey(value: Value, type: SqlType): string {
  if (value === null) throw new DataError('null value not allowed for object key');
  if (!type.element && type.name !== 'json' && type.name !== 'jsonb') return scalarText(value, type);
  throw new DataError('key value must be scalar, not array, composite, or json');
}

/** Reads arguments that alternate between keys and values. */
export function keyValuePairs<T>(
  values: readonly Value[],
  types: readonly SqlType[],
  convert: (value: Value, type: SqlType) => T,
): [string, T][] {
  if (values.length % 2 !== 0) throw new DataError('argument list must have even number of elements');
  return values.flatMap((key, i): [string, T][] =>
    i % 2 === 0 ? [[toJsonKey(key, types[i]!), convert(values[i + 1]!, types[i + 1]!)]] : [],
  );
}

export function printJsonPairs(pairs: readonly (readonly [string, string])[]): string {
  return pairs.map(([key, text]) => `${JSON.stringify(key)} : ${text}`).join(', ');
}

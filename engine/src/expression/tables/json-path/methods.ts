/** The item methods of a path, such as `.floor()`. */
import { DataError } from '../../../algebra/errors.js';
import {
  BIGINT,
  BOOLEAN,
  converter,
  Decimal,
  DOUBLE,
  INTEGER,
  NUMERIC,
  parseValue,
  type JsonNode,
  type SqlType,
} from '../../../algebra/sql/index.js';
import { isJsonArray, jsonKind } from '../../../algebra/sql/jsonb.js';
import type { Value } from '../../../algebra/value.js';

type Method = (item: JsonNode, name: string) => JsonNode;

function refuse(name: string, wanted: string): never {
  throw new DataError(`jsonpath item method .${name}() can only be applied to ${wanted}`);
}

function onNumber(f: (number: Decimal) => Decimal): Method {
  return (item, name) => (item instanceof Decimal ? f(item) : refuse(name, 'a numeric value'));
}

function convert(value: Value, from: SqlType, to: SqlType): Value {
  return converter(from, to, 'explicit')?.(value) ?? value;
}

/** Reads a string or a number as a SQL number type, and gives it back as a JSON number. */
function through(type: SqlType): Method {
  return (item, name) => {
    if (typeof item === 'string') return convert(parseValue(item, type), type, NUMERIC) as Decimal;
    if (!(item instanceof Decimal)) return refuse(name, 'a string or numeric value');
    const converted = convert(item, NUMERIC, type);
    // For a double the conversion only checks the range.
    return type === DOUBLE ? item : (convert(converted, type, NUMERIC) as Decimal);
  };
}

const toBoolean: Method = (item, name) => {
  if (typeof item === 'boolean') return item;
  if (typeof item === 'string') return parseValue(item, BOOLEAN) as boolean;
  if (item instanceof Decimal) return parseValue(String(item), INTEGER) !== 0;
  return refuse(name, 'a boolean, string, or numeric value');
};

const toText: Method = (item, name) =>
  ['string', 'number', 'boolean'].includes(jsonKind(item))
    ? String(item)
    : refuse(name, 'a boolean, string, or numeric value');

/** `type` and `size` see an array whole. In lax mode the others apply to each of its elements. */
export const METHODS: ReadonlyMap<string, Method> = new Map<string, Method>([
  ['type', (item) => jsonKind(item)],
  ['size', (item) => Decimal.of(isJsonArray(item) ? item.length : 1)],
  ['abs', onNumber((number) => number.abs())],
  ['floor', onNumber((number) => number.round(0, 'floor'))],
  ['ceiling', onNumber((number) => number.round(0, 'ceiling'))],
  ['double', through(DOUBLE)],
  ['number', through(NUMERIC)],
  ['integer', through(INTEGER)],
  ['bigint', through(BIGINT)],
  ['boolean', toBoolean],
  ['string', toText],
]);

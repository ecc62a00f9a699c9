/** Values as they are written in circuit files and passed to the library. */
import { DataError } from '../errors.js';
import type { Json } from '../json.js';
import type { Value } from '../value.js';
import { fitsInteger, shortestReal, toReal } from './numbers.js';
import { formatValue, parseValue } from './text-form.js';
import { printType, type SqlType } from './types.js';

function mismatch(json: Json, type: SqlType, form: string): never {
  const shown =
    typeof json === 'number' || typeof json === 'bigint' ? String(json) : String(JSON.stringify(json));
  const brief = shown.length > 60 ? `${shown.slice(0, 60)}…` : shown;
  throw new DataError(`expected ${form} for type ${printType(type)}, but found ${brief}`);
}

export function valueReader(type: SqlType): (json: Json) => Value {
  const { name } = type;
  const otherwise = (json: Json, form: string): null => (json === null ? null : mismatch(json, type, form));
  switch (name) {
    case 'smallint':
    case 'integer':
    case 'bigint':
      return (json) => {
        if (Number.isSafeInteger(json) && fitsInteger(json as number, name)) return (json as number) + 0;
        if (name === 'bigint' && typeof json === 'string' && /^-?\d+$/.test(json))
          return parseValue(json, type);
        if (!Number.isInteger(json)) return otherwise(json, 'a whole number');
        if (fitsInteger(json as number, name))
          return mismatch(json, type, 'a string of digits beyond ±(2^53 − 1)');
        throw new DataError(`value ${json as number} is out of range for type ${name}`);
      };
    case 'real':
    case 'double precision':
      return (json) => {
        if (typeof json === 'number') return name === 'real' ? toReal(json) : json;
        return json === 'NaN' || json === 'Infinity' || json === '-Infinity'
          ? Number(json)
          : otherwise(json, 'a number');
      };
    case 'numeric':
      return (json) =>
        typeof json === 'string' || typeof json === 'number'
          ? parseValue(String(json), type)
          : otherwise(json, 'a number or a string');
    case 'boolean':
      return (json) => (typeof json === 'boolean' ? json : otherwise(json, 'true or false'));
    case 'text':
      return (json) => (typeof json === 'string' ? json : otherwise(json, 'a string'));
    case 'array': {
      const read = valueReader(type.element!);
      return (json) => (Array.isArray(json) ? (json as Json[]).map(read) : otherwise(json, 'an array'));
    }
    default:
      return (json) => (typeof json === 'string' ? parseValue(json, type) : otherwise(json, 'a string'));
  }
}

export const asItIs = (value: Value): Json => value as Json;

export function valueWriter(type: SqlType): (value: Value) => Json {
  switch (type.name) {
    case 'smallint':
    case 'integer':
    case 'boolean':
    case 'text':
      return asItIs;
    case 'bigint':
      return (value) => (typeof value === 'bigint' ? String(value) : (value as Json));
    case 'real':
    case 'double precision':
      return (value) => {
        if (typeof value !== 'number') return null;
        if (!Number.isFinite(value)) return String(value);
        // Adding 0 turns −0 into 0, as JSON text would.
        return (type.name === 'real' ? shortestReal(value) : value) + 0;
      };
    case 'array': {
      const write = valueWriter(type.element!);
      return (value) => (value === null ? null : (value as Value[]).map(write));
    }
    default:
      return (value) => (value === null ? null : formatValue(value, type));
  }
}

export function readValue(json: Json, type: SqlType): Value {
  return valueReader(type)(json);
}

export function writeValue(value: Value, type: SqlType): Json {
  return valueWriter(type)(value);
}

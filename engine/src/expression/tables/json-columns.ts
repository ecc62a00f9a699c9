/** One column of a JSON_TABLE: JSON_VALUE, JSON_QUERY or JSON_EXISTS on the row's item. */
import { DataError } from '../../algebra/errors.js';
import { parseValue, type JsonNode, type SqlType } from '../../algebra/sql/index.js';
import { isJsonArray, isJsonObject, printJson, type JsonObject } from '../../algebra/sql/jsonb.js';
import type { Value } from '../../algebra/value.js';
import { compile } from '../compile.js';
import { populate, TREES, unquoted } from './documents.js';
import type { Fallback, PathColumn } from './item.js';
import { isAbsorbable } from './json-path/errors.js';
import { findItems, hasItems } from './json-path/evaluate.js';

/** Unlike a record's field, this keeps a string's quotes unless told otherwise, and JSON null stays `null`. */
export function readQueried(item: JsonNode, type: SqlType, omitsQuotes: boolean): Value {
  if (omitsQuotes) return parseValue(unquoted(TREES, item), type);
  if (!type.element) return parseValue(printJson(item), type);
  if (isJsonArray(item)) return populate(TREES, item, type);
  throw new DataError('expected JSON array');
}

function readScalar(item: JsonNode, { name, type }: PathColumn): Value {
  if (isJsonArray(item) || isJsonObject(item))
    throw new DataError(`JSON path expression for column "${name}" must return single scalar item`);
  if (item === null) return null;
  return parseValue(typeof item === 'boolean' ? (item ? 't' : 'f') : String(item), type);
}

function readTruth(truth: Value, type: SqlType): Value {
  if (truth === null) return null;
  return type.name === 'integer' ? Number(truth) : parseValue(String(truth), type);
}

/** Undefined where the path finds nothing. */
function read(column: PathColumn, item: JsonNode, variables: JsonObject): Value | undefined {
  const { kind, name, type, path, wrapper } = column;
  if (kind === 'exists') return readTruth(hasItems(path, item, variables), type);
  const found = [...findItems(path, item, variables)];
  if (found.length === 0) return undefined;
  if (found.length > 1 && wrapper === 'WITHOUT')
    throw new DataError(`JSON path expression for column "${name}" must return a single item`);
  if (kind === 'value') return readScalar(found[0]!, column);
  const isWrapped = found.length > 1 || wrapper === 'WITH UNCONDITIONAL';
  return readQueried(isWrapped ? found : found[0]!, type, column.omitsQuotes);
}

function compileFallback(fallback: Fallback, { kind, type }: PathColumn): (() => Value) | undefined {
  if (fallback === 'ERROR') return undefined;
  const evaluate = compile(fallback);
  return () => (kind === 'exists' ? readTruth(evaluate([]), type) : evaluate([]));
}

export function compilePathColumn(column: PathColumn): (item: JsonNode, variables: JsonObject) => Value {
  const onEmpty = compileFallback(column.onEmpty, column);
  const onError = compileFallback(column.onError, column);
  return (item, variables) => {
    let value: Value | undefined;
    try {
      value = read(column, item, variables);
    } catch (error) {
      if (onError && isAbsorbable(error)) return onError();
      throw error;
    }
    if (value !== undefined) return value;
    if (onEmpty) return onEmpty();
    throw new DataError(`no SQL/JSON item found for specified path of column "${column.name}"`);
  };
}

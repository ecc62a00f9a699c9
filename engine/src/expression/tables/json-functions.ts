/** The functions that take a JSON document apart into rows. */
import { DataError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { Jsonb, type Column } from '../../algebra/sql/index.js';
import { isJsonObject } from '../../algebra/sql/jsonb.js';
import type { Value } from '../../algebra/value.js';
import { parseSignature } from '../signature.js';
import { listing, type SetFunction } from './definition.js';
import { populate, TEXTS, TREES, unquoted, type Dialect } from './documents.js';
import { PathError } from './json-path/errors.js';
import { findItems } from './json-path/evaluate.js';

function functionsOf<Part>(dialect: Dialect<Part>): SetFunction[] {
  const { type } = dialect;
  const requireKind = (part: Part, wanted: string, name: string): Part => {
    const kind = dialect.kindOf(part);
    if (kind === wanted) return part;
    throw new DataError(`cannot call ${name} on a JSON ${kind}: it needs an ${wanted}`);
  };
  const elements = (part: Part, name: string): readonly Part[] =>
    dialect.elements(requireKind(part, 'array', name));
  const entries = (part: Part, name: string): (readonly [string, Part])[] =>
    dialect.entries(requireKind(part, 'object', name));
  const record = (part: Part, name: string, columns: readonly Column[]): Row => {
    const fields = new Map(entries(part, name));
    return columns.map((column) =>
      fields.has(column.name) ? populate(dialect, fields.get(column.name)!, column.type) : null,
    );
  };
  const define = (
    suffix: string,
    result: string,
    outputs: SetFunction['outputs'],
    rows: (part: Part, name: string, columns: readonly Column[]) => Row[],
  ): SetFunction => ({
    ...parseSignature(`${type}_${suffix}(${type}) -> ${result}`),
    outputs,
    onNull: [],
    rows: ([document], columns) => rows(dialect.open(document!), `${type}_${suffix}`, columns),
  });
  const asText = (part: Part): Value => (dialect.kindOf(part) === 'null' ? null : unquoted(dialect, part));
  const forms = [['', type, dialect.close] as const, ['_text', 'text', asText] as const];
  return [
    ...forms.flatMap(([suffix, result, close]) => [
      define(`array_elements${suffix}`, result, ['value'], (part, name) =>
        elements(part, name).map((element) => [close(element)]),
      ),
      define(`each${suffix}`, result, ['key', 'value'], (part, name) =>
        entries(part, name).map(([key, value]) => [key, close(value)]),
      ),
    ]),
    define('object_keys', 'text', undefined, (part, name) => entries(part, name).map(([key]) => [key])),
    define('to_recordset', type, 'declared', (part, name, columns) =>
      elements(part, name).map((element) => record(element, name, columns)),
    ),
    // This one returns a record and not a set, so NULL gives a row too.
    { ...define('to_record', type, 'declared', (...call) => [record(...call)]), onNull: [[]] },
  ];
}

/** When `silent`, a failure ends the search and keeps what it had found. */
function pathQuery({ root }: Jsonb, path: string, variables = new Jsonb(new Map()), silent = false): Jsonb[] {
  if (!isJsonObject(variables.root)) throw new DataError('"vars" argument is not an object');
  const found: Jsonb[] = [];
  try {
    for (const item of findItems(path, root, variables.root)) found.push(new Jsonb(item));
  } catch (error) {
    if (!silent || !(error instanceof PathError)) throw error;
  }
  return found;
}

export const JSON_FUNCTIONS: readonly SetFunction[] = [
  ...functionsOf(TREES),
  ...functionsOf(TEXTS),
  ...['', ', jsonb', ', jsonb, boolean'].map((options) =>
    listing(`jsonb_path_query(jsonb, text${options}) -> jsonb`, pathQuery),
  ),
];

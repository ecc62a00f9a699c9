/** The two JSON types behind one interface, and how a part of a document becomes a SQL value. */
import { DataError } from '../../algebra/errors.js';
import { Jsonb, parseValue, type JsonNode, type SqlType } from '../../algebra/sql/index.js';
import { jsonKind, printJson, type JsonArray, type JsonObject } from '../../algebra/sql/jsonb.js';
import type { Value } from '../../algebra/value.js';
import { membersOf } from '../functions/json.js';

type Kind = ReturnType<typeof jsonKind>;

export interface Dialect<Part> {
  readonly type: 'json' | 'jsonb';
  open(value: Value): Part;
  close(part: Part): Value;
  kindOf(part: Part): Kind;
  print(part: Part): string;
  elements(array: Part): readonly Part[];
  entries(object: Part): (readonly [string, Part])[];
}

export const TREES: Dialect<JsonNode> = {
  type: 'jsonb',
  open: (value) => (value as Jsonb).root,
  close: (node) => new Jsonb(node),
  kindOf: jsonKind,
  print: printJson,
  elements: (node) => node as JsonArray,
  entries: (node) => [...(node as JsonObject)],
};

const KIND_BY_FIRST_CHARACTER: Record<string, Kind> = {
  '[': 'array',
  '{': 'object',
  '"': 'string',
  t: 'boolean',
  f: 'boolean',
  n: 'null',
};

/** A part of a `json` value is a slice of its text, with the spacing and repeated keys that it was written with. */
export const TEXTS: Dialect<string> = {
  type: 'json',
  open: (value) => (value as string).trim(),
  close: (text) => text,
  kindOf: (text) => KIND_BY_FIRST_CHARACTER[text[0]!] ?? 'number',
  print: (text) => text,
  elements: membersOf,
  entries: (text) =>
    membersOf(text).flatMap((key, i, members) =>
      i % 2 ? [] : [[JSON.parse(key) as string, members[i + 1]!] as const],
    ),
};

/** A part's JSON text, except that a string is without its quotes and escapes. */
export function unquoted<Part>(dialect: Dialect<Part>, part: Part): string {
  const text = dialect.print(part);
  return dialect.kindOf(part) === 'string' ? (JSON.parse(text) as string) : text;
}

/** JSON null is NULL, an array fills an array, and anything else is read from its text as a literal would be. */
export function populate<Part>(dialect: Dialect<Part>, part: Part, type: SqlType): Value {
  const kind = dialect.kindOf(part);
  if (kind === 'null') return null;
  if (type.name === 'json' || type.name === 'jsonb') return parseValue(dialect.print(part), type);
  if (!type.element || kind === 'string') return parseValue(unquoted(dialect, part), type);
  if (kind !== 'array') throw new DataError('expected JSON array');
  const elements = dialect.elements(part);
  if (elements.length > 0 && dialect.kindOf(elements[0]!) === 'array')
    throw new DataError('arrays of more than one dimension are not supported');
  return elements.map((element) => populate(dialect, element, type.element!));
}

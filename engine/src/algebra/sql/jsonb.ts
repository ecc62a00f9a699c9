import { DataError } from '../errors.js';
import { compareText, hashText, hashValue, mixHash, type Boxed } from '../value.js';
import { Decimal } from './decimal.js';

/** A JSON document with exact numbers. An object's keys are in jsonb's order: shorter first, then by code point. */
export type JsonNode = null | boolean | string | Decimal | JsonArray | JsonObject;
export type JsonArray = readonly JsonNode[];
export type JsonObject = ReadonlyMap<string, JsonNode>;

export function isJsonArray(node: JsonNode | undefined): node is JsonArray {
  return Array.isArray(node);
}

export function isJsonObject(node: JsonNode | undefined): node is JsonObject {
  return node instanceof Map;
}

export function utf8Length(text: string): number {
  let bytes = 0;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  }
  return bytes;
}

/** The last of a repeated key wins. */
export function jsonObject(entries: Iterable<readonly [string, JsonNode]>): JsonObject {
  return new Map(
    [...new Map(entries)].sort(([a], [b]) => utf8Length(a) - utf8Length(b) || compareText(a, b)),
  );
}

const KINDS = ['null', 'string', 'number', 'boolean', 'array', 'object'] as const;

export function jsonKind(node: JsonNode): (typeof KINDS)[number] {
  if (node === null) return 'null';
  if (typeof node !== 'object') return typeof node === 'string' ? 'string' : 'boolean';
  return node instanceof Decimal ? 'number' : isJsonArray(node) ? 'array' : 'object';
}

function members(node: JsonArray | JsonObject): JsonArray {
  return isJsonArray(node) ? node : [...node].flat();
}

/** By kind, then containers by size, then member by member. */
export function compareJson(a: JsonNode, b: JsonNode): number {
  const byKind = KINDS.indexOf(jsonKind(a)) - KINDS.indexOf(jsonKind(b));
  if (byKind !== 0 || a === null) return byKind;
  if (typeof a === 'string') return compareText(a, b as string);
  if (typeof a === 'boolean') return Number(a) - Number(b);
  if (a instanceof Decimal) return a.compare(b as Decimal);
  const left = members(a);
  const right = members(b as JsonArray | JsonObject);
  let order = left.length - right.length;
  for (let i = 0; order === 0 && i < left.length; i++) order = compareJson(left[i]!, right[i]!);
  return order;
}

function hashJson(node: JsonNode): number {
  if (!isJsonArray(node) && !isJsonObject(node)) return hashValue(node);
  return members(node).reduce(
    (hash: number, member) => mixHash(hash, hashJson(member)),
    hashText(jsonKind(node)),
  );
}

export function printJson(node: JsonNode): string {
  if (isJsonArray(node)) return `[${node.map(printJson).join(', ')}]`;
  if (!isJsonObject(node)) return typeof node === 'string' ? JSON.stringify(node) : String(node);
  return `{${[...node].map(([key, value]) => `${JSON.stringify(key)}: ${printJson(value)}`).join(', ')}}`;
}

const MAX_DEPTH = 500;

/** The tokens of a JSON text. Throws if it is not one. */
export function jsonTokens(text: string): RegExpExecArray[] {
  try {
    JSON.parse(text);
  } catch {
    throw new DataError('invalid input syntax for type json');
  }
  return [...text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g)];
}

/** `JSON.parse` would round the numbers, so it only validates and decodes strings. */
export function parseJson(text: string): JsonNode {
  const tokens = jsonTokens(text);
  let next = 0;
  const read = (depth: number): JsonNode => {
    const token = tokens[next++]![0];
    if (token !== '[' && token !== '{') {
      return /^[-\d]/.test(token) ? Decimal.parse(token) : (JSON.parse(token) as JsonNode);
    }
    if (depth >= MAX_DEPTH) throw new DataError(`JSON is nested more than ${MAX_DEPTH} levels deep`);
    const items: JsonNode[] = [];
    while (!']}'.includes(tokens[next]![0])) items.push(read(depth + 1));
    next++;
    if (token === '[') return items;
    return jsonObject(
      items.flatMap((key, i) => (i % 2 === 0 ? [[key as string, items[i + 1]!] as const] : [])),
    );
  };
  return read(0);
}

export class Jsonb implements Boxed {
  constructor(readonly root: JsonNode) {}

  compare(other: Jsonb): number {
    // PostgreSQL sorts an empty top-level array before everything else, even null.
    const isEmpty = ({ root }: Jsonb): number => Number(isJsonArray(root) && root.length === 0);
    return isEmpty(other) - isEmpty(this) || compareJson(this.root, other.root);
  }

  hash(): number {
    return hashJson(this.root);
  }

  toString(): string {
    return printJson(this.root);
  }
}

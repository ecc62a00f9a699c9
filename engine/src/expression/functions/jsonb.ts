/** The operators and functions of `jsonb`. */
import { DataError } from '../../algebra/errors.js';
import {
  compareJson,
  isJsonArray,
  isJsonObject,
  Jsonb,
  jsonKind,
  jsonObject,
  printJson,
  type JsonArray,
  type JsonNode,
} from '../../algebra/sql/jsonb.js';
import type { Value } from '../../algebra/value.js';
import { lenient, strict, type Generic, type Routine } from '../signature.js';
import { keyValuePairs, toJsonNode } from './json-text.js';

export type Path = readonly (string | null)[];

const isContainer = (node: JsonNode): boolean => isJsonArray(node) || isJsonObject(node);
const isEmpty = (node: JsonNode): boolean =>
  (isJsonArray(node) && node.length === 0) || (isJsonObject(node) && node.size === 0);
const elementsOf = (node: JsonNode): JsonArray => (isJsonArray(node) ? node : [node]);

/** In a path, an array's index is written as text. A negative one counts from the end. */
export function pathIndex(step: string): number | undefined {
  return /^\s*[+-]?\d{1,9}$/.test(step) ? Number(step) : undefined;
}

function follow(root: JsonNode, path: Path): JsonNode | undefined {
  return path.reduce((node: JsonNode | undefined, step) => {
    if (step === null) return undefined;
    if (isJsonObject(node)) return node.get(step);
    return isJsonArray(node) ? node.at(pathIndex(step) ?? Infinity) : undefined;
  }, root);
}

export function jsonAsText(node: JsonNode | undefined): string | null {
  if (node === undefined || node === null) return null;
  return typeof node === 'string' ? node : printJson(node);
}

/** An accessor in its two forms: one gives jsonb, the other text. */
function accessors<Args extends unknown[]>(
  names: [string, string],
  parameters: string,
  find: (root: JsonNode, ...args: Args) => JsonNode | undefined,
): Routine[] {
  return [
    strict(`${names[0]}(jsonb, ${parameters}) -> jsonb`, ({ root }: Jsonb, ...args: unknown[]) => {
      const node = find(root, ...(args as Args));
      return node === undefined ? null : new Jsonb(node);
    }),
    strict(`${names[1]}(jsonb, ${parameters}) -> text`, ({ root }: Jsonb, ...args: unknown[]) =>
      jsonAsText(find(root, ...(args as Args))),
    ),
  ];
}

function contains(a: JsonNode | undefined, b: JsonNode): boolean {
  if (isJsonObject(b)) return isJsonObject(a) && [...b].every(([key, value]) => contains(a.get(key), value));
  if (isJsonArray(b)) return isJsonArray(a) && b.every((wanted) => a.some((item) => contains(item, wanted)));
  return a !== undefined && compareJson(a, b) === 0;
}

/** Only at the top does an array contain a bare scalar. */
function documentContains({ root: a }: Jsonb, { root: b }: Jsonb): boolean {
  return contains(a, isJsonArray(a) && !isContainer(b) ? [b] : b);
}

function hasKey({ root }: Jsonb, key: string): boolean {
  return isJsonObject(root) ? root.has(key) : elementsOf(root).includes(key);
}

function removeKeys({ root }: Jsonb, keys: Path): Jsonb {
  if (isJsonObject(root)) return new Jsonb(new Map([...root].filter(([key]) => !keys.includes(key))));
  if (isJsonArray(root))
    return new Jsonb(root.filter((item) => typeof item !== 'string' || !keys.includes(item)));
  throw new DataError('cannot delete from scalar');
}

function removeIndex({ root }: Jsonb, index: number): Jsonb {
  if (isJsonArray(root)) return new Jsonb(root.at(index) === undefined ? root : root.toSpliced(index, 1));
  throw new DataError(`cannot delete from ${isJsonObject(root) ? 'object using integer index' : 'scalar'}`);
}

/** Gives what takes the place of the member at the end of a path, which may be missing: nothing, or several. */
type Edit = (member: JsonNode | undefined, inArray: boolean) => JsonArray;

function editAt(node: JsonNode, path: Path, depth: number, edit: Edit): JsonNode {
  const step = path[depth];
  if (step === null) throw new DataError(`path element at position ${depth + 1} is null`);
  if (step === undefined) return node;
  const replace = (member: JsonNode | undefined): JsonArray => {
    if (depth === path.length - 1) return edit(member, isJsonArray(node));
    return member === undefined ? [] : [editAt(member, path, depth + 1, edit)];
  };
  if (isJsonObject(node)) {
    const others = [...node].filter(([key]) => key !== step);
    return jsonObject([...others, ...replace(node.get(step)).map((member) => [step, member] as const)]);
  }
  if (!isJsonArray(node)) return node;
  const index = pathIndex(step);
  if (index === undefined)
    throw new DataError(`path element at position ${depth + 1} is not an integer: "${step}"`);
  return node.toSpliced(index, node.at(index) === undefined ? 0 : 1, ...replace(node.at(index)));
}

function edited({ root }: Jsonb, path: Path, verb: string, edit: Edit): Jsonb {
  if (!isContainer(root)) throw new DataError(`cannot ${verb} path in scalar`);
  return new Jsonb(editAt(root, path, 0, edit));
}

function set(target: Jsonb, path: Path, { root }: Jsonb, create = true): Jsonb {
  if (!create && isEmpty(target.root)) return target;
  return edited(target, path, 'set', (member) => (create || member !== undefined ? [root] : []));
}

function insert(target: Jsonb, path: Path, { root }: Jsonb, after = false): Jsonb {
  return edited(target, path, 'set', (member, inArray) => {
    if (member === undefined) return [root];
    if (!inArray) throw new DataError('cannot replace existing key');
    return after ? [member, root] : [root, member];
  });
}

function stripNulls(node: JsonNode): JsonNode {
  if (isJsonArray(node)) return node.map(stripNulls);
  if (!isJsonObject(node)) return node;
  return new Map(
    [...node].filter(([, value]) => value !== null).map(([key, value]) => [key, stripNulls(value)]),
  );
}

function pretty(node: JsonNode, indent = '\n'): string {
  const inner = `${indent}    `;
  const block = (lines: string[]): string => lines.map((line) => inner + line).join(',') + indent;
  if (isJsonArray(node)) return `[${block(node.map((item) => pretty(item, inner)))}]`;
  if (!isJsonObject(node)) return printJson(node);
  return `{${block([...node].map(([key, value]) => `${printJson(key)}: ${pretty(value, inner)}`))}}`;
}

export function arrayLength(root: JsonNode): number {
  if (isJsonArray(root)) return root.length;
  throw new DataError(`cannot get array length of a ${isJsonObject(root) ? 'non-array' : 'scalar'}`);
}

const BUILD_ARRAY: Generic = {
  forTypes:
    (types) =>
    (...values: Value[]) =>
      new Jsonb(values.map((value, i) => toJsonNode(value, types[i]!))),
};

const BUILD_OBJECT: Generic = {
  forTypes:
    (types) =>
    (...values: Value[]) =>
      new Jsonb(jsonObject(keyValuePairs(values, types, toJsonNode))),
};

export const JSONB: readonly Routine[] = [
  ...accessors(['->', '->>'], 'text', (root, key: string) =>
    isJsonObject(root) ? root.get(key) : undefined,
  ),
  // PostgreSQL stores a scalar document as an array of one element, and it shows here.
  ...accessors(['->', '->>'], 'integer', (root, index: number) =>
    isJsonObject(root) ? undefined : elementsOf(root).at(index),
  ),
  ...accessors(['#>', '#>>'], 'text[]', follow),
  ...accessors(['jsonb_extract_path', 'jsonb_extract_path_text'], 'text...', (root, ...path: string[]) =>
    follow(root, path),
  ),

  strict('@>(jsonb, jsonb) -> boolean', documentContains),
  strict('<@(jsonb, jsonb) -> boolean', (a: Jsonb, b: Jsonb) => documentContains(b, a)),
  strict('?(jsonb, text) -> boolean', hasKey),
  strict('?|(jsonb, text[]) -> boolean', (json: Jsonb, keys: Path) =>
    keys.some((key) => key !== null && hasKey(json, key)),
  ),
  strict('?&(jsonb, text[]) -> boolean', (json: Jsonb, keys: Path) =>
    keys.every((key) => key === null || hasKey(json, key)),
  ),

  strict(
    '||(jsonb, jsonb) -> jsonb',
    ({ root: a }: Jsonb, { root: b }: Jsonb) =>
      new Jsonb(
        isJsonObject(a) && isJsonObject(b) ? jsonObject([...a, ...b]) : [...elementsOf(a), ...elementsOf(b)],
      ),
  ),
  strict('-(jsonb, text) -> jsonb', (json: Jsonb, key: string) => removeKeys(json, [key])),
  strict('-(jsonb, text[]) -> jsonb', removeKeys),
  strict('-(jsonb, integer) -> jsonb', removeIndex),
  strict('#-(jsonb, text[]) -> jsonb', (json: Jsonb, path: Path) =>
    isEmpty(json.root) ? json : edited(json, path, 'delete', () => []),
  ),
  ...['', ', boolean'].flatMap((option) => [
    strict(`jsonb_set(jsonb, text[], jsonb${option}) -> jsonb`, set),
    strict(`jsonb_insert(jsonb, text[], jsonb${option}) -> jsonb`, insert),
  ]),
  strict('jsonb_strip_nulls(jsonb) -> jsonb', ({ root }: Jsonb) => new Jsonb(stripNulls(root))),

  strict('jsonb_pretty(jsonb) -> text', ({ root }: Jsonb) => pretty(root)),
  strict('jsonb_typeof(jsonb) -> text', ({ root }: Jsonb) => jsonKind(root)),
  strict('jsonb_array_length(jsonb) -> integer', ({ root }: Jsonb) => arrayLength(root)),
  strict('to_jsonb(anyelement) -> jsonb', {
    forTypes:
      ([type]) =>
      (value: Value) =>
        new Jsonb(toJsonNode(value, type!)),
  }),
  ...['', 'any...'].flatMap((parameters) => [
    lenient(`jsonb_build_array(${parameters}) -> jsonb`, BUILD_ARRAY),
    lenient(`jsonb_build_object(${parameters}) -> jsonb`, BUILD_OBJECT),
  ]),
];

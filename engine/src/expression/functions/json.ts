/** The operators and functions of `json`, whose values are text: a part of one is a slice of that text. */
import { jsonKind, jsonTokens, parseJson } from '../../algebra/sql/jsonb.js';
import type { Value } from '../../algebra/value.js';
import { lenient, strict, type Generic, type Routine } from '../signature.js';
import { keyValuePairs, printJsonPairs, toJsonText } from './json-text.js';
import { arrayLength, pathIndex, type Path } from './jsonb.js';

/** The texts of an array's elements, or of an object's keys and values in turn. */
export function membersOf(text: string): string[] {
  const members: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of jsonTokens(text).slice(1, -1)) {
    if (depth === 0) start = index;
    depth += Number(token === '[' || token === '{') - Number(token === ']' || token === '}');
    if (depth === 0) members.push(text.slice(start, index + token.length));
  }
  return members;
}

function member(text: string, step: string | number): string | undefined {
  if (!text.trimStart().startsWith(typeof step === 'number' ? '[' : '{')) return undefined;
  const members = membersOf(text);
  return typeof step === 'number'
    ? members.at(step)
    : members.findLast((_, i) => i % 2 === 1 && JSON.parse(members[i - 1]!) === step);
}

function follow(root: string, path: Path): string | undefined {
  return path.reduce(
    (text: string | undefined, step) =>
      text === undefined || step === null
        ? undefined
        : (member(text, step) ?? member(text, pathIndex(step) ?? Infinity)),
    root.trim(),
  );
}

function accessors<Step>(
  names: [string, string],
  parameter: string,
  find: (text: string, step: Step) => string | undefined,
): Routine[] {
  return [
    strict(`${names[0]}(json, ${parameter}) -> json`, (text: string, step: Step) => find(text, step) ?? null),
    strict(`${names[1]}(json, ${parameter}) -> text`, (text: string, step: Step) => {
      const found = find(text, step) ?? 'null';
      return found === 'null' || found.startsWith('"') ? (JSON.parse(found) as string | null) : found;
    }),
  ];
}

const BUILD_ARRAY: Generic = {
  forTypes:
    (types) =>
    (...values: Value[]) =>
      `[${values.map((value, i) => toJsonText(value, types[i]!)).join(', ')}]`,
};

const BUILD_OBJECT: Generic = {
  forTypes:
    (types) =>
    (...values: Value[]) =>
      `{${printJsonPairs(keyValuePairs(values, types, toJsonText))}}`,
};

const CONVERT: Generic = {
  forTypes:
    ([type]) =>
    (value: Value) =>
      toJsonText(value, type!),
};

export const JSON_TEXT: readonly Routine[] = [
  ...['text', 'integer'].flatMap((type) => accessors(['->', '->>'], type, member)),
  ...accessors(['#>', '#>>'], 'text[]', follow),
  strict('json_typeof(json) -> text', (text: string) => jsonKind(parseJson(text))),
  strict('json_array_length(json) -> integer', (text: string) => arrayLength(parseJson(text))),
  strict('to_json(anyelement) -> json', CONVERT),
  strict('array_to_json(anyarray) -> json', CONVERT),
  ...['', 'any...'].flatMap((parameters) => [
    lenient(`json_build_array(${parameters}) -> json`, BUILD_ARRAY),
    lenient(`json_build_object(${parameters}) -> json`, BUILD_OBJECT),
  ]),
];

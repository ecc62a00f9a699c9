/** Every function, operator and aggregate is declared by a line such as `left(text, int) -> text`. */
import { parseType, type SqlType } from '../algebra/sql/index.js';
import type { Value } from '../algebra/value.js';

/**
 * PostgreSQL's pseudo-types. The `anyelement` family must agree exactly, the `anycompatible` family is brought to
 * a common type, and `any` stands alone.
 */
const PSEUDO_TYPES = [
  'any',
  'anyelement',
  'anynonarray',
  'anyarray',
  'anycompatible',
  'anycompatiblearray',
] as const;
export type Parameter = SqlType | (typeof PSEUDO_TYPES)[number];

export interface Signature {
  /** The declaration, which identifies the signature. */
  readonly id: string;
  /** Lower case for a function; a symbol or upper-case keywords for an operator. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** The last parameter, written with `...`, takes one or more arguments. */
  readonly variadic: boolean;
  readonly result: Parameter;
}

const parameterTypes = new Map<string, Parameter>(PSEUDO_TYPES.map((name) => [name, name]));

function parseParameter(text: string): Parameter {
  if (!parameterTypes.has(text)) parameterTypes.set(text, parseType(text));
  return parameterTypes.get(text)!;
}

export function parseSignature(id: string): Signature {
  const [, name, list, dots, result] = /^(.+)\((.*?)(\.\.\.)?\) -> (.+)$/.exec(id)!;
  const parameters = list ? list.split(', ').map(parseParameter) : [];
  return { id, name: name!, parameters, variadic: dots !== undefined, result: parseParameter(result!) };
}

export function isOperatorName(name: string): boolean {
  return !/^[a-z]/.test(name);
}

export function groupByName<T extends Signature>(
  signatures: readonly T[],
): ReadonlyMap<string, readonly T[]> {
  const groups = new Map<string, T[]>();
  for (const signature of signatures)
    groups.set(signature.name, [...(groups.get(signature.name) ?? []), signature]);
  return groups;
}

/** Its parameters are the representations of the declared types, which the checker guarantees. */
export type Implementation = (...values: never[]) => Value;

/** An implementation that depends on the types of the arguments. */
export interface Generic {
  forTypes(types: readonly SqlType[]): Implementation;
}

export interface Routine extends Signature, Generic {
  /** A strict routine gives NULL for any NULL argument, without being called. */
  readonly strict: boolean;
}

export function strict(declaration: string, body: Implementation | Generic): Routine {
  return {
    ...parseSignature(declaration),
    strict: true,
    forTypes: 'forTypes' in body ? body.forTypes : () => body,
  };
}

/** A routine that sees NULL arguments. */
export function lenient(declaration: string, body: Implementation | Generic): Routine {
  return { ...strict(declaration, body), strict: false };
}

/** The tables of every random script. Values come from few enough that rows meet, repeat and tie. */
import type { Chooser } from './chooser.js';

/**
 * Families of SQL types whose members mix freely. Every `float` is a small multiple of a power of two,
 * so that its sums are exact in whatever order PostgreSQL adds them.
 */
export type Family = 'int' | 'text' | 'numeric' | 'bool' | 'date' | 'float' | 'array' | 'json';

export interface Relation {
  name: string;
  columns: { name: string; family: Family }[];
}

export interface Table extends Relation {
  columns: { name: string; family: Family; definition: string }[];
}

function table(name: string, ...columns: [name: string, family: Family, definition: string][]): Table {
  return { name, columns: columns.map(([name, family, definition]) => ({ name, family, definition })) };
}

export const TABLES = [
  table('pairs', ['a', 'int', 'integer'], ['z', 'int', 'integer']),
  table(
    'keyed',
    ['id', 'int', 'serial PRIMARY KEY'],
    ['a', 'int', 'integer'],
    ['b', 'int', 'smallint NOT NULL DEFAULT 1'],
    ['s', 'text', 'text'],
    ['n', 'numeric', 'numeric(12,2)'],
    ['d', 'date', 'date'],
  ),
  table(
    'loose',
    ['a', 'int', 'bigint'],
    ['s', 'text', 'varchar(8)'],
    ['f', 'float', 'double precision'],
    ['p', 'bool', 'boolean'],
  ),
  table('docs', ['b', 'int', 'integer'], ['xs', 'array', 'integer[]'], ['doc', 'json', 'jsonb']),
];

export const TYPE_NAMES: Record<Family, string> = {
  int: 'integer',
  text: 'text',
  numeric: 'numeric',
  bool: 'boolean',
  date: 'date',
  float: 'float8',
  array: 'integer[]',
  json: 'jsonb',
};

const VALUES: Record<Family, string[]> = {
  int: ['1', '2', '0', '3', '1', '2'],
  text: ["'a'", "'b'", "'ab'", "''", "'B'", "'é,a'"],
  numeric: ['1.50', '2.00', '0.25', '(-1.00)', '10.75'],
  bool: ['true', 'false', 'true'],
  date: ["'2024-02-28'", "'2024-02-29'", "'2024-03-01'", "'2023-12-31'"],
  float: ["'0.5'", "'2'", "'-1.25'", "'0'"],
  array: ["'{1,2}'", "'{}'", "'{2,2,NULL}'", "'{0,3,1}'"],
  json: [`'{"a": 1, "l": [1, 2]}'`, `'{"a": 2, "s": "b", "l": []}'`, `'{"a": null, "l": [3, 3, 0]}'`, "'{}'"],
};

/** As a person would write it where the context gives it a type. */
export function bareValue(choose: Chooser, family: Family, nulls = 12): string {
  return choose.part('value', () => (choose.chance(nulls) ? 'NULL' : choose.pick(VALUES[family])));
}

export function typedValue(choose: Chooser, family: Family): string {
  const value = bareValue(choose, family, 6);
  return /^('|NULL)/.test(value) ? `${value}::${TYPE_NAMES[family]}` : value;
}

export function anyFamily(choose: Chooser): Family {
  const weights = { int: 20, text: 6, numeric: 5, bool: 3, date: 2, float: 2, array: 1, json: 1 };
  return choose.oneOf(
    'family',
    Object.entries(weights).map(([family, weight]) => [weight, () => family as Family]),
  );
}

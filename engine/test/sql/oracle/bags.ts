/** Rows from PostgreSQL and from the engine in one form, in which they can be added and compared. */
import { Decimal, parseValue, readValue, type SqlType } from '../../../src/algebra/sql/index.js';
import type { Json } from '../../../src/index.js';
import { asPostgresText, typesOf, type TextResult } from '../../support/postgres.js';

/** Each row's text, with its weight. No weight is zero. */
export type Bag = Map<string, number>;

/** How a cell is written in a bag, given PostgreSQL's text for it. */
export type Spelling = (text: string, type: SqlType) => string;

export const asPrinted: Spelling = (text) => text;

/**
 * One spelling for values that SQL holds equal, such as 1.0 and 1.00: a Z-set keeps only one of them.
 * PostgreSQL's float aggregates round at every step, in an order that it does not promise, so floats keep 10 digits.
 */
export const byValue: Spelling = (text, type) => {
  if (type.element) {
    const items = parseValue(text, type) as Parameters<typeof asPostgresText>[0][];
    return JSON.stringify(
      items.map((item) => spell(asPostgresText(item, type.element!), type.element!, byValue)),
    );
  }
  if (type.name === 'numeric') return String(Decimal.parse(text).trim());
  if (type.name === 'double precision') return String(Number(Number(text).toPrecision(10)));
  return type.name === 'real' ? String(Number(text)) : text;
};

function spell(text: string | null, type: SqlType, spelling: Spelling): string | null {
  return text === null ? null : spelling(text, type);
}

export function add(bag: Bag, row: string, weight: number): void {
  const sum = (bag.get(row) ?? 0) + weight;
  if (sum === 0) bag.delete(row);
  else bag.set(row, sum);
}

function bagOf(rows: [(string | null)[], number][], types: readonly SqlType[], spelling: Spelling): Bag {
  const bag: Bag = new Map();
  for (const [row, weight] of rows)
    add(bag, JSON.stringify(row.map((text, i) => spell(text, types[i]!, spelling))), weight);
  return bag;
}

export function bagOfResult(result: TextResult, spelling: Spelling): Bag {
  return bagOf(
    result.rows.map((row) => [row, 1]),
    typesOf(result),
    spelling,
  );
}

export function bagOfOutput(output: Json, types: readonly SqlType[], spelling: Spelling): Bag {
  const texts = (row: Json[]) => row.map((cell, i) => asPostgresText(readValue(cell, types[i]!), types[i]!));
  return bagOf(
    (output as [Json[], number][]).map(([row, weight]) => [texts(row), weight]),
    types,
    spelling,
  );
}

/** a + factor · b */
export function combined(a: Bag, b: Bag, factor: number): Bag {
  const sum = new Map(a);
  for (const [row, weight] of b) add(sum, row, factor * weight);
  return sum;
}

/** Empty where the bags are equal. */
export function describeDifference(found: Bag, wanted: Bag): string {
  return [...combined(found, wanted, -1)]
    .slice(0, 6)
    .map(([row]) => `${row} has weight ${found.get(row) ?? 0}, not ${wanted.get(row) ?? 0}`)
    .join('; ');
}

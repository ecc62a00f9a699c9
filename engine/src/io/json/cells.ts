/** A column of JSON values: the type that they suggest, and their text for a type. */
import { DataError } from '../../algebra/errors.js';
import { arrayOf, BOOLEAN, NUMERIC, TEXT, type SqlType } from '../../algebra/sql/index.js';
import { CircuitError } from '../../circuit/diagnostic.js';
import { isMomentType } from '../date-spelling.js';
import { inferType, narrowNumberType } from '../infer.js';
import type { Cell } from '../listing.js';
import { JsonScanner, unquoted } from './scanner.js';

const NUMBER = /^(-?(\d+(\.\d+)?(e[-+]?\d+)?|Infinity)|NaN)$/i;

const isString = (json: string): boolean => json[0] === '"';

export function isJsonNumber(json: Cell): boolean {
  return json !== null && /^[-\dNI]/.test(json);
}

/** Each as JSON text. */
export function itemsOf(array: string): Cell[] {
  const json = new JsonScanner(array);
  try {
    const texts = json.value().items!.map((item) => json.textOf(item));
    if (json.peek() === undefined) return texts.map((text) => (text === 'null' ? null : text));
  } catch (error) {
    if (!(error instanceof CircuitError)) throw error;
  }
  throw new DataError(`malformed array literal: "${array}"`);
}

/** A string is text however much it looks like a number, unless it stands among numbers. JSON has no dates. */
export function inferJsonType(cells: readonly Cell[]): SqlType {
  const values = cells.filter((cell) => cell !== null);
  if (values.length === 0) return TEXT;
  if (values.every((json) => json[0] === '[')) {
    const items = values.flatMap(itemsOf);
    const element = inferJsonType(items);
    if (element === NUMERIC) return arrayOf(narrowNumberType(items.map((item) => item && unquoted(item))));
    if (!element.element && element.name !== 'jsonb') return arrayOf(element);
  }
  if (values.some((json) => json[0] === '{' || json[0] === '[')) return { name: 'jsonb' };
  if (values.every((json) => json === 'true' || json === 'false')) return BOOLEAN;
  if (!values.every(isString)) return values.every((json) => NUMBER.test(unquoted(json))) ? NUMERIC : TEXT;
  const type = inferType(values.map(unquoted));
  return isMomentType(type) ? type : TEXT;
}

function isJsonText(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** A column of documents holds them either nested, or all as strings of JSON text. */
export function textsFor(cells: readonly Cell[], { name }: SqlType): readonly Cell[] {
  const isNested = (json: Cell): boolean => json !== null && !(isString(json) && isJsonText(unquoted(json)));
  if ((name === 'json' || name === 'jsonb') && cells.some(isNested)) return cells;
  return cells.map((json) => json && unquoted(json));
}

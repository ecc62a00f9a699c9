/** Arrays have one dimension and count from 1. */
import { DataError } from '../../algebra/errors.js';
import { outputText } from '../../algebra/sql/text-form.js';
import { compareValues, sameValue, type Value } from '../../algebra/value.js';
import { lenient, strict, type Generic, type Routine } from '../signature.js';

type List = readonly Value[];

/** For containment and overlap, NULL is never a member. */
const has = (array: List, item: Value): boolean =>
  item !== null && array.some((member) => sameValue(member, item));
const contains = (a: List, b: List): boolean => b.every((item) => has(a, item));

/** A NULL array counts as empty. */
const append = (array: List | null, item: Value): List => [...(array ?? []), item];
const prepend = (item: Value, array: List | null): List => [item, ...(array ?? [])];
const concatenate = (a: List | null, b: List | null): List | null => (a && b ? [...a, ...b] : (a ?? b));

/** An empty array has no dimensions. */
function ofDimension(name: string, measure: (array: List) => number): Routine {
  return strict(`${name}(anyarray, integer) -> integer`, (array: List, dimension: number) =>
    dimension === 1 && array.length > 0 ? measure(array) : null,
  );
}

function positions(array: List | null, item: Value): number[] | null {
  return array && array.flatMap((member, i) => (sameValue(member, item) ? [i + 1] : []));
}

function position(array: List | null, item: Value, start: number | null = 1): number | null {
  if (array?.length && start === null) throw new DataError('initial position must not be null');
  return positions(array, item)?.find((found) => found >= start!) ?? null;
}

function splitText(
  text: string | null,
  separator: string | null,
  nullText: string | null = null,
): List | null {
  if (!text) return text === null ? null : [];
  const parts = separator === null ? [...text] : separator === '' ? [text] : text.split(separator);
  return parts.map((part) => (part === nullText ? null : part));
}

const JOIN: Generic = {
  forTypes:
    ([type]) =>
    (array: List | null, separator: string | null, nullText: string | null = null) => {
      if (array === null || separator === null) return null;
      const texts = array.map((item) => (item === null ? nullText : outputText(item, type!.element!)));
      return texts.filter((text) => text !== null).join(separator);
    },
};

function trim(array: List, count: number): List {
  if (count >= 0 && count <= array.length) return array.slice(0, array.length - count);
  throw new DataError(`number of elements to trim must be between 0 and ${array.length}`);
}

export const ARRAYS: readonly Routine[] = [
  strict('[](anyarray, integer) -> anyelement', (array: List, index: number) => array[index - 1] ?? null),
  strict('[:](anyarray, integer, integer) -> anyarray', (array: List, from: number, to: number) =>
    array.slice(Math.max(from - 1, 0), Math.max(to, 0)),
  ),
  strict('@>(anyarray, anyarray) -> boolean', contains),
  strict('<@(anyarray, anyarray) -> boolean', (a: List, b: List) => contains(b, a)),
  strict('&&(anyarray, anyarray) -> boolean', (a: List, b: List) => b.some((item) => has(a, item))),

  ...['||', 'array_append'].map((name) =>
    lenient(`${name}(anycompatiblearray, anycompatible) -> anycompatiblearray`, append),
  ),
  ...['||', 'array_prepend'].map((name) =>
    lenient(`${name}(anycompatible, anycompatiblearray) -> anycompatiblearray`, prepend),
  ),
  ...['||', 'array_cat'].map((name) =>
    lenient(`${name}(anycompatiblearray, anycompatiblearray) -> anycompatiblearray`, concatenate),
  ),

  strict('cardinality(anyarray) -> integer', (array: List) => array.length),
  strict('array_ndims(anyarray) -> integer', (array: List) => (array.length > 0 ? 1 : null)),
  ofDimension('array_length', (array) => array.length),
  ofDimension('array_upper', (array) => array.length),
  ofDimension('array_lower', () => 1),

  lenient('array_position(anycompatiblearray, anycompatible) -> integer', position),
  lenient('array_position(anycompatiblearray, anycompatible, integer) -> integer', position),
  lenient('array_positions(anycompatiblearray, anycompatible) -> integer[]', positions),
  lenient(
    'array_remove(anycompatiblearray, anycompatible) -> anycompatiblearray',
    (array: List | null, item: Value) => array && array.filter((member) => !sameValue(member, item)),
  ),
  lenient(
    'array_replace(anycompatiblearray, anycompatible, anycompatible) -> anycompatiblearray',
    (array: List | null, from: Value, to: Value) =>
      array && array.map((member) => (sameValue(member, from) ? to : member)),
  ),
  strict('array_reverse(anyarray) -> anyarray', (array: List) => array.toReversed()),
  strict('array_sort(anyarray) -> anyarray', (array: List) => array.toSorted(compareValues)),
  strict('trim_array(anyarray, integer) -> anyarray', trim),

  lenient('array_to_string(anyarray, text) -> text', JOIN),
  lenient('array_to_string(anyarray, text, text) -> text', JOIN),
  lenient('string_to_array(text, text) -> text[]', splitText),
  lenient('string_to_array(text, text, text) -> text[]', splitText),
];

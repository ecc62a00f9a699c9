/** Every set-returning function. */
import { TEXT } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import { routineWithId } from '../functions/catalog.js';
import { findAll } from '../functions/regex.js';
import { groupByName } from '../signature.js';
import { listing, type SetFunction } from './definition.js';
import { JSON_FUNCTIONS } from './json-functions.js';
import { SERIES } from './series.js';

type List = readonly Value[];

function subscripts(array: List, dimension: number, reversed = false): List {
  const positions = dimension === 1 ? array.map((_, i) => i + 1) : [];
  return reversed ? positions.reverse() : positions;
}

/** For each match its groups, or the whole match if the pattern has none. */
function regexpMatches(text: string, pattern: string, flags = ''): List {
  return findAll(text, pattern, flags, flags.includes('g') ? Infinity : 1).map((match) =>
    match.slice(match.length > 1 ? 1 : 0).map((group: string | undefined) => group ?? null),
  );
}

/** `…_to_table` gives as rows what `…_to_array` gives as an array. */
function splitting(name: string, parameters: string): SetFunction {
  const { strict, forTypes } = routineWithId(`${name}_to_array(${parameters}) -> text[]`);
  const split = forTypes([TEXT, TEXT, TEXT]);
  return listing(
    `${name}_to_table(${parameters}) -> text`,
    (...args) => (split(...args) as List | null) ?? [],
    {
      onNull: strict ? [] : undefined,
    },
  );
}

const BY_NAME = groupByName([
  listing('unnest(anyarray) -> anyelement', (array: List) => array),
  listing('generate_subscripts(anyarray, integer) -> integer', subscripts),
  listing('generate_subscripts(anyarray, integer, boolean) -> integer', subscripts),
  ...['text, text', 'text, text, text'].flatMap((parameters) => [
    splitting('string', parameters),
    splitting('regexp_split', parameters),
    listing(`regexp_matches(${parameters}) -> text[]`, regexpMatches),
  ]),
  ...SERIES,
  ...JSON_FUNCTIONS,
]);

export const SET_FUNCTION_NAMES: readonly string[] = [...BY_NAME.keys()].sort();

export function setFunctionsNamed(name: string): readonly SetFunction[] {
  return BY_NAME.get(name) ?? [];
}

export function setFunctionWithId(name: string, id: string): SetFunction {
  return setFunctionsNamed(name).find((candidate) => candidate.id === id)!;
}

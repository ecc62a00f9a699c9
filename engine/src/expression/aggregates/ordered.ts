/** The aggregates that keep their inputs in order: extremes, lists and percentiles. */
import { DataError } from '../../algebra/errors.js';
import { DOUBLE, formatValue, Interval, Jsonb, type SqlType } from '../../algebra/sql/index.js';
import { jsonObject } from '../../algebra/sql/jsonb.js';
import { SortedBag } from '../../algebra/sorted-bag.js';
import { compareValues, isArray, type Value } from '../../algebra/value.js';
import { printJsonPairs, toJsonKey, toJsonNode, toJsonText } from '../functions/json-text.js';
import { Bag, type Entry } from './bag.js';
import { aggregate, type Aggregate, type Setting, type Tally, type Tuple } from './definition.js';

class First extends Bag<Value> implements Tally<Value> {
  result(): Value {
    return this.first() ?? null;
  }
}

/** The same for a type whose values have one spelling each, at a fraction of the cost. */
class PlainFirst extends SortedBag<Value> implements Tally<Value> {
  result(): Value {
    let first: Value = null;
    this.walk((value, weight) => weight < 0 || (first = value) === null);
    return first;
  }
}

const PLAIN_TYPES = 'smallint integer bigint text date timestamp timestamptz'.split(' ');
const firstOf = (type: string): typeof First | typeof PlainFirst =>
  PLAIN_TYPES.includes(type) ? PlainFirst : First;

type Entries = readonly Entry<Tuple>[];
type Types = readonly SqlType[];

/** A function of all the tuples in order; NULL when there are none. */
class Sorted extends Bag<Tuple> implements Tally<Tuple> {
  constructor(
    order: Setting['order'],
    private readonly finish: (bag: Bag<Tuple>) => Value,
  ) {
    super(order);
  }

  result(): Value {
    return this.first() === undefined ? null : this.finish(this);
  }
}

const totalWeight = (entries: Entries): number => entries.reduce((sum, { weight }) => sum + weight, 0);
const MAX_LIST_LENGTH = 10_000_000;

/** An aggregate that lists each tuple as often as its weight says. */
function list(
  declaration: string,
  skipsNullAt: number[],
  finish: (tuples: Tuple[], types: Types) => Value,
): Aggregate {
  const expanded = (bag: Bag<Tuple>, types: Types): Value => {
    const entries = bag.presentSpellings();
    if (totalWeight(entries) > MAX_LIST_LENGTH)
      throw new DataError(`an aggregate cannot list more than ${MAX_LIST_LENGTH} values`);
    return finish(
      entries.flatMap(({ item, weight }) => new Array<Tuple>(weight).fill(item)),
      types,
    );
  };
  return aggregate(declaration, ({ order, types }) => new Sorted(order, (bag) => expanded(bag, types)), {
    input: 'tuple',
    skipsNullAt,
  });
}

/** The `_strict` forms leave out NULL values, though their rows still keep the result from being NULL. */
function jsonArrays(suffix: '' | '_strict'): Aggregate[] {
  const values = (tuples: Tuple[]): Value[] =>
    tuples.map(([value]) => value!).filter((value) => !suffix || value !== null);
  return [
    list(
      `jsonb_agg${suffix}(anyelement) -> jsonb`,
      [],
      (tuples, [type]) => new Jsonb(values(tuples).map((value) => toJsonNode(value, type!))),
    ),
    list(`json_agg${suffix}(anyelement) -> json`, [], (tuples, [type]) => {
      const texts = values(tuples).map(
        (value, i) => (i > 0 && isArray(value) ? '\n ' : '') + toJsonText(value, type!),
      );
      return `[${texts.join(', ')}]`;
    }),
  ];
}

function jsonObjects(suffix: string): Aggregate[] {
  const pairs = (tuples: Tuple[], keyType: SqlType): (readonly [string, Value])[] => {
    const all = tuples.map(([key, value]) => [toJsonKey(key!, keyType), value!] as const);
    if (suffix.includes('unique') && new Map(all).size < all.length)
      throw new DataError('duplicate JSON object key value');
    return all.filter(([, value]) => value !== null || !suffix.includes('strict'));
  };
  return [
    list(`jsonb_object_agg${suffix}(any, any) -> jsonb`, [], (tuples, [keyType, type]) => {
      const object = jsonObject(
        pairs(tuples, keyType!).map(([key, value]) => [key, toJsonNode(value, type!)]),
      );
      // For jsonb, PostgreSQL's strict forms also leave out a JSON null.
      return new Jsonb(
        suffix.includes('strict') ? new Map([...object].filter(([, node]) => node !== null)) : object,
      );
    }),
    list(
      `json_object_agg${suffix}(any, any) -> json`,
      [],
      (tuples, [keyType, type]) =>
        `{ ${printJsonPairs(pairs(tuples, keyType!).map(([key, value]) => [key, toJsonText(value, type!)]))} }`,
    ),
  ];
}

function withinGroup(declaration: string, finish: (entries: Entries) => Value): Aggregate {
  return aggregate(declaration, ({ order }) => new Sorted(order, (bag) => finish(bag.present())), {
    input: 'tuple',
    withinGroup: true,
  });
}

/** The value at a position from 0, counting repeats. A percentile's tuples are (fraction, value). */
function valueAt(entries: Entries, position: number): Value {
  let passed = 0;
  return entries.find(({ weight }) => (passed += weight) > position)!.item[1]!;
}

function discrete(entries: Entries, fraction: number): Value {
  return valueAt(entries, Math.max(Math.ceil(fraction * totalWeight(entries)), 1) - 1);
}

function continuous(entries: Entries, fraction: number): Value {
  const position = fraction * (totalWeight(entries) - 1);
  const low = valueAt(entries, Math.floor(position));
  if (position % 1 === 0) return low;
  const high = valueAt(entries, Math.ceil(position));
  if (low instanceof Interval) return low.plus((high as Interval).plus(low.negate()).times(position % 1));
  return (low as number) + (position % 1) * ((high as number) - (low as number));
}

/** For one fraction, and for an array of them. */
function percentiles(name: string, type: string, arrayType: string, pick: typeof discrete): Aggregate[] {
  const at = (entries: Entries, fraction: Value): Value => {
    if (fraction === null) return null;
    if (isArray(fraction)) return fraction.map((each) => at(entries, each));
    if ((fraction as number) >= 0 && (fraction as number) <= 1) return pick(entries, fraction as number);
    throw new DataError(`percentile value ${formatValue(fraction, DOUBLE)} is not between 0 and 1`);
  };
  return [`(float8, ${type}) -> ${type}`, `(float8[], ${type}) -> ${arrayType}`].map((types) =>
    withinGroup(name + types, (entries) => at(entries, entries[0]!.item[0]!)),
  );
}

const descending = (a: Value, b: Value): number => compareValues(b, a);
const ORDERED_TYPES =
  'smallint integer bigint numeric real float8 text bpchar date timestamp timestamptz interval anyarray';

export const ORDERED: readonly Aggregate[] = [
  ...ORDERED_TYPES.split(' ').flatMap((type) => [
    aggregate(`min(${type}) -> ${type}`, () => new (firstOf(type))(compareValues)),
    aggregate(`max(${type}) -> ${type}`, () => new (firstOf(type))(descending)),
  ]),
  aggregate('any_value(anyelement) -> anyelement', () => new First(compareValues)),

  list('array_agg(anyelement) -> anyarray', [], (tuples) => tuples.map(([value]) => value!)),
  list('string_agg(text, text) -> text', [0], (tuples) =>
    tuples
      .map(([text, separator], i) => (i > 0 ? ((separator as string | null) ?? '') : '') + (text as string))
      .join(''),
  ),
  ...jsonArrays(''),
  ...jsonArrays('_strict'),
  ...['', '_strict', '_unique', '_unique_strict'].flatMap(jsonObjects),

  withinGroup(
    'mode(anyelement) -> anyelement',
    (entries) => entries.reduce((most, entry) => (entry.weight > most.weight ? entry : most)).item[0]!,
  ),
  ...percentiles('percentile_disc', 'anyelement', 'anyarray', discrete),
  ...percentiles('percentile_cont', 'float8', 'float8[]', continuous),
  ...percentiles('percentile_cont', 'interval', 'interval[]', continuous),
];

/** The functions that exist only with OVER. */
import { DataError } from '../../algebra/errors.js';
import type { Value } from '../../algebra/value.js';
import { groupByName, parseSignature, type Signature } from '../signature.js';
import type { Extent, Stretch } from './extent.js';
import type { Partition } from './partition.js';

/** An argument's value on the row at a position. */
export type Argument = (position: number) => Value;

/** Gives the result at each position, asked for in order. */
export type Scan = (position: number) => Value;

export interface WindowFunction extends Signature {
  scan(partition: Partition, args: readonly Argument[], extent: Extent): Scan;
}

function define(declaration: string, scan: WindowFunction['scan']): WindowFunction {
  return { ...parseSignature(declaration), scan };
}

/** The first size mod n buckets hold one row more. The count is read once, from the first row that has one. */
function ntile({ size }: Partition, [count]: readonly Argument[]): Scan {
  let buckets: number | null = null;
  let first = 0;
  return (position) => {
    if (buckets === null) [buckets, first] = [count!(position) as number | null, position];
    if (buckets === null) return null;
    if (buckets <= 0) throw new DataError('argument of ntile must be greater than zero');
    const [small, larger, place] = [Math.floor(size / buckets), size % buckets, position - first];
    return 1 + Math.floor(place < larger * (small + 1) ? place / (small + 1) : (place - larger) / small);
  };
}

function shifted(name: string, direction: number): WindowFunction[] {
  const scan: WindowFunction['scan'] =
    ({ size }, [value, offset, fallback]) =>
    (position) => {
      const steps = offset ? (offset(position) as number | null) : 1;
      if (steps === null) return null;
      const target = position + direction * steps;
      return target >= 0 && target < size ? value!(target) : (fallback?.(position) ?? null);
    };
  return [
    '(anyelement) -> anyelement',
    '(anyelement, integer) -> anyelement',
    '(anycompatible, integer, anycompatible) -> anycompatible',
  ].map((types) => define(name + types, scan));
}

/** The value on the row of a frame that has `skipped` rows before it. */
function valueIn(frame: readonly Stretch[], skipped: number, value: Argument): Value {
  for (const [from, to] of frame) {
    if (from + skipped < to) return value(from + skipped);
    skipped -= to - from;
  }
  return null;
}

const FUNCTIONS: readonly WindowFunction[] = [
  define('row_number() -> bigint', () => (position) => position + 1),
  define('rank() -> bigint', (partition) => (position) => partition.groupStart(position) + 1),
  define('dense_rank() -> bigint', (partition) => (position) => partition.groups[position]! + 1),
  define(
    'percent_rank() -> float8',
    (partition) => (position) => partition.groupStart(position) / Math.max(partition.size - 1, 1),
  ),
  define(
    'cume_dist() -> float8',
    (partition) => (position) => partition.groupStart(position, 1) / partition.size,
  ),
  define('ntile(integer) -> integer', ntile),
  ...shifted('lag', -1),
  ...shifted('lead', 1),
  define(
    'first_value(anyelement) -> anyelement',
    (_, [value], extent) =>
      (position) =>
        valueIn(extent(position), 0, value!),
  ),
  define('last_value(anyelement) -> anyelement', (_, [value], extent) => (position) => {
    const last = extent(position).findLast(([from, to]) => from < to);
    return last ? value!(last[1] - 1) : null;
  }),
  define('nth_value(anyelement, integer) -> anyelement', (_, [value, nth], extent) => (position) => {
    const n = nth!(position) as number | null;
    if (n !== null && n <= 0) throw new DataError('argument of nth_value must be greater than zero');
    return n === null ? null : valueIn(extent(position), n - 1, value!);
  }),
];

const BY_NAME = groupByName(FUNCTIONS);

export const WINDOW_NAMES: readonly string[] = [...BY_NAME.keys()].sort();

export function windowFunctionsNamed(name: string): readonly WindowFunction[] {
  return BY_NAME.get(name) ?? [];
}

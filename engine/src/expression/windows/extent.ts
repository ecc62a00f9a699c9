/**
 * Which positions are in each row's frame.
 *
 * Invariant: a frame is a fixed number of stretches, and as the current row moves on, neither end of any stretch
 * moves back. So each row enters and leaves each stretch once, and a sliding aggregate takes O(n) updates.
 */
import { parseValue } from '../../algebra/sql/index.js';
import type { Value } from '../../algebra/value.js';
import type { SortKey } from '../aggregates/call.js';
import type { Window } from './call.js';
import { distanceAlong, type Distance } from './distance.js';
import type { Frame, FrameBound } from './frame.js';
import type { Partition } from './partition.js';

/** The positions from `from` up to, but not including, `to`. Never `to < from`. */
export type Stretch = readonly [from: number, to: number];

/** Gives the frame of each position, asked for in order. */
export type Extent = (position: number) => readonly Stretch[];

/** The first position that is in the frame (`past` = 0), or the first that is beyond it (`past` = 1). */
type Edge = (position: number) => number;

function rangeEdge(partition: Partition, key: SortKey, offset: Value, sign: number, past: number): Edge {
  const distance = distanceAlong(key.expr.type) as Distance<Value, Value>;
  const direction = key.descending ? -1 : 1;
  const keyAt = (position: number): Value => partition.rows[position]!.keys[0] as Value;
  /** Where a key sorts relative to the bound. NULL is at no distance from NULL, and beyond any from the rest. */
  const side = (value: Value, base: Value): number =>
    value === null || base === null
      ? (Number(value === null) - Number(base === null)) * (key.nullsFirst ? -1 : 1)
      : direction * Math.sign(distance.compare(value, base, offset, sign * direction));
  let edge = 0;
  return (position) => {
    while (edge < partition.size && side(keyAt(edge), keyAt(position)) < past) edge++;
    return edge;
  };
}

function edgeOf(partition: Partition, { frame, orderBy }: Window, bound: FrameBound, past: number): Edge {
  const sign = bound.side === 'PRECEDING' ? -1 : 1;
  const offset = bound.offset && parseValue(bound.offset.text!, bound.offset.type);
  if (frame.unit === 'RANGE' && offset !== undefined)
    return rangeEdge(partition, orderBy[0]!, offset, sign, past);
  const ahead = past + (bound.side === 'CURRENT ROW' ? 0 : sign * Number(offset ?? Infinity));
  return frame.unit === 'ROWS'
    ? (position) => Math.min(Math.max(position + ahead, 0), partition.size)
    : (position) => partition.groupStart(position, ahead);
}

/** What an exclusion leaves of the whole partition. */
function admitted(partition: Partition, exclusion: Frame['exclusion'], position: number): Stretch[] {
  if (exclusion === 'NO OTHERS') return [[0, Infinity]];
  const self: Stretch = [position, position + 1];
  const [from, to] =
    exclusion === 'CURRENT ROW' ? self : [partition.groupStart(position), partition.groupStart(position, 1)];
  return [[0, from], ...(exclusion === 'TIES' ? [self] : []), [to, Infinity]];
}

export function extentOf(partition: Partition, window: Window): Extent {
  const start = edgeOf(partition, window, window.frame.start, 0);
  const end = edgeOf(partition, window, window.frame.end, 1);
  return (position) => {
    const [low, high] = [start(position), end(position)];
    return admitted(partition, window.frame.exclusion, position).map(([from, to]) => {
      const first = Math.max(from, low);
      return [first, Math.max(first, Math.min(to, high))];
    });
  };
}

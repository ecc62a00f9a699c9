/**
 * The values of a wire over some inner clocks: a value, a list of values by iteration, a list of such lists.
 * Invariant: a list's last element stands for every later iteration.
 */
import type { Time } from '../algebra/stream.js';
import type { Collection, ZSet } from '../algebra/zset.js';

export type Sheet<T> = T | Sheet<T>[];

/** The part of a sheet at `time[from]`, … `time[to − 1]`. */
export function descend<T>(
  sheet: Sheet<T> | undefined,
  time: Time,
  from: number,
  to: number,
): Sheet<T> | undefined {
  let part = sheet;
  for (let clock = from; clock < to && Array.isArray(part); clock++) {
    part = part[Math.min(time[clock]!, part.length - 1)];
  }
  return part;
}

/** The value at a time, in a sheet over the clocks from `from` inwards. */
export function readSheet<T>(sheet: Sheet<T> | undefined, time: Time, from: number): T | undefined {
  return descend(sheet, time, from, time.length) as T | undefined;
}

export function writeSheet<T>(sheet: Sheet<T> | undefined, time: Time, from: number, value: T): Sheet<T> {
  if (from === time.length) return value;
  const list = (sheet ?? []) as Sheet<T>[];
  list[time[from]!] = writeSheet(list[time[from]!], time, from + 1, value);
  return list;
}

export function mapSheet<T>(sheet: Sheet<T>, f: (value: T) => T): Sheet<T> {
  return Array.isArray(sheet) ? sheet.map((part) => mapSheet(part, f)) : f(sheet);
}

/** Whether the step at `time` has reached the last element of its list. */
export function isAtEnd<T>(sheet: Sheet<T> | undefined, time: Time, from: number): boolean {
  const list = descend(sheet, time, from, time.length - 1);
  return !Array.isArray(list) || time.at(-1)! >= list.length - 1;
}

function areEqual(a: Collection, b: Collection): boolean {
  return a.collected().size === b.collected().size && a.toZSet().equals(b.toZSet());
}

export function sameSheet(a: Sheet<Collection> | undefined, b: Sheet<Collection> | undefined): boolean {
  if (a === undefined || b === undefined) return sheetSize(a ?? b) === 0;
  if (!Array.isArray(a) || !Array.isArray(b)) return areEqual(a as Collection, b as Collection);
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    if (!sameSheet(a[i] ?? a.at(-1), b[i] ?? b.at(-1))) return false;
  }
  return true;
}

/** Drops trailing repeats, except on clocks that run a fixed number of iterations. */
export function trimmed<T extends Collection>(
  sheet: Sheet<T>,
  isFixed: (level: number) => boolean,
  level = 0,
): Sheet<T> {
  if (!Array.isArray(sheet)) return sheet;
  const list = sheet.map((part) => trimmed(part, isFixed, level + 1));
  while (!isFixed(level) && list.length > 1 && sameSheet(list.at(-1), list.at(-2))) list.pop();
  return list;
}

export function sheetSize(sheet: Sheet<Collection> | undefined): number {
  if (!Array.isArray(sheet)) return sheet?.bound ?? 0;
  return sheet.reduce<number>((size, part) => size + sheetSize(part), 0);
}

/** Combines two sheets cell by cell. A lone value stands for a sheet that holds it everywhere. */
export function zipSheets(a: Sheet<ZSet>, b: Sheet<ZSet>, combine: (a: ZSet, b: ZSet) => ZSet): Sheet<ZSet> {
  if (!Array.isArray(a) && !Array.isArray(b)) return combine(a, b);
  const [left, right] = [Array.isArray(a) ? a : [a], Array.isArray(b) ? b : [b]];
  return Array.from({ length: Math.max(left.length, right.length) }, (_, i) =>
    zipSheets(left[i] ?? left.at(-1)!, right[i] ?? right.at(-1)!, combine),
  );
}

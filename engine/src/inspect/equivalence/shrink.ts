/** Greedy shrinking: take any smaller input that still fails, until there is none. */
import type { Json } from '../../algebra/json.js';
import { printType, type SqlType } from '../../algebra/sql/index.js';
import { own, type Entries } from '../../circuit/document.js';
import { plainValues, type Source } from './random-ticks.js';

type Pair = readonly [readonly Json[], number];

const PLAINEST_VALUES = 3;

function smallerNumbers(n: number): number[] {
  const candidates = [0, 1, Math.abs(n), Math.trunc(n / 2), Math.trunc(n - Math.sign(n))];
  return [...new Set(candidates)].filter((m) => Math.abs(m) < Math.abs(n) || (m === -n && n < 0));
}

/** NULL and odd text give way to plain values, so that they are in a counterexample only where they matter. */
function plainerCells(cell: Json, type: SqlType): Json[] {
  if (typeof cell === 'number') return smallerNumbers(cell);
  const plain = plainValues(type).slice(0, PLAINEST_VALUES);
  return plain.includes(cell) ? plain.slice(0, plain.indexOf(cell)) : plain;
}

/** A list with a run of elements left out, long runs first. */
function* shorterLists<T>(list: readonly T[]): Generator<T[]> {
  for (let run = list.length; run > 0; run >>= 1) {
    for (let start = 0; start < list.length; start += run) yield list.toSpliced(start, run);
  }
}

function* smallerEntries(entry: Json, depth: number): Generator<Json> {
  if (typeof entry === 'number') return yield* smallerNumbers(entry);
  const list = entry as readonly Json[];
  yield* shorterLists(list);
  for (const [i, part] of list.entries()) {
    const [row, weight] = depth === 0 ? (part as unknown as Pair) : [];
    const smaller = row
      ? smallerNumbers(weight!)
          .filter(Boolean)
          .map((less) => [row, less])
      : smallerEntries(part, depth - 1);
    for (const replacement of smaller) yield list.with(i, replacement);
  }
}

function mapRows(entry: Json, depth: number, rewrite: (pair: Pair) => Pair[]): Json {
  if (!Array.isArray(entry)) return entry;
  return depth > 0
    ? entry.map((part: Json) => mapRows(part, depth - 1, rewrite))
    : (entry as Pair[]).flatMap(rewrite);
}

function* smallerTicks(ticks: readonly Entries[], sources: readonly Source[]): Generator<readonly Entries[]> {
  const depths = new Map(sources.map(({ node }) => [node.id, node.clocks.length - 1]));
  const everywhere = (rewrite: (pair: Pair, source: string) => Pair[]): Entries[] =>
    ticks.map((tick) =>
      Object.fromEntries(
        Object.entries(tick).map(([id, entry]) => [
          id,
          mapRows(entry, depths.get(id)!, (pair) => rewrite(pair, id)),
        ]),
      ),
    );

  yield* shorterLists(ticks);
  for (let t = 1; t < ticks.length; t++) {
    const merged = [...depths].flatMap(([id, depth]) => {
      const parts = [own(ticks[t - 1], id), own(ticks[t], id)].filter((part) => part !== undefined);
      const isRows = depth === 0 && parts.every((part) => Array.isArray(part));
      return parts.length === 0 ? [] : [[id, isRows ? (parts as Json[][]).flat() : parts.at(-1)!] as const];
    });
    yield ticks.toSpliced(t - 1, 2, Object.fromEntries(merged));
  }
  for (const [t, tick] of ticks.entries()) {
    for (const [id, entry] of Object.entries(tick)) {
      yield ticks.with(t, Object.fromEntries(Object.entries(tick).filter(([other]) => other !== id)));
      for (const smaller of smallerEntries(entry, depths.get(id)!))
        yield ticks.with(t, { ...tick, [id]: smaller });
    }
  }

  // A row's insertion and its deletion must go together, and values that join must change together.
  const columnsOf = new Map(sources.map(({ node }) => [node.id, node.type.columns]));
  const nameOf = (row: readonly Json[], source: string): string => JSON.stringify([source, row]);
  const rows = new Map<string, readonly [readonly Json[], string]>();
  everywhere(([row], source) => (rows.set(nameOf(row, source), [row, source]), []));
  for (const [name, [row, source]] of rows) {
    yield everywhere((pair, id) => (nameOf(pair[0], id) === name ? [] : [pair]));
    for (const [column, cell] of row.entries()) {
      const { type } = columnsOf.get(source)![column]!;
      for (const less of plainerCells(cell, type)) {
        const isAlike = (value: Json, id: string, i: number): boolean =>
          value === cell &&
          (typeof cell === 'number' || printType(columnsOf.get(id)![i]!.type) === printType(type));
        yield everywhere(([other, weight], id) => [
          [other.map((value, i) => (isAlike(value, id, i) ? less : value)), weight],
        ]);
        yield everywhere(([other, weight], id) => [
          [nameOf(other, id) === name ? other.with(column, less) : other, weight],
        ]);
      }
    }
  }
}

const MOST_ATTEMPTS = 5_000;

/** `failing` gives the ticks up to the one that fails, or nothing where they all pass. */
export function shrink(
  start: readonly Entries[],
  sources: readonly Source[],
  failing: (ticks: readonly Entries[]) => readonly Entries[] | undefined,
): readonly Entries[] {
  let best = start;
  let attempts = 0;
  search: for (;;) {
    for (const candidate of smallerTicks(best, sources)) {
      if (++attempts > MOST_ATTEMPTS) break;
      const smaller = failing(candidate);
      if (!smaller) continue;
      best = smaller;
      continue search;
    }
    return best;
  }
}

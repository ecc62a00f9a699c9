/** Reading and changing the ticks of a document. Whatever an edit does not touch keeps its identity. */
import {
  FEW_ROWS,
  own,
  type Circuit,
  type CircuitNode,
  type Entries,
  type Json,
  type Summary,
} from '@deltaboard/engine';
import { roleOf } from '../../drawing/scopes.js';

export type Pair = readonly [row: readonly Json[], weight: number];

export function isSource(node: CircuitNode): boolean {
  return roleOf(node) === 'entry';
}

export function listOf(value: Json | undefined): readonly Json[] {
  return Array.isArray(value) ? (value as readonly Json[]) : [];
}

type Counts = Pick<Summary, 'positive' | 'negative'>;

function countPairs(list: readonly Json[]): Counts | undefined {
  const counts = { positive: 0, negative: 0 };
  for (const pair of list) {
    if (!Array.isArray(pair) || !Array.isArray(pair[0]) || typeof pair[1] !== 'number') return undefined;
    if (pair[1] > 0) counts.positive++;
    else if (pair[1] < 0) counts.negative++;
  }
  return counts;
}

/** Entries are immutable and may be large, so each is read once. */
const knownCounts = new WeakMap<readonly Json[], Counts | undefined>();

/** Undefined where the value is not a Z-set, or in a scope a list of them. */
function countsOf(value: Json, depth: number): Counts | undefined {
  if (!Array.isArray(value)) return undefined;
  const list = value as readonly Json[];
  if (depth > 0) {
    return list.reduce<Counts | undefined>(
      (sum, part) => {
        const more = countsOf(part, depth - 1);
        return (
          sum && more && { positive: sum.positive + more.positive, negative: sum.negative + more.negative }
        );
      },
      { positive: 0, negative: 0 },
    );
  }
  if (!knownCounts.has(list)) knownCounts.set(list, countPairs(list));
  return knownCounts.get(list);
}

/** Undefined where the value is not a Z-set. */
export function pairsOf(value: Json | undefined): readonly Pair[] | undefined {
  if (value === undefined) return [];
  return countsOf(value, 0) && (value as readonly Pair[]);
}

export function entryOf(circuit: Circuit, source: string, tick: number): Json | undefined {
  return own(circuit.ticks?.[tick], source);
}

function withKey(entries: Entries, source: string, entry: Json | undefined): Entries {
  if (entry !== undefined && !(Array.isArray(entry) && entry.length === 0))
    return { ...entries, [source]: entry };
  return Object.fromEntries(Object.entries(entries).filter(([id]) => id !== source));
}

function ticksUpTo({ ticks = [] }: Circuit, length: number): readonly Entries[] {
  return [...ticks, ...Array.from({ length: length - ticks.length }, () => ({}))];
}

/** An empty entry is left out. */
export function withEntry(circuit: Circuit, source: string, tick: number, entry: Json | undefined): Circuit {
  if (entry === entryOf(circuit, source, tick)) return circuit;
  const ticks = ticksUpTo(circuit, tick + 1);
  return { ...circuit, ticks: ticks.with(tick, withKey(ticks[tick]!, source, entry)) };
}

export function withEveryEntry(
  circuit: Circuit,
  source: string,
  change: (entry: Json, tick: number) => Json | undefined,
): Circuit {
  const ticks = circuit.ticks?.map((entries, tick) => {
    const entry = own(entries, source);
    return entry === undefined ? entries : withKey(entries, source, change(entry, tick));
  });
  return ticks ? { ...circuit, ticks } : circuit;
}

export function withTickInserted(circuit: Circuit, tick: number, entries: Entries = {}): Circuit {
  return { ...circuit, ticks: ticksUpTo(circuit, tick).toSpliced(tick, 0, entries) };
}

export function withTickRemoved(circuit: Circuit, tick: number): Circuit {
  return { ...circuit, ticks: circuit.ticks?.toSpliced(tick, 1) };
}

/** The part of an entry at these iterations, outermost first. */
export function valueAt(entry: Json | undefined, path: readonly number[]): Json | undefined {
  return path.reduce<Json | undefined>((value, index) => listOf(value)[index], entry);
}

/** Iterations that the entry did not reach are filled with empty lists. */
export function withValueAt(entry: Json | undefined, [index, ...rest]: readonly number[], value: Json): Json {
  if (index === undefined) return value;
  const list = listOf(entry);
  const length = Math.max(list.length, index + 1);
  return Array.from({ length }, (_, i) =>
    i === index ? withValueAt(list[i], rest, value) : (list[i] ?? []),
  );
}

/** The sum, in which a row that is already written keeps its place, and goes if its weight comes to zero. */
export function withPairsAdded(pairs: readonly Pair[], added: readonly Pair[]): Pair[] {
  const sum = [...pairs];
  // Only a row whose plain cells all occur among those added can be one of them, and is worth writing out.
  const cells = new Set(added.flatMap(([row]) => row));
  const mayBeAdded = (cell: Json): boolean => typeof cell === 'object' || cells.has(cell);
  const places = new Map<string, number>();
  pairs.forEach((pair, i) => pair[0].every(mayBeAdded) && places.set(JSON.stringify(pair[0]), i));
  for (const [row, weight] of added) {
    const key = JSON.stringify(row);
    const place = places.get(key) ?? sum.length;
    places.set(key, place);
    sum[place] = [row, (sum[place]?.[1] ?? 0) + weight];
  }
  return sum.filter(([, weight]) => weight !== 0);
}

export function plainText(cell: Json): string | null {
  return cell === null || typeof cell === 'string' ? cell : JSON.stringify(cell);
}

/** The entry as it is written, its iterations taken together. Undefined where it is not made of Z-sets. */
export function summarizeEntry(entry: Json, depth: number): Summary | undefined {
  const counts = countsOf(entry, depth);
  const pairs = entry as readonly Pair[];
  if (!counts || depth > 0 || pairs.length > FEW_ROWS) return counts;
  return { ...counts, rows: pairs.map(([json, weight]) => ({ json, weight, cells: json.map(plainText) })) };
}

/** A file has no iterations, so it loads only into a source outside every scope. */
export function takesData(node: CircuitNode): boolean {
  return isSource(node) && node.scope === undefined;
}

/** The rows at some places of each partition's order: from scratch, and in place. */
import sortedBtree from 'sorted-btree';
import { RowMap, type Row } from '../../algebra/row-map.js';
import { hashList } from '../../algebra/value.js';
import { ZERO, ZSet } from '../../algebra/zset.js';
import type { Ordering, SortedRow } from '../../expression/windows/index.js';
import { Trace } from '../../trace/trace.js';
import { NO_MEMORY, type Kernel, type Site } from './kernel.js';
import { requireSnapshot, type PartitionPlan, type Weighted } from './partitions.js';

/** The package is CommonJS: its default import is the class under a bundler, and the whole module in Node. */
const BTree = (sortedBtree as unknown as { default?: typeof sortedBtree }).default ?? sortedBtree;

export interface Places {
  readonly ordering: Ordering;
  readonly offset: number;
  /** Infinity for no limit. */
  readonly limit: number;
  /** The peers of the last row come too. */
  readonly ties: boolean;
}

interface Ranked extends SortedRow {
  weight: number;
}

/** Reads no further than it must. A row of weight w takes w places, and may straddle either end. */
function take(inOrder: Iterable<Ranked>, { ordering, offset, limit, ties }: Places): Weighted[] {
  const taken: Weighted[] = [];
  let last: Ranked | undefined;
  let passed = 0;
  for (const ranked of inOrder) {
    const isFull = passed >= offset + limit;
    if (limit === 0 || (isFull && !(ties && ordering.compareKeys(last!, ranked) === 0))) break;
    const end = Math.min(passed + ranked.weight, ties ? Infinity : offset + limit);
    if (end > offset) taken.push([ranked.row, end - Math.max(passed, offset)]);
    passed += ranked.weight;
    last = ranked;
  }
  return taken;
}

export function sortAndTake(rows: readonly Weighted[], places: Places): Weighted[] {
  const { keysOf, compare } = places.ordering;
  return take(rows.map(([row, weight]) => ({ row, weight, keys: keysOf(row) })).sort(compare), places);
}

/** All the rows of one partition, so that the next best is at hand when the best is deleted. */
class Ranking {
  readonly rows: sortedBtree<Ranked, Ranked>;

  constructor(
    readonly key: Row,
    private readonly ordering: Ordering,
  ) {
    this.rows = new BTree<Ranked, Ranked>(undefined, ordering.compare);
  }

  add(row: Row, weight: number): void {
    const fresh = { row, weight, keys: this.ordering.keysOf(row) };
    const known = this.rows.get(fresh);
    if (!known) this.rows.set(fresh, fresh);
    else if ((known.weight += weight) === 0) this.rows.delete(known);
  }
}

/** On the node's innermost clock alone, time is a line, so each partition's ordered map just follows the changes. */
export function rankingKernel(plan: PartitionPlan, places: Places, site: Site): Kernel {
  const trace = new Trace(site.incremental, site);
  // Without a limit the answer is the input less the skipped rows, and it is those that are few.
  const isOpen = places.limit === Infinity;
  const watched: Places = isOpen ? { ...places, offset: 0, limit: places.offset, ties: false } : places;
  let rankings = new RowMap<Ranking>();
  let applied: [Ranking, Row, number][] = [];

  function forgetApplied(): void {
    for (const [{ rows, key }] of applied) if (rows.size === 0) rankings.delete(key);
    applied = [];
  }

  function addWatched(output: ZSet, { rows }: Ranking, sign: number): void {
    const taken = take(rows.values(), watched);
    site.meter.rows += taken.length;
    for (const [row, weight] of taken) output.add(row, (isOpen ? -sign : sign) * weight);
  }

  const memory = {
    ...NO_MEMORY,
    begin(clock: number): void {
      if (clock === site.depth) [rankings, applied] = [new RowMap(), []];
    },
    advance(clock: number): void {
      if (clock === site.depth && applied.length > 0) forgetApplied();
    },
    rewind(): void {
      for (const [ranking, row, weight] of applied.toReversed()) ranking.add(row, -weight);
      forgetApplied();
    },
  };

  return {
    sums: [trace],
    memories: [trace, memory],
    step([input], now) {
      const change = input!.toZSet();
      for (const line of trace.append(change, now))
        requireSnapshot(plan, line.row, trace.weightAt(line, now.time, 0));
      if (change.size === 0) return ZERO;

      const output = new ZSet();
      const touched = new Set<Ranking>();
      change.forEach((row, weight) => {
        const key = plan.keying.of(row)!;
        const hash = hashList(key);
        const ranking =
          rankings.get(key, hash) ?? rankings.insert(key, hash, new Ranking(key, places.ordering));
        if (!touched.has(ranking)) addWatched(output, ranking, -1);
        touched.add(ranking);
        ranking.add(row, weight);
        applied.push([ranking, row, weight]);
      });
      for (const ranking of touched) addWatched(output, ranking, 1);
      return isOpen ? output.addAll(change) : output;
    },
  };
}

/** The rows at some places of each partition's order: from scratch, and in place. */
import type { Row } from '../../algebra/row-map.js';
import { SortedBag } from '../../algebra/sorted-bag.js';
import { difference } from '../../algebra/zset.js';
import type { Ordering } from '../../expression/windows/index.js';
import { summaryKernel, type Summary } from './in-place.js';
import type { Kernel, Site } from './kernel.js';
import type { PartitionPlan, Weighted } from './partitions.js';

export interface Places {
  readonly ordering: Ordering;
  readonly offset: number;
  /** Infinity for no limit. */
  readonly limit: number;
  /** The peers of the last row come too. */
  readonly ties: boolean;
}

/** All the rows of one partition in order, so that the next best is at hand when the best is deleted. */
class Ranking implements Summary {
  private readonly rows: SortedBag<Row>;

  constructor(private readonly places: Places) {
    this.rows = new SortedBag(places.ordering.compareRows);
  }

  add(row: Row, weight: number): void {
    // A sort key that cannot be computed is an error even for a row that is compared with no other.
    this.places.ordering.compareRows(row, row);
    this.rows.add(row, weight);
  }

  /** Reads no further than it must. A row of weight w takes w places, and may straddle either end. */
  result(): Weighted[] {
    const { ordering, offset, limit, ties } = this.places;
    const arePeers = (a: Row, b: Row): boolean =>
      ordering.compareKeys({ row: a, keys: ordering.keysOf(a) }, { row: b, keys: ordering.keysOf(b) }) === 0;
    const taken: Weighted[] = [];
    let last: Row;
    let passed = 0;
    this.rows.walk((row, weight) => {
      if (limit === 0 || (passed >= offset + limit && !(ties && arePeers(last, row)))) return false;
      const end = Math.min(passed + weight, ties ? Infinity : offset + limit);
      if (end > offset) taken.push([row, end - Math.max(passed, offset)]);
      passed += weight;
      last = row;
      return true;
    });
    return taken;
  }
}

export function sortAndTake(rows: readonly Weighted[], places: Places): Weighted[] {
  const ranking = new Ranking(places);
  for (const [row, weight] of rows) ranking.add(row, weight);
  return ranking.result();
}

export function rankingKernel(plan: PartitionPlan, places: Places, site: Site): Kernel {
  if (places.limit < Infinity) return summaryKernel(plan, () => new Ranking(places), site);
  // Without a limit the answer is the input less the skipped rows, and it is those that are few.
  const first: Places = { ...places, offset: 0, limit: places.offset, ties: false };
  const skipped = rankingKernel({ ...plan, reduce: (rows) => sortAndTake(rows, first) }, first, site);
  return {
    sums: skipped.sums,
    memories: skipped.memories,
    step: (inputs, now) => difference(inputs[0]!, skipped.step(inputs, now)),
  };
}

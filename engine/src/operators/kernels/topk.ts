/** The rows at some places of each partition's order: from scratch, and in place. */
import type { Row } from '../../algebra/row-map.js';
import { SortedBag } from '../../algebra/sorted-bag.js';
import { Terms } from '../../algebra/terms.js';
import { difference, type TermList } from '../../algebra/zset.js';
import type { Ordering } from '../../expression/windows/index.js';
import { LineHeap, LineOrder } from '../../trace/line-heap.js';
import { Summary, summaryKernel, type Summarizer } from './in-place.js';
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

type Visitor = (row: Row, weight: number) => boolean;

/**
 * Given rows in order, passes on those at the places, and says whether to go on. A row of weight w takes w places, and
 * may straddle either end.
 */
function taking(
  { ordering, offset, limit, ties }: Places,
  take: (row: Row, weight: number) => void,
): Visitor {
  const arePeers = (a: Row, b: Row): boolean =>
    ordering.compareKeys({ row: a, keys: ordering.keysOf(a) }, { row: b, keys: ordering.keysOf(b) }) === 0;
  let last: Row;
  let passed = 0;
  return (row, weight) => {
    if (limit === 0 || (passed >= offset + limit && !(ties && arePeers(last, row)))) return false;
    const end = Math.min(passed + weight, ties ? Infinity : offset + limit);
    if (end > offset) take(row, end - Math.max(passed, offset));
    passed += weight;
    last = row;
    return true;
  };
}

/** A sort key that cannot be computed is an error even for a row that is compared with no other. */
function requireKeys({ ordering }: Places, row: Row): void {
  if (ordering.canFail) ordering.keysOf(row);
}

export function sortAndTake(rows: readonly Weighted[], places: Places): Weighted[] {
  for (const [row] of rows) requireKeys(places, row);
  const taken: Weighted[] = [];
  const visit = taking(places, (row, weight) => taken.push([row, weight]));
  rows.toSorted(([a], [b]) => places.ordering.compareRows(a, b)).every(([row, weight]) => visit(row, weight));
  return taken;
}

/**
 * One partition's rows. Invariant: those up to `boundary` are sorted, and the rest are in a heap, from which the next
 * best is drawn when the best is deleted.
 */
class Ranking extends Summary {
  private readonly best: SortedBag<number>;
  private readonly rest: LineHeap;
  private boundary: Row | undefined = undefined;
  /** The boundary itself is known to have no place, so neither has any row after it. */
  private isFull = false;

  constructor(
    private readonly places: Places,
    private readonly order: LineOrder,
  ) {
    super();
    this.best = new SortedBag(order.compare);
    this.rest = new LineHeap(order);
  }

  add(row: Row, weight: number, line: number): boolean {
    requireKeys(this.places, row);
    if (this.boundary && this.places.ordering.compareRows(row, this.boundary) <= 0) {
      this.best.add(line, weight);
      this.isFull = false;
    } else {
      this.rest.add(line, weight);
    }
    return this.isFull;
  }

  result(): TermList {
    const { best, rest } = this;
    const taken = new Terms();
    const offer = taking(this.places, (row, weight) => taken.add(row, weight));
    const surplus: [line: number, weight: number][] = [];
    this.isFull = false;
    const visit = (line: number, weight: number): boolean => {
      if (this.isFull) surplus.push([line, weight]);
      else this.isFull = !offer((this.boundary = this.order.trace.lines.row(line)), weight);
      return true;
    };
    best.walk(visit);
    for (let next; !this.isFull && (next = rest.take()); visit(...next)) best.add(...next);
    for (const [line, weight] of surplus) {
      best.add(line, -weight);
      rest.add(line, weight);
    }
    return taken.finish().terms();
  }
}

function rankings(places: Places): Summarizer {
  return (trace) => {
    const order = new LineOrder(trace, places.ordering.compareRows);
    return () => new Ranking(places, order);
  };
}

export function rankingKernel(plan: PartitionPlan, places: Places, site: Site): Kernel {
  if (places.limit < Infinity) return summaryKernel(plan, rankings(places), site);
  // Without a limit the answer is the input less the skipped rows, and it is those that are few.
  const first: Places = { ...places, offset: 0, limit: places.offset, ties: false };
  const skipped = rankingKernel({ ...plan, reduce: (rows) => sortAndTake(rows, first) }, first, site);
  return {
    sums: skipped.sums,
    memories: skipped.memories,
    step: (inputs, now) => difference(inputs[0]!, skipped.step(inputs, now)),
  };
}

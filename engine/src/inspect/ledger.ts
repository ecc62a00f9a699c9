/**
 * A wire's running total with its rows in order, moved from step to step by the changes. A page of a diff then costs
 * what changed, however many rows there are.
 */
import type { Row } from '../algebra/row-map.js';
import { firstWhere } from '../algebra/search.js';
import { compareLists } from '../algebra/value.js';
import { ZSet } from '../algebra/zset.js';

/** Beyond this many changed rows, sorting afresh is quicker than making room for each. */
const MOST_SPLICES = 200;

export class Ledger {
  private sorted: Row[] | undefined;

  constructor(
    public step: number,
    readonly total: ZSet,
  ) {}

  moveTo(step: number, changeAt: (step: number) => ZSet): this {
    while (this.step < step) this.apply(changeAt(++this.step), 1);
    while (this.step > step) this.apply(changeAt(this.step--), -1);
    return this;
  }

  rows(): readonly Row[] {
    return (this.sorted ??= this.total.rows.toSorted(compareLists));
  }

  /** Where these rows stand, for those that are there. They are in order, and in a bulk change mostly adjacent. */
  placesOf(sought: readonly Row[]): number[] {
    const rows = this.rows();
    const places: number[] = [];
    const isAt = (place: number, row: Row): boolean =>
      place < rows.length && compareLists(rows[place]!, row) === 0;
    let next = 0;
    for (const row of sought) {
      if (!isAt(next, row)) next = this.placeOf(row);
      if (isAt(next, row)) places.push(next++);
    }
    return places;
  }

  /** Some of the rows in order, counted as if those at the places in `gaps` were not there. */
  slice(from: number, to: number, gaps: readonly number[]): Row[] {
    const rows = this.rows();
    const page: Row[] = [];
    let gap = 0;
    for (let n = from; n < to; n++) {
      while (gap < gaps.length && gaps[gap]! <= n + gap) gap++;
      if (n + gap < rows.length) page.push(rows[n + gap]!);
      else break;
    }
    return page;
  }

  private apply(change: ZSet, sign: number): void {
    if (change.size > MOST_SPLICES) this.sorted = undefined;
    change.forEach((row, weight, hash) => {
      const before = this.total.weight(row, hash);
      this.total.add(row, sign * weight, hash);
      if (before === 0) this.sorted?.splice(this.placeOf(row), 0, row);
      else if (before + sign * weight === 0) this.sorted?.splice(this.placeOf(row), 1);
    });
  }

  private placeOf(row: Row): number {
    return firstWhere(this.rows(), (other) => compareLists(other, row) >= 0);
  }
}

export function ledgerOf(step: number, value: ZSet): Ledger {
  return new Ledger(step, new ZSet().addAll(value));
}

/** One partition in the order of a window. A row of weight w stands at w positions. */
import type { Row } from '../../algebra/row-map.js';
import type { Ordering, SortedRow } from './ordering.js';

export interface Placed extends SortedRow {
  /** Where the row stood before sorting. */
  readonly origin: number;
}

export class Partition {
  readonly rows: readonly Placed[];
  /** For each position, the number of its group of peers, from 0. */
  readonly groups: number[] = [];
  private readonly groupStarts: number[] = [];

  constructor(rows: readonly Row[], ordering: Ordering) {
    this.rows = rows
      .map((row, origin) => ({ row, keys: ordering.keysOf(row), origin }))
      .sort(ordering.compare);
    this.rows.forEach((placed, i) => {
      if (i === 0 || ordering.compareKeys(this.rows[i - 1]!, placed) !== 0) this.groupStarts.push(i);
      this.groups.push(this.groupStarts.length - 1);
    });
  }

  get size(): number {
    return this.rows.length;
  }

  /** The first position of the group that is `ahead` groups after that of `position`, kept within the partition. */
  groupStart(position: number, ahead = 0): number {
    return this.groupStarts[Math.max(this.groups[position]! + ahead, 0)] ?? this.size;
  }
}

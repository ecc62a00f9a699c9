import { DataError } from '../algebra/errors.js';
import { RowMap, type Row } from '../algebra/row-map.js';
import { hashList } from '../algebra/value.js';
import type { Line } from './line.js';

/** A way to key rows. Readers that key alike share one index. */
export interface Keying {
  readonly signature: string;
  readonly canFail: boolean;
  /** A row's key; none where it can match nothing, as with NULL in a join. */
  of(row: Row): Row | undefined;
  /** The same in an array that the next call overwrites, for a key that is only looked up. */
  peek(row: Row): Row | undefined;
}

/** The lines with one key. Emptied lines linger until they are half of the bucket, so removal is O(1) amortized. */
export interface Bucket {
  readonly key: Row;
  lines: Line[];
  emptied: number;
}

export class LineIndex {
  private readonly buckets = new RowMap<Bucket>();
  /** Rows whose key cannot be computed. That is an error for a reader only at a time when they have a weight. */
  readonly unkeyable = new Set<Line>();

  constructor(readonly keying: Keying) {}

  get(key: Row): Bucket | undefined {
    return this.buckets.get(key);
  }

  add(line: Line): void {
    let key: Row | undefined;
    try {
      key = this.keying.peek(line.row);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.unkeyable.add(line);
    }
    if (key === undefined) return;
    const hash = hashList(key);
    const bucket = this.buckets.get(key, hash);
    if (bucket) bucket.lines.push(line);
    else this.buckets.insert((key = key.slice()), hash, { key, lines: [line], emptied: 0 });
  }

  remove(line: Line): void {
    const key =
      this.unkeyable.size > 0 && this.unkeyable.delete(line) ? undefined : this.keying.peek(line.row);
    const bucket = key && this.buckets.get(key);
    if (!bucket || ++bucket.emptied * 2 < bucket.lines.length) return;
    bucket.lines = bucket.lines.filter(({ isEmpty }) => !isEmpty);
    bucket.emptied = 0;
    if (bucket.lines.length === 0) this.buckets.delete(bucket.key);
  }
}

/**
 * A trace's lines in parts of equal size, with statistics for each column of each part. Rows get their lines in the order in
 * which they come, so rows close in time share a part.
 *
 * Invariant: a part's statistics cover all its rows. A row that leaves is not taken out of them until the part is next read.
 */
import type { Row } from '../algebra/row-map.js';
import type { Value } from '../algebra/value.js';
import { Statistics } from '../expression/ranges/range.js';
import { NONE } from './row-store.js';
import type { LineWatcher, Trace } from './trace.js';

export const ROWS_A_PART = 256;

export class Part {
  rows = 0;
  /** How many rows the statistics have seen. */
  counted = 0;
  readonly columns: Statistics[] = [];

  add(row: Row): void {
    for (let column = 0; column < row.length; column++)
      (this.columns[column] ??= new Statistics()).add(row[column] as Value);
    this.rows++;
    this.counted++;
  }
}

export class Parts implements LineWatcher {
  all: Part[] = [];
  private static readonly known = new WeakMap<Trace, Parts>();

  private constructor(private readonly trace: Trace) {
    trace.watch(this);
  }

  /** Statistics are kept from the first time that anything asks for them. */
  static of(trace: Trace): Parts {
    if (!Parts.known.has(trace)) Parts.known.set(trace, new Parts(trace));
    return Parts.known.get(trace)!;
  }

  add(line: number, row: Row): void {
    const number = Math.floor(line / ROWS_A_PART);
    while (this.all.length <= number) this.all.push(new Part());
    this.all[number]!.add(row);
  }

  remove(line: number): void {
    this.all[Math.floor(line / ROWS_A_PART)]!.rows--;
  }

  resize(): void {}

  clear(): void {
    this.all = [];
  }

  /** A row is valid only during its visit. */
  read(number: number, visit: (line: number, row: Row) => void): void {
    const { lines, entries } = this.trace;
    const { rows, counted } = this.all[number]!;
    const renewed = rows < counted ? (this.all[number] = new Part()) : undefined;
    for (let line = number * ROWS_A_PART; line < Math.min(lines.end, (number + 1) * ROWS_A_PART); line++) {
      if (entries.first[line] === NONE) continue;
      const row = lines.peek(line);
      renewed?.add(row);
      visit(line, row);
    }
  }
}

/** The rows of a table, as changes come in, to be found by any of their columns. */
import type { Json } from '../algebra/json.js';
import type { SqlType } from '../algebra/sql/index.js';
import type { WeightedRow } from './options.js';

type Row = readonly Json[];

interface Held {
  readonly row: Row;
  weight: number;
}

interface Index {
  readonly positions: readonly number[];
  readonly rows: Map<string, Set<Held>>;
}

export class HeldRows {
  private readonly all = new Map<string, Held>();
  private readonly indexes = new Map<string, Index>();
  private readonly everyPosition: readonly number[];

  constructor(
    private readonly types: readonly SqlType[],
    rows: readonly WeightedRow[] = [],
  ) {
    this.everyPosition = types.map((_, i) => i);
    for (const [row, weight] of rows) this.add(row, weight);
  }

  /** How many sets of columns have been searched by. */
  get searches(): number {
    return this.indexes.size;
  }

  add(row: Row, weight: number): void {
    const key = this.keyOf(row, this.everyPosition);
    const held = this.all.get(key) ?? { row, weight: 0 };
    held.weight += weight;
    if (held.weight === 0) this.all.delete(key);
    else this.all.set(key, held);
    for (const index of this.indexes.values()) this.file(held, index);
  }

  weightOf(row: Row): number {
    return this.all.get(this.keyOf(row, this.everyPosition))?.weight ?? 0;
  }

  /** The rows that agree with this one at these positions. At none, that is every row. */
  like(row: Row, positions: readonly number[]): WeightedRow[] {
    let index = this.indexes.get(positions.join());
    if (!index) {
      this.indexes.set(positions.join(), (index = { positions, rows: new Map() }));
      for (const held of this.all.values()) this.file(held, index);
    }
    return [...(index.rows.get(this.keyOf(row, positions)) ?? [])].map((held) => [held.row, held.weight]);
  }

  private file(held: Held, { positions, rows }: Index): void {
    const key = this.keyOf(held.row, positions);
    const alike = rows.get(key) ?? new Set();
    if (held.weight > 0) rows.set(key, alike.add(held));
    else if (alike.delete(held) && alike.size === 0) rows.delete(key);
  }

  /** 1.50 and 1.5 are one value. */
  private keyOf(row: Row, positions: readonly number[]): string {
    const plain = (value: Json | undefined): string => String(value).replace(/\.0+$|(\.\d*[1-9])0+$/, '$1');
    return JSON.stringify(positions.map((i) => (this.types[i]!.name === 'numeric' ? plain(row[i]) : row[i])));
  }
}

/** Whether a table that starts empty could take these ticks: none leaves a row with a negative weight. */
export function fitsTable(types: readonly SqlType[], ticks: readonly (readonly WeightedRow[])[]): boolean {
  if (ticks.every((rows) => rows.every(([, weight]) => weight > 0))) return true;
  const held = new HeldRows(types);
  return ticks.every((rows) => {
    for (const [row, weight] of rows) held.add(row, weight);
    return rows.every(([row, weight]) => weight > 0 || held.weightOf(row) >= 0);
  });
}

/** What is known of a column, or of an expression, over some rows. Invariant: it holds every outcome that can occur. */
import { Decimal, Jsonb } from '../../algebra/sql/index.js';
import { isJsonObject, type JsonNode } from '../../algebra/sql/jsonb.js';
import { compareValues, type Value } from '../../algebra/value.js';

export interface Bounds {
  readonly low: Value;
  readonly high: Value;
}

export interface Range {
  /** The values other than NULL, in SQL's order. */
  readonly values: 'none' | Bounds | 'any';
  readonly mayBeNull: boolean;
  readonly mayFail: boolean;
  /** For jsonb: what `->` gives for each key. A key that is not here is in no row. */
  readonly fields?: ReadonlyMap<string, Range>;
  /** For jsonb: no number is written with a decimal point. */
  readonly isWhole?: boolean;
  /** For text made by `->>`: the JSON numbers that it spells. */
  readonly spells?: Range;
}

export const NOTHING: Range = { values: 'none', mayBeNull: false, mayFail: false };
export const ANYTHING: Range = { values: 'any', mayBeNull: true, mayFail: true };

export function rangeOf(outcomes: readonly Value[]): Range {
  const present = outcomes.filter((value) => value !== null).sort(compareValues);
  const values = present.length > 0 ? { low: present[0]!, high: present.at(-1)! } : 'none';
  return { values, mayBeNull: present.length < outcomes.length, mayFail: false };
}

export function holds({ values }: Range, value: Value): boolean {
  if (typeof values === 'string') return values === 'any';
  return compareValues(values.low, value) <= 0 && compareValues(value, values.high) <= 0;
}

export function hazardsOf(ranges: readonly Range[]): Pick<Range, 'mayBeNull' | 'mayFail'> {
  return {
    mayBeNull: ranges.some(({ mayBeNull }) => mayBeNull),
    mayFail: ranges.some(({ mayFail }) => mayFail),
  };
}

/** Of ranges of one type. */
export function union(ranges: readonly Range[]): Range {
  const ends = ranges.flatMap(({ values }) => (typeof values === 'string' ? [] : [values.low, values.high]));
  return {
    values: ranges.some(({ values }) => values === 'any') ? 'any' : rangeOf(ends).values,
    ...hazardsOf(ranges),
  };
}

/** Statistics must stay small beside the rows, whatever the documents are like. */
const MOST_FIELDS = 32;
const MOST_LEVELS = 3;

/** A column's minimum, maximum and count of NULLs, kept as its values come; for jsonb, those of each field too. */
export class Statistics {
  private count = 0;
  private low: Value = null;
  private high: Value = null;
  private isWhole = true;
  /** Given up where there are too many. */
  private fields: Map<string, Statistics> | undefined;

  constructor(private readonly level = 0) {
    this.fields = level < MOST_LEVELS ? new Map() : undefined;
  }

  add(value: Value): void {
    if (value === null) return;
    if (this.count++ === 0) this.low = this.high = value;
    else if (compareValues(value, this.low) < 0) this.low = value;
    else if (compareValues(value, this.high) > 0) this.high = value;
    if (value instanceof Jsonb) this.addFields(value.root);
  }

  nullsAmong(rows: number): number {
    return rows - this.count;
  }

  rangeAmong(rows: number): Range {
    const { count, low, high, isWhole, fields } = this;
    return {
      values: count > 0 ? { low, high } : 'none',
      mayBeNull: count < rows,
      mayFail: false,
      isWhole,
      fields: fields && new Map(Array.from(fields, ([key, field]) => [key, field.rangeAmong(rows)])),
    };
  }

  private addFields(node: JsonNode): void {
    if (node instanceof Decimal && node.scale > 0) this.isWhole = false;
    if (!isJsonObject(node) || !this.fields) return;
    for (const [key, member] of node) {
      if (!this.fields.has(key)) this.fields.set(key, new Statistics(this.level + 1));
      this.fields.get(key)!.add(new Jsonb(member));
    }
    if (this.fields.size > MOST_FIELDS) this.fields = undefined;
  }
}

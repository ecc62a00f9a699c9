/**
 * Time, followed backwards. A question is about a span of times: one time asks why a row has its weight, and a span
 * that reaches one step back asks why the weight changed. So 𝒟 widens a span, z⁻¹ shifts it, and ℐ breaks it up into
 * the steps at which its input had the row.
 */
import { RowMap, type Row } from '../../algebra/row-map.js';
import type { Stream, Time } from '../../algebra/stream.js';
import { ZSet } from '../../algebra/zset.js';
import type { Checked } from '../../circuit/check.js';

/** Every time from `from` to `to`, coordinate by coordinate, both included. */
export interface Span {
  readonly from: Time;
  readonly to: Time;
}

/** Where an operator looks: at its inputs' sums over the `summed` clocks, at each time of a span. */
export interface Look extends Span {
  readonly summed: readonly number[];
}

export function stepBack(time: Time, clocks: readonly number[]): Time {
  return time.map((index, clock) => (clocks.includes(clock) ? Math.max(0, index - 1) : index));
}

export function timesOf({ from, to }: Span): Time[] {
  return from.reduce<Time[]>(
    (times, first, clock) =>
      times.flatMap((time) => Array.from({ length: to[clock]! - first + 1 }, (_, i) => [...time, first + i])),
    [[]],
  );
}

/** None where the node is zero throughout the span. An ∫ is told how many `iterations` there were within a time. */
export function lookOf(node: Checked, span: Span, iterations: (within: Time) => number): Look | undefined {
  const { operator, clock, incremental, algebra } = node;
  const { from, to } = span;
  if (operator.role === 'enter')
    return from.at(-1) === 0 ? { from: from.slice(0, -1), to: to.slice(0, -1), summed: [] } : undefined;
  if (operator.role === 'leave') {
    const last = Math.max(1, ...timesOf(span).map(iterations)) - 1;
    return { from: [...from, last], to: [...to, last], summed: [from.length] };
  }
  if (operator.memory === 'delays')
    return to[clock] ? { from: stepBack(from, [clock]), to: stepBack(to, [clock]), summed: [] } : undefined;
  if (operator.memory === 'subtracts') return { from: stepBack(from, [clock]), to, summed: [] };
  // The Δ of a table undoes its sum.
  if (operator.memory === 'sums')
    return { from, to, summed: algebra === 'source' && incremental.length > 0 ? [] : [clock] };
  const summed = algebra === 'linear' ? [] : incremental;
  return { from: stepBack(from, summed), to, summed };
}

/** A row's weight on a wire at one time. */
export interface Occurrence {
  readonly time: Time;
  readonly weight: number;
}

/** The cells of one stream that a look takes in. */
export class Cells {
  private readonly cells: { readonly time: Time; readonly value: ZSet }[] = [];
  private readonly outermost: number | undefined;

  constructor(
    stream: Stream,
    private readonly look: Look,
  ) {
    const { from, to, summed } = look;
    for (const time of timesOf({
      from: from.map((index, clock) => (summed.includes(clock) ? 0 : index)),
      to,
    })) {
      const value = stream(time);
      if (value.size > 0) this.cells.push({ time, value });
    }
    if (summed.length === 0) return;
    const clock = (this.outermost = Math.min(...summed));
    this.cells.sort((a, b) => a.time[clock]! - b.time[clock]!);
  }

  /** What the operator is given at a time of the look. */
  sumAt(now: Time): ZSet {
    const counts = (index: number, clock: number): boolean =>
      this.look.summed.includes(clock) ? index <= now[clock]! : index === now[clock];
    const terms = this.cells.filter(({ time }) => time.every(counts));
    return terms.length === 1
      ? terms[0]!.value
      : terms.reduce((sum, { value }) => sum.addAll(value), new ZSet());
  }

  has(row: Row): boolean {
    return this.cells.some(({ value }) => value.weight(row) !== 0);
  }

  /** When the stream had each of some rows. */
  occurrencesOf(rows: ZSet): [Row, Occurrence[]][] {
    const found = new RowMap<Occurrence[]>();
    for (const { time, value } of this.cells) {
      value.forEach((row, weight, hash) => {
        if (rows.weight(row, hash) !== 0)
          (found.get(row, hash) ?? found.insert(row, hash, [])).push({ time, weight });
      });
    }
    return found.rows.map((row, i) => [row, this.sinceLastZero(found.values[i]!)]);
  }

  /** A row that came and went before the look began has no bearing on it. */
  private sinceLastZero(occurrences: Occurrence[]): Occurrence[] {
    const clock = this.outermost;
    if (clock === undefined || occurrences.length === 1) return occurrences;
    const balances = new ZSet();
    let start = 0;
    occurrences.forEach(({ time, weight }, i) => {
      balances.add(time.with(clock, 0), weight);
      if (balances.size === 0 && time[clock]! <= this.look.from[clock]!) start = i + 1;
    });
    return occurrences.slice(start);
  }
}

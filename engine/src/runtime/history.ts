/**
 * Every wire at every past time. A Z-set is kept by reference, and a view as the place where it looked in its trace,
 * so the history of a table or an ℐ is just its changes.
 */
import { earlier, type Time } from '../algebra/stream.js';
import { difference, ZERO, ZSet } from '../algebra/zset.js';
import type { Checked } from '../circuit/check.js';
import { changeBetween, Past, type Reading } from '../trace/past.js';
import { descend, readSheet, writeSheet, type Sheet } from '../trace/sheet.js';
import type { Stamp } from '../trace/stamp.js';
import type { Trace } from '../trace/trace.js';
import { View } from '../trace/view.js';
import type { Station } from './plan.js';

type Recorded = ZSet | Reading;

export interface Cost {
  /** Rows read and written during the tick. */
  readonly touched: number;
  /** Rows held in state at its end. */
  readonly stored: number;
}

interface TickRecord {
  readonly values: (Sheet<Recorded> | undefined)[];
  readonly touched: Float64Array;
  readonly stored: Float64Array;
}

export class History {
  private readonly ticks: TickRecord[] = [];
  private current!: TickRecord;
  private readonly positions: Map<Checked, number>;
  private readonly pasts = new Map<Trace, Past>();

  constructor(private readonly stations: readonly Station[]) {
    this.positions = new Map(stations.map(({ node, index }) => [node, index]));
  }

  open(tick: number): void {
    const { length } = this.stations;
    this.ticks[tick] = this.current = {
      values: [],
      touched: new Float64Array(length),
      stored: new Float64Array(length),
    };
  }

  record({ index, value }: Station, now: Stamp): void {
    const kept =
      value instanceof View
        ? { trace: value.trace, time: value.time, delayed: value.delayed }
        : value.toZSet();
    this.current.values[index] = writeSheet<Recorded>(this.current.values[index], now.time, 1, kept);
  }

  count({ index }: Station, rows: number): void {
    this.current.touched[index]! += rows;
  }

  close(): void {
    for (const { index, kernel } of this.stations) {
      for (const memory of kernel.memories ?? []) this.current.stored[index]! += memory.size;
    }
  }

  /** A wire's value. Where it is a view, the result holds only until the next read of the same trace. */
  read(node: Checked, time: Time): ZSet | undefined {
    const recorded = this.recorded(node, time);
    return recorded && this.materialize(recorded);
  }

  materialize(recorded: Recorded): ZSet {
    if (recorded instanceof ZSet) return recorded;
    const past = this.pasts.get(recorded.trace) ?? new Past();
    this.pasts.set(recorded.trace, past);
    return past.read(recorded);
  }

  /** 𝒟 of a wire on one clock. */
  change(node: Checked, time: Time, clock: number): ZSet | undefined {
    const previous = earlier(time, clock);
    const [before, after] = [(previous && this.recorded(node, previous)) ?? ZERO, this.recorded(node, time)];
    if (!after) return undefined;
    if (before instanceof ZSet && after instanceof ZSet) return difference(after, before);
    if (!(before instanceof ZSet || after instanceof ZSet)) return changeBetween(before, after);
    return new ZSet().addAll(this.materialize(after)).addAll(this.materialize(before), -1);
  }

  /** ℐ of a wire on one clock. */
  total(node: Checked, time: Time, clock: number): ZSet {
    const total = new ZSet();
    for (let step = 0; step <= time[clock]!; step++)
      total.addAll(this.read(node, time.with(clock, step)) ?? ZERO);
    return total;
  }

  /** How many iterations of the next clock in were recorded for a wire, within a time of the clocks outside it. */
  iterations(node: Checked, within: Time): number {
    const row = descend(this.sheet(node, within[0]!), within, 1, within.length);
    return Array.isArray(row) ? row.length : 0;
  }

  /** For each of a wire's inner clocks, the most iterations recorded during a tick. */
  extent(node: Checked, tick: number): number[] {
    let rows = [this.sheet(node, tick)];
    return node.wireClocks.slice(1).map(() => {
      const lists = rows.filter((row) => Array.isArray(row));
      rows = lists.flat();
      return lists.reduce((longest, { length }) => Math.max(longest, length), 0);
    });
  }

  cost(nodes: readonly Checked[], tick: number): Cost | undefined {
    const record = this.ticks[tick];
    const total = (counts: Float64Array): number =>
      nodes.reduce((sum, node) => sum + counts[this.positions.get(node)!]!, 0);
    return record && { touched: total(record.touched), stored: total(record.stored) };
  }

  private sheet(node: Checked, tick: number): Sheet<Recorded> | undefined {
    return this.ticks[tick]?.values[this.positions.get(node)!];
  }

  private recorded(node: Checked, time: Time): Recorded | undefined {
    return readSheet(this.sheet(node, time[0]!), time, 1);
  }
}

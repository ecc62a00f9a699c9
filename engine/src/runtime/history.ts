/**
 * Every wire at every past time. What is kept for good is small: the entries, the traces' logs, and the outputs of
 * nodes with state. Every other wire follows from those, so it is kept only for the few ticks last run or read, and
 * computed again from its inputs when it is wanted. History thus grows with the changes, even for a query on snapshots.
 *
 * Past the budget the oldest ticks are compacted: they can no longer be told apart, and `since` moves up.
 */
import { earlier, type Time } from '../algebra/stream.js';
import { difference, ZERO, ZSet, type Collection } from '../algebra/zset.js';
import type { Checked } from '../circuit/check.js';
import type { Note } from '../operators/kernels/kernel.js';
import { changeBetween, Past, Reading } from '../trace/past.js';
import { descend, mapSheet, readSheet, writeSheet, type Sheet } from '../trace/sheet.js';
import type { Stamp } from '../trace/stamp.js';
import type { Trace } from '../trace/trace.js';
import { View } from '../trace/view.js';
import type { Station } from './plan.js';
import { restore } from './restore.js';

/** Rows. About 600 MB of short ones. */
export const HISTORY_BUDGET = 4_000_000;

const TICKS_KEPT_WHOLE = 3;
const PINNED_SHARE = 100;

export interface Cost {
  /** Rows read and written during the tick. */
  readonly touched: number;
  /** Rows held in state at its end. */
  readonly stored: number;
}

/** `null` is a value that has been let go. */
type Cell = Collection | Reading | null;

interface TickRecord {
  readonly cells: (Sheet<Cell> | undefined)[];
  /** For each station, the rows touched and then the rows stored. */
  readonly counts: number[];
  /** Small values that were picked out of large views. They would cost more to compute again than to keep. */
  pinned: Set<Cell> | undefined;
  notes: Map<number, Note> | undefined;
  /** Its share of the budget. */
  rows: number;
}

/** A node without state, or one whose state lasts no longer than a loop and is just an earlier value of its input. */
function followsFromInputs({ node, kernel }: Station): boolean {
  const { role, memory } = node.operator;
  if (role === 'entry' || kernel.shows) return false;
  return memory ? node.clock > 0 : kernel.memories === undefined;
}

export class History {
  /** The first tick that can still be read. */
  since = 0;
  private records: TickRecord[] = [];
  private current!: TickRecord;
  private rows = 0;
  private readonly whole: TickRecord[] = [];
  private readonly byNode: Map<Checked, Station>;
  private readonly derivable: readonly Station[];
  private readonly kept: boolean[];
  private readonly noCounts: number[];
  private readonly pasts = new Map<Trace, Past>();

  constructor(
    private readonly stations: readonly Station[],
    private readonly budget: number,
  ) {
    this.byNode = new Map(stations.map((station) => [station.node, station]));
    this.derivable = stations.filter(followsFromInputs);
    this.kept = stations.map((station) => !followsFromInputs(station));
    this.noCounts = stations.flatMap(() => [0, 0]);
  }

  open(tick: number): void {
    const { length } = this.stations;
    this.current = {
      cells: new Array<undefined>(length),
      counts: this.noCounts.slice(),
      pinned: undefined,
      notes: undefined,
      rows: length,
    };
    this.records[tick - this.since] = this.current;
  }

  record({ index, value, arguments: inputs, kernel: { note } }: Station, now: Stamp): void {
    const { current } = this;
    if (note) (current.notes ??= new Map()).set(index, note);
    current.rows += note?.size ?? 0;
    const isView = value instanceof View;
    const cell = isView ? new Reading(value.trace, value.time, value.delayed) : value;
    current.cells[index] = writeSheet<Cell>(current.cells[index], now.time, 1, cell);
    if (now.clock > 0) current.rows++;
    if (isView || value === ZERO) return;
    let isKept = this.kept[index]!;
    for (const input of inputs) {
      if (isKept || !(input instanceof View) || input.bound < PINNED_SHARE * value.bound) continue;
      (current.pinned ??= new Set()).add(cell);
      isKept = true;
    }
    if (isKept) current.rows += value.bound;
  }

  count({ index }: Station, rows: number): void {
    this.current.counts[2 * index]! += rows;
  }

  close(): void {
    const { current } = this;
    for (const { index, memories } of this.stations) {
      for (const memory of memories) {
        current.counts[2 * index + 1]! += memory.size;
        current.rows += memory.rowsLogged ?? 0;
      }
    }
    this.keepWhole(current);
    if ((this.rows += current.rows) > this.budget) this.compact();
  }

  /** Moves `since` up to a tick that has run. */
  compactBefore(tick: number): void {
    this.dropRecords(tick - this.since);
  }

  /** A wire's value. Where it is a view, the result holds only until the next read of the same trace. */
  read(node: Checked, time: Time): ZSet | undefined {
    const cell = this.cell(node, time);
    return cell && this.materialize(cell);
  }

  isView(node: Checked, time: Time): boolean {
    return readSheet(this.sheet(node, time[0]!), time, 1) instanceof Reading;
  }

  materialize(cell: Collection | Reading): ZSet {
    if (!(cell instanceof Reading)) return cell.toZSet();
    const past = this.pasts.get(cell.trace) ?? new Past();
    this.pasts.set(cell.trace, past);
    return past.read(cell);
  }

  /** 𝒟 of a wire on one clock. */
  change(node: Checked, time: Time, clock: number): ZSet | undefined {
    const previous = earlier(time, clock);
    const [before, after] = [previous ? this.cell(node, previous) : ZERO, this.cell(node, time)];
    if (!before || !after) return undefined;
    if (before instanceof Reading && after instanceof Reading) return changeBetween(before, after);
    return difference(this.own(after), this.own(before));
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

  note(node: Checked, tick: number): Note | undefined {
    return this.records[tick - this.since]?.notes?.get(this.byNode.get(node)!.index);
  }

  cost(stations: readonly Station[], tick: number): Cost | undefined {
    const record = this.records[tick - this.since];
    const total = (offset: number): number =>
      stations.reduce((sum, { index }) => sum + record!.counts[2 * index + offset]!, 0);
    return record && { touched: total(0), stored: total(1) };
  }

  private sheet(node: Checked, tick: number): Sheet<Cell> | undefined {
    return this.records[tick - this.since]?.cells[this.byNode.get(node)!.index];
  }

  private cell(node: Checked, time: Time): Collection | Reading | undefined {
    const cell = readSheet(this.sheet(node, time[0]!), time, 1);
    if (cell !== null) return cell;
    const record = this.records[time[0]! - this.since]!;
    this.keepWhole(record);
    return restore(node, time, this.byNode, {
      timeOf: (wire, wanted) => this.recordedTime(wire, wanted),
      iterations: (wire, within) => this.iterations(wire, within),
      peek: (wire, at) => {
        const found = readSheet(this.sheet(wire, at[0]!), at, 1);
        return found === null ? undefined : this.own(found ?? ZERO);
      },
      put: ({ index }, at, value) =>
        void (record.cells[index] = writeSheet<Cell>(record.cells[index], at, 1, value)),
    });
  }

  /** The time whose cell stands for this one: a loop's last iteration stands for the later ones. */
  private recordedTime(node: Checked, time: Time): Time {
    const recorded = [time[0]!];
    for (const index of time.slice(1))
      recorded.push(Math.max(0, Math.min(index, this.iterations(node, recorded) - 1)));
    return recorded;
  }

  /** A value that stays as it is. */
  private own(cell: Collection | Reading): ZSet {
    return cell instanceof Reading ? new ZSet().addAll(this.materialize(cell)) : cell.toZSet();
  }

  private keepWhole(record: TickRecord): void {
    if (this.whole.includes(record) || this.whole.push(record) <= TICKS_KEPT_WHOLE) return;
    const { cells, pinned } = this.whole.shift()!;
    const letGo = (cell: Cell): Cell =>
      cell === ZERO || cell instanceof Reading || pinned?.has(cell) ? cell : null;
    for (const { index } of this.derivable) cells[index] = mapSheet(cells[index]!, letGo);
  }

  /** Down to half the budget, so that compaction is rare. The last ticks always stay. */
  private compact(): void {
    let dropped = 0;
    for (let left = this.rows; left > this.budget / 2 && dropped < this.records.length - TICKS_KEPT_WHOLE;)
      left -= this.records[dropped++]!.rows;
    this.dropRecords(dropped);
  }

  private dropRecords(dropped: number): void {
    if (dropped <= 0) return;
    this.rows -= this.records.slice(0, dropped).reduce((sum, { rows }) => sum + rows, 0);
    this.records = this.records.slice(dropped);
    this.since += dropped;
    this.pasts.clear();
    for (const { memories } of this.stations) for (const memory of memories) memory.compactLog?.(this.since);
  }
}

/**
 * The fast evaluator: it runs a plan, one tick at a time. A tick changes state only provisionally until its last
 * action is done, so a tick that fails or is abandoned changes nothing.
 */
import { ZSet, type Collection } from '../algebra/zset.js';
import type { CheckedCircuit } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Entries } from '../circuit/document.js';
import { blame, entriesReader, type TickValues } from '../circuit/entries.js';
import type { Meter } from '../trace/memory.js';
import { sheetSize, trimmed, writeSheet, type Sheet } from '../trace/sheet.js';
import { Stamp } from '../trace/stamp.js';
import { History } from './history.js';
import { IterationLimit, neverSettles, neverSums } from './limits.js';
import { lower, type Lowered } from './lower.js';
import { plan, type Loop, type Plan, type Station } from './plan.js';

export interface Progress {
  readonly tick: number;
  /** The iteration of each loop that is running, outermost first. */
  readonly iterations: readonly number[];
  readonly touched: number;
}

/** Each output's value at one tick. In a scope it is the row of iterations, without trailing repeats. */
export type Results = Map<string, Sheet<ZSet>>;

export interface MachineOptions {
  readonly history: boolean;
  /** Whether to gather the outputs. A reader of the history does not need them. */
  readonly results: boolean;
}

/** The work between two reports of progress, in rows; each iteration counts as a few. */
const ROWS_A_REPORT = 20_000;
const ROWS_AN_ITERATION = 50;

function rowsHeld(value: Collection): number {
  return value instanceof ZSet ? value.size : 0;
}

export class Machine {
  /** How many ticks have run. */
  ticks = 0;
  readonly circuit: Lowered;
  readonly plan: Plan;
  readonly history: History | undefined;

  private readonly meter: Meter = { rows: 0 };
  private readonly read: (entries: Entries, tick: number) => TickValues;
  private entries: TickValues = new Map();
  private results: Results | undefined;
  private working: Station | undefined;
  private isUncommitted = false;
  private rowsGiven = 0;
  private nextReport = 0;

  constructor(
    drawn: CheckedCircuit,
    private readonly options: MachineOptions,
  ) {
    this.circuit = lower(drawn);
    this.read = entriesReader(drawn.nodes);
    this.plan = plan(this.circuit, {
      meter: this.meter,
      history: options.history,
      entryOf: (id) => this.entries.get(id),
    });
    this.history = options.history ? new History(this.plan.stations) : undefined;
  }

  step(entries: Entries): Results {
    const work = this.stepping(entries);
    for (;;) {
      const { done, value } = work.next();
      if (done) return value;
    }
  }

  *stepping(entries: Entries): Generator<Progress, Results> {
    const { root } = this.plan;
    // Rolling back only now leaves a failed tick on view until the next one is tried.
    if (this.isUncommitted) for (const memory of root.memories) memory.rewind();
    this.isUncommitted = true;
    this.history?.open(this.ticks);
    this.entries = this.read(entries, this.ticks);
    const results: Results = new Map();
    this.results = this.options.results ? results : undefined;
    this.meter.rows = 0;
    this.nextReport = ROWS_A_REPORT;
    try {
      yield* this.perform(root, new Stamp(undefined, 0, this.ticks));
    } catch (error) {
      throw blame(error, this.working && this.circuit.originOf(this.working.node.id), this.ticks);
    }
    for (const [id, sheet] of results)
      if (Array.isArray(sheet)) results.set(id, trimmed(sheet, this.isFixedAround(id)));

    for (const memory of root.memories) memory.advance(0);
    this.history?.close();
    this.rowsGiven += this.rowsGivenNow();
    this.isUncommitted = false;
    this.ticks++;
    return results;
  }

  private *perform(loop: Loop, now: Stamp): Generator<Progress, void> {
    for (const action of loop.actions) {
      if (action.kind === 'loop') yield* this.iterate(action.loop, now);
      else if (action.kind === 'step') this.fire(action.station, now);
      else action.station.kernel.absorb?.((this.working = action.station).sources[0]!.value, now);
      if (this.meter.rows < this.nextReport) continue;
      this.nextReport = this.meter.rows + ROWS_A_REPORT;
      yield { tick: this.ticks, iterations: now.time.slice(1), touched: this.meter.rows };
    }
  }

  private fire(station: Station, now: Stamp): void {
    const { sources, arguments: inputs, node } = (this.working = station);
    const before = this.meter.rows;
    for (let port = 0; port < sources.length; port++) inputs[port] = sources[port]!.value;
    const value = (station.value = station.kernel.step(inputs, now));
    if (station.index < 0) return;

    const { role, memory } = node.operator;
    if (memory !== 'delays') for (const input of inputs) this.meter.rows += rowsHeld(input);
    if (role !== 'leave' && role !== 'output') this.meter.rows += rowsHeld(value);
    if (role === 'output')
      this.results?.set(node.id, writeSheet(this.results.get(node.id), now.time, 1, value.toZSet()));
    this.history?.count(station, this.meter.rows - before);
    if (role !== 'leave') this.history?.record(station, now);

    const fault = station.reportsFaults ? value.faults?.first : undefined;
    if (fault) this.fail(fault.node, fault.message);
  }

  private *iterate(loop: Loop, outer: Stamp): Generator<Progress, void> {
    const { clock, memories, scope } = loop;
    const { iterations, limit: declared } = scope!.node as {
      iterations?: number | null;
      limit?: number | null;
    };
    const limit = new IterationLimit(declared ?? undefined, this.rowsGiven + this.rowsGivenNow());
    for (const memory of memories) memory.begin(clock);
    for (let index = 0; ; index++) {
      const now = new Stamp(outer, clock, index);
      this.nextReport -= ROWS_AN_ITERATION;
      yield* this.perform(loop, now);
      // Never at iteration 0: δ₀ has yet to pass.
      now.repeats = !iterations && index > 0 && this.hasSettled(loop, now);
      for (const memory of memories) memory.advance(clock);
      if (now.repeats || index + 1 === iterations) break;
      if (!iterations && limit.isReached(index + 1, this.meter.rows))
        this.fail(scope!.id, neverSettles(scope!.id, index + 1));
    }
    for (const leave of loop.leaves) {
      const endsInZeros = iterations || leave.sources[0]!.value.toZSet().size === 0;
      if (!endsInZeros) this.fail(scope!.id, neverSums(scope!.id, leave.node.id));
      this.history?.record(leave, outer);
    }
  }

  private hasSettled({ memories }: Loop, now: Stamp): boolean {
    for (const memory of memories) if (!memory.isSettled(now)) return false;
    return true;
  }

  private rowsGivenNow(): number {
    let rows = 0;
    for (const sheet of this.entries.values()) rows += sheetSize(sheet);
    return rows;
  }

  private isFixedAround(id: string): (level: number) => boolean {
    const { byId } = this.circuit;
    return (level) => Boolean(byId.get(byId.get(id)!.clocks[level + 1]!)!.node.iterations);
  }

  private fail(node: string, message: string): never {
    throw CircuitError.of({ message, node: this.circuit.originOf(node), tick: this.ticks });
  }
}

/**
 * The fast evaluator: it runs a plan, one tick at a time. A tick changes state only provisionally until its last
 * action is done, so a tick that fails or is abandoned changes nothing. The loops in progress are a chain of frames
 * rather than calls, so that a tick can pause between any two actions.
 */
import { DataError } from '../algebra/errors.js';
import { ZERO, type Collection, type ZSet } from '../algebra/zset.js';
import type { CheckedCircuit } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Entries } from '../circuit/document.js';
import { blame, EntriesReader } from '../circuit/entries.js';
import type { Meter } from '../trace/memory.js';
import { trimmed, writeSheet, type Sheet } from '../trace/sheet.js';
import { Stamp } from '../trace/stamp.js';
import { View } from '../trace/view.js';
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

export interface MachineOptions {
  /** How many rows of history to keep; none at 0. */
  readonly history: number;
  /** Whether to gather the outputs. A reader of the history does not need them. */
  readonly results: boolean;
  /** For scopes that set no limit of their own. */
  readonly mostIterations?: number;
}

/** A loop in progress. The outermost frame is the tick, which runs once. */
interface Frame {
  readonly loop: Loop;
  readonly outer: Frame | undefined;
  readonly limit: IterationLimit | undefined;
  now: Stamp;
  next: number;
}

/** The effort between two reports of progress. A row is one, and an iteration a few however idle it is. */
const EFFORT_A_REPORT = 20_000;
const EFFORT_AN_ITERATION = 20;

/** A view's rows are counted as they are read. */
function rowsHeld(value: Collection): number {
  return value instanceof View ? 0 : value.bound;
}

export class Machine {
  /** How many ticks have run. */
  ticks = 0;
  readonly circuit: Lowered;
  readonly plan: Plan;
  readonly history: History | undefined;

  private readonly meter: Meter = { rows: 0, overhead: 0 };
  private readonly entries: EntriesReader;
  private frame: Frame | undefined = undefined;
  private working: Station | undefined = undefined;
  private isUncommitted = false;
  private rowsGiven = 0;

  constructor(
    drawn: CheckedCircuit,
    private readonly options: MachineOptions,
  ) {
    this.circuit = lower(drawn);
    this.entries = new EntriesReader(drawn.nodes);
    const history = options.history > 0;
    this.plan = plan(this.circuit, { meter: this.meter, history, entryOf: (id) => this.entries.of(id) });
    this.history = history ? new History(this.plan.stations, options.history) : undefined;
  }

  /** Runs a tick, and gives the value of each of the plan's outputs: in a scope, its row without trailing repeats. */
  step(entries: Entries): Sheet<ZSet>[] {
    return this.stepLazily(entries).map((result) =>
      Array.isArray(result) ? (result as Sheet<ZSet>) : result.toZSet(),
    );
  }

  /** The same, where an output outside any scope may still have its like terms to collect. */
  stepLazily(entries: Entries): Sheet<Collection>[] {
    this.begin(entries);
    this.resume(Infinity);
    return this.commit();
  }

  *stepping(entries: Entries): Generator<Progress, Sheet<Collection>[]> {
    this.begin(entries);
    while (!this.resume(this.effort + EFFORT_A_REPORT)) {
      yield { tick: this.ticks, iterations: this.frame!.now.time.slice(1), touched: this.meter.rows };
    }
    return this.commit();
  }

  private get effort(): number {
    return this.meter.rows + this.meter.overhead;
  }

  private begin(entries: Entries): void {
    const { root, outputs } = this.plan;
    if (this.isUncommitted) {
      // Rolling back only now leaves a failed tick on view until the next one is tried.
      // Latest first, so that a summary is undone while its trace still has the rows.
      for (const memory of root.memories.toReversed()) memory.rewind();
      for (const output of outputs) output.result = undefined;
    }
    this.isUncommitted = true;
    this.history?.open(this.ticks);
    this.entries.read(entries, this.ticks);
    this.meter.rows = this.meter.overhead = 0;
    this.frame = {
      loop: root,
      outer: undefined,
      limit: undefined,
      now: new Stamp(undefined, 0, this.ticks),
      next: 0,
    };
  }

  /** Works until the tick is done, which gives true, or the effort is spent. */
  private resume(until: number): boolean {
    try {
      while (this.effort < until) {
        const frame = this.frame!;
        const action = frame.loop.actions[frame.next++];
        if (action === undefined) {
          if (frame.outer === undefined) return true;
          this.endIteration(frame);
        } else if (action.kind === 'step') {
          this.fire(action.station, frame.now);
        } else if (action.kind === 'loop') {
          this.enter(action.loop, frame);
        } else {
          action.station.kernel.absorb?.((this.working = action.station).sources[0]!.value, frame.now);
        }
      }
      return false;
    } catch (error) {
      const { loop, now } = this.frame!;
      if (error instanceof DataError && loop.scope)
        error.message += ` (at iteration ${now.index} of the loop "${loop.scope.id}")`;
      throw blame(error, this.working && this.circuit.originOf(this.working.node.id), this.ticks);
    }
  }

  private commit(): Sheet<Collection>[] {
    const { root, outputs, stations } = this.plan;
    const results = this.options.results ? outputs.map((output) => this.takeResult(output)) : [];
    for (const memory of root.memories) memory.advance(0);
    this.history?.close();
    // A bulk load should not stay in memory because the wires last carried it.
    for (const station of stations) station.release();
    this.rowsGiven += this.entries.rows;
    this.entries.release();
    this.isUncommitted = false;
    this.ticks++;
    return results;
  }

  private takeResult(output: Station): Sheet<Collection> {
    const result = output.result!;
    output.result = undefined;
    if (!Array.isArray(result)) return result;
    return trimmed(result, (level) =>
      Boolean(this.circuit.byId.get(output.node.clocks[level + 1]!)!.node.iterations),
    );
  }

  private fire(station: Station, now: Stamp): void {
    const { meter, history } = this;
    const { sources, arguments: inputs } = (this.working = station);
    const before = meter.rows;
    let rowsRead = 0;
    for (let port = 0; port < sources.length; port++)
      rowsRead += rowsHeld((inputs[port] = sources[port]!.value));
    const value = (station.value = station.kernel.step(inputs, now));
    if (station.index < 0) return;

    meter.rows += (station.readsRows ? rowsRead : 0) + (station.writesRows ? rowsHeld(value) : 0);
    if (station.isOutput && this.options.results)
      station.result =
        now.clock === 0 && !(value instanceof View)
          ? value
          : writeSheet(station.result, now.time, 1, value.toZSet());
    if (history) {
      history.count(station, meter.rows - before);
      if (!station.isLeave) history.record(station, now);
    }
    const fault = station.reportsFaults && value !== ZERO ? value.faults?.first : undefined;
    if (fault) this.fail(fault.node, fault.message);
  }

  private enter(loop: Loop, outer: Frame): void {
    const declared = (loop.scope!.node.limit ?? this.options.mostIterations) as number | undefined;
    const limit = loop.scope!.node.iterations
      ? undefined
      : new IterationLimit(declared, this.rowsGiven + this.entries.rows);
    for (const memory of loop.memories) memory.begin(loop.clock);
    this.frame = { loop, outer, limit, now: new Stamp(outer.now, loop.clock, 0), next: 0 };
  }

  private endIteration(frame: Frame): void {
    const { loop, limit, now } = frame;
    const { id, node } = loop.scope!;
    const count = now.index + 1;
    // Never at iteration 0: δ₀ has yet to pass.
    now.repeats = limit !== undefined && count > 1 && loop.memories.every((memory) => memory.isSettled(now));
    for (const memory of loop.memories) memory.advance(loop.clock);
    this.meter.overhead += EFFORT_AN_ITERATION;

    if (limit ? !now.repeats : count < (node.iterations as number)) {
      if (limit?.isReached(count, this.effort)) this.fail(id, neverSettles(id, count));
      frame.now = new Stamp(now.parent, loop.clock, count);
      frame.next = 0;
      return;
    }
    for (const leave of loop.leaves) {
      if (limit && leave.sources[0]!.value.toZSet().size > 0) this.fail(id, neverSums(id, leave.node.id));
      this.history?.record(leave, now.parent!);
    }
    this.frame = frame.outer;
  }

  private fail(node: string, message: string): never {
    throw CircuitError.of({ message, node: this.circuit.originOf(node), tick: this.ticks });
  }
}

import type { Json } from '../algebra/json.js';
import { wireWriter, type WireType } from '../algebra/wire-type.js';
import type { Collection } from '../algebra/zset.js';
import { check } from '../circuit/check.js';
import type { Circuit, Entries, Outputs } from '../circuit/document.js';
import { requireShape } from '../circuit/schema.js';
import type { Sheet } from '../trace/sheet.js';
import { HISTORY_BUDGET } from './history.js';
import { Machine, type Progress } from './machine.js';

export interface RunOptions {
  /** Keep every wire's past, so that `read` works. Without it a run keeps only what later ticks need. Default: true. */
  readonly history?: boolean;
  /** How many rows of history to keep before the oldest ticks are compacted. Default: 4,000,000. */
  readonly historyBudget?: number;
  /** Write each Z-set's rows in SQL order. Default: false. */
  readonly sorted?: boolean;
}

export interface Run {
  /** Runs the next tick. A step that throws changes nothing. */
  step(entries?: Entries): Outputs;
  /** A wire's value at a past time: [tick], or [tick, iteration, …] inside scopes. */
  read(id: string, time: readonly number[]): Json;
}

export function sheetWriter(type: WireType, sorted: boolean): (sheet: Sheet<Collection>) => Json {
  const writeValue = wireWriter(type, sorted);
  const write = (sheet: Sheet<Collection>): Json =>
    Array.isArray(sheet) ? sheet.map(write) : writeValue(sheet);
  return write;
}

function watchedStep(
  machine: Machine,
  entries: Entries,
  watch: (progress: Progress) => void,
): Sheet<Collection>[] {
  const steps = machine.stepping(entries);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    watch(step.value);
  }
}

export function start(circuit: Circuit, options: RunOptions = {}): Run {
  return startWatched(circuit, options);
}

/** A run that tells `watch` how a long tick is getting on. */
export function startWatched(
  circuit: Circuit,
  { history = true, historyBudget = HISTORY_BUDGET, sorted = false }: RunOptions,
  watch?: (progress: Progress) => void,
): Run {
  requireShape(circuit);
  const checked = check(circuit);
  const machine = new Machine(checked, { history: history ? historyBudget : 0, results: true });
  const outputs = machine.plan.outputs.map(({ node }) => ({
    id: node.id,
    write: sheetWriter(node.type, sorted),
  }));
  // Assigning to a copy of this is safe even for an output called `__proto__`, which is already a field of its own.
  const blank: Outputs = Object.fromEntries(outputs.map(({ id }) => [id, null]));
  return {
    step(entries = {}) {
      const results = watch ? watchedStep(machine, entries, watch) : machine.stepLazily(entries);
      const written = { ...blank };
      for (let i = 0; i < outputs.length; i++) written[outputs[i]!.id] = outputs[i]!.write(results[i]!);
      return written;
    },
    read(id, time) {
      if (!machine.history) throw new RangeError('This run keeps no history');
      const wire = machine.circuit.wireOf(id);
      if (!wire || wire.operator.role === 'frame') throw new RangeError(`There is no wire called "${id}"`);
      if (
        time.length !== wire.wireClocks.length ||
        !time.every((index) => Number.isInteger(index) && index >= 0)
      ) {
        throw new RangeError(
          `A time of "${id}" has a whole number for each of: ${wire.wireClocks.join(', ')}`,
        );
      }
      if (time[0]! >= machine.ticks) throw new RangeError(`Tick ${time[0]} has not run`);
      if (time[0]! < machine.history.since)
        throw new RangeError(`The ticks before ${machine.history.since} have been compacted`);
      return wireWriter(wire.type, sorted)(machine.history.read(wire, time)!);
    },
  };
}

import type { Json } from '../algebra/json.js';
import { wireWriter, type WireType } from '../algebra/wire-type.js';
import type { ZSet } from '../algebra/zset.js';
import { check } from '../circuit/check.js';
import type { Circuit, Entries, Outputs } from '../circuit/document.js';
import { requireShape } from '../circuit/schema.js';
import type { Sheet } from '../trace/sheet.js';
import { Machine } from './machine.js';

export interface RunOptions {
  /** Keep every wire's past, so that `read` works. Without it a run keeps only what later ticks need. Default: true. */
  readonly history?: boolean;
  /** Write each Z-set's rows in SQL order. Default: false. */
  readonly sorted?: boolean;
}

export interface Run {
  /** Runs the next tick. A step that throws changes nothing. */
  step(entries?: Entries): Outputs;
  /** A wire's value at a past time: [tick], or [tick, iteration, …] inside scopes. */
  read(id: string, time: readonly number[]): Json;
}

export function sheetWriter(type: WireType, sorted: boolean): (sheet: Sheet<ZSet>) => Json {
  const writeValue = wireWriter(type, sorted);
  const write = (sheet: Sheet<ZSet>): Json => (Array.isArray(sheet) ? sheet.map(write) : writeValue(sheet));
  return write;
}

export function start(circuit: Circuit, { history = true, sorted = false }: RunOptions = {}): Run {
  requireShape(circuit);
  const checked = check(circuit);
  const machine = new Machine(checked, { history, results: true });
  const outputs = checked.nodes.filter(({ operator }) => operator.role === 'output');
  const writers = outputs.map(({ id, type }) => ({ id, write: sheetWriter(type, sorted) }));
  return {
    step(entries = {}) {
      const results = machine.step(entries);
      return Object.fromEntries(writers.map(({ id, write }) => [id, write(results.get(id)!)]));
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
      return wireWriter(wire.type, sorted)(machine.history.read(wire, time)!);
    },
  };
}

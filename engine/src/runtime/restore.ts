/** Computes a cell that history has let go, from the cells of its inputs, and those from theirs. */
import type { Stream, Time } from '../algebra/stream.js';
import { ZERO, type ZSet } from '../algebra/zset.js';
import type { Checked } from '../circuit/check.js';
import { Stamp } from '../trace/stamp.js';
import type { Station } from './plan.js';

export interface Cells {
  timeOf(wire: Checked, time: Time): Time;
  iterations(wire: Checked, within: Time): number;
  /** Nothing where the cell has been let go. */
  peek(wire: Checked, time: Time): ZSet | undefined;
  put(station: Station, time: Time, value: ZSet): void;
}

/** Any stamp will do for a kernel without state. */
const NO_TIME = new Stamp(undefined, 0, 0);

/** Feedback makes the chain of inputs as long as the loop ran, so it is followed with a list and not with calls. */
export function restore(
  node: Checked,
  time: Time,
  stations: ReadonlyMap<Checked, Station>,
  cells: Cells,
): ZSet {
  const wanted: [Checked, Time][] = [[node, cells.timeOf(node, time)]];
  for (let top = wanted.at(-1); top; top = wanted.at(-1)) {
    const [wire, at] = top;
    const station = stations.get(wire)!;
    const waiting = wanted.length;
    const inputs = wire.inputs.map((input): Stream => (when) => {
      const value = cells.peek(input, when);
      if (!value) wanted.push([input, cells.timeOf(input, when)]);
      return value ?? ZERO;
    });

    let value = cells.peek(wire, at);
    if (!value && (wire.operator.role ?? wire.operator.memory)) {
      const iterations = (within: Time): Time[] =>
        Array.from({ length: cells.iterations(wire.inputs[0]!, within) }, (_, index) => [...within, index]);
      value = wire.behaviour.define(inputs, { clock: wire.clock, entries: () => ZERO, iterations })(at);
    } else if (!value) {
      const values = inputs.map((input) => input(at));
      if (wanted.length === waiting) value = station.kernel.step(values, NO_TIME).toZSet();
    }
    if (wanted.length > waiting) continue;
    cells.put(station, at, value!);
    wanted.pop();
  }
  return cells.peek(node, time)!;
}

/** Holds a simulation to the reference evaluator, wire by wire, for as long as the data is small enough for that. */
import type { Time } from '../algebra/stream.js';
import { CircuitError } from '../circuit/diagnostic.js';
import { Reference } from '../runtime/reference.js';
import type { Simulation } from './simulation.js';

/** The reference joins by trying every pair and keeps every value, so its cost grows much faster than these. */
const MOST_ROWS = 20_000;
const MOST_ROWS_AT_A_NODE = 2_000;
const MOST_CELLS = 20_000;
const MOST_ITERATIONS = 200;

export class ReferenceCheck {
  private reference: Reference | undefined;
  private readonly verdicts: (boolean | undefined)[] = [];
  private rows = 0;
  private cells = 0;

  constructor(private readonly simulation: Simulation) {}

  upTo(tick: number): boolean | undefined {
    while (this.verdicts.length <= tick) {
      const sofar = this.verdicts.length === 0 || this.verdicts.at(-1);
      this.verdicts.push(sofar && this.verdictAt(this.verdicts.length));
    }
    return this.verdicts[tick];
  }

  private verdictAt(tick: number): boolean | undefined {
    const { simulation } = this;
    const { drawn, history } = simulation;
    const wires = drawn.nodes.map((node) => ({ node, wire: simulation.wire(node.id)! }));
    const extents = wires.map(({ wire }) => history.extent(wire, tick));
    const costs = wires.map(({ node }) => simulation.cost(tick, node.id)!);
    this.rows += costs.reduce((rows, { touched, stored }) => rows + touched + stored, 0);
    this.cells += extents.reduce((cells, extent) => cells + extent.reduce((a, b) => a * b, 1), 0);
    const isTooLarge =
      this.rows > MOST_ROWS ||
      this.cells > MOST_CELLS ||
      costs.some(({ touched, stored }) => Math.max(touched, stored) > MOST_ROWS_AT_A_NODE) ||
      extents.some((extent) => extent.some((length) => length > MOST_ITERATIONS));
    if (isTooLarge) return undefined;

    const reference = (this.reference ??= new Reference(drawn, 2 * MOST_ITERATIONS));
    try {
      reference.step(simulation.entriesAt(tick));
      return wires.every(({ node, wire }, i) => {
        const agrees = (time: Time): boolean => reference.read(node, time).equals(history.read(wire, time)!);
        return reference.times(node, [tick]).every(agrees) && timesWithin(tick, extents[i]!).every(agrees);
      });
    } catch (error) {
      if (error instanceof CircuitError) return false;
      throw error;
    }
  }
}

/** Every time of a tick with each iteration below its extent. */
export function timesWithin(tick: number, extent: readonly number[]): Time[] {
  return extent.reduce<Time[]>(
    (times, length) => times.flatMap((time) => Array.from({ length }, (_, index) => [...time, index])),
    [[tick]],
  );
}

/** What a circuit really does on its own ticks, to hold a text or a prediction against. */
import { DataError } from '../algebra/errors.js';
import { formatValue } from '../algebra/sql/index.js';
import type { Value } from '../algebra/value.js';
import { wireWriter, type WireType } from '../algebra/wire-type.js';
import type { ZSet } from '../algebra/zset.js';
import { check } from '../circuit/check.js';
import { CircuitError } from '../circuit/diagnostic.js';
import type { Circuit } from '../circuit/document.js';
import { Simulation } from '../inspect/simulation.js';
import { integerIn, readNotation, readRow, writeNotation } from './notation.js';
import { spotOf, type Spot } from './prose.js';

/** A reading is a spot, after an optional measure: `total@2`, `rows orders@1`, `weight (ada) names@1`. */
const READING = /^(?:(in|change|rows|stored|touched|iterations|weight)\s+(?:\((.*)\)\s+)?)?(.+)$/;
const WHOLE_CIRCUIT = '*';

export function requireSpot(text: string): Spot {
  const spot = spotOf(text);
  if (!spot) throw new DataError(`"${text}" is not a wire at a time, such as total@2`);
  return spot;
}

export function describeValue(value: ZSet, type: WireType): string {
  return writeNotation(wireWriter(type, true)(value), type);
}

/** For each tick, each source that is given something and what that is. */
export function entriesInWords(circuit: Circuit): [source: string, entry: string][][] {
  const { byId } = check(circuit);
  return (circuit.ticks ?? []).map((entries) =>
    Object.entries(entries).map(([id, entry]) => {
      const { type, clocks } = byId.get(id)!;
      return [id, writeNotation(entry, type, clocks.length - 1)];
    }),
  );
}

export class Facts {
  private readonly simulation: Simulation;

  constructor(circuit: Circuit) {
    this.simulation = new Simulation(circuit);
  }

  /** A tick that fails can be read as far as it got. */
  runTo(tick: number): Simulation {
    Array.from(this.simulation.runTo(tick));
    const { failure, ticks } = this.simulation;
    if (failure && tick > ticks) throw new CircuitError([failure]);
    return this.simulation;
  }

  typeOf(id: string): WireType {
    const wire = this.simulation.wire(id);
    if (!wire) throw new DataError(`There is no wire called "${id}"`);
    return wire.type;
  }

  valueAt({ wire: id, time }: Spot, isChange = false): ZSet {
    this.typeOf(id);
    const run = this.runTo(time[0]);
    const wire = run.wire(id)!;
    if (time.length !== wire.wireClocks.length)
      throw new DataError(`A time of "${id}" has a number for each of: ${wire.wireClocks.join(', ')}`);
    const value = isChange ? run.history.change(wire, time, 0) : run.history.read(wire, time);
    if (!value)
      throw run.failure ? new CircuitError([run.failure]) : new DataError(`"${id}" has no value then`);
    return value;
  }

  /** What the engine gives for a reading, unless that is what is claimed. */
  refute(claimed: string, reading: string): string | undefined {
    const [, measure, row, rest] = READING.exec(reading.trim()) ?? [];
    const spot = requireSpot(rest ?? reading);
    const count = this.count(measure, row, spot);
    if (count !== undefined) return integerIn(claimed) === count ? undefined : String(count);
    const [type, value] = [this.typeOf(spot.wire), this.valueAt(spot, measure === 'change')];
    const holds =
      measure === 'in' ? isPartOf(claimed, value, type) : readNotation(claimed, type).equals(value);
    return holds ? undefined : describeValue(value, type);
  }

  private count(measure: string | undefined, row: string | undefined, spot: Spot): number | undefined {
    const { wire, time } = spot;
    const [tick] = time;
    if (measure === 'rows') return this.valueAt(spot).size;
    if (measure === 'weight') return this.valueAt(spot).weight(readRow(row ?? '', this.typeOf(wire)));
    if (measure === 'iterations') return this.runTo(tick).iterations(wire, { tick });
    if (measure !== 'touched' && measure !== 'stored') return undefined;
    if (wire !== WHOLE_CIRCUIT) this.typeOf(wire);
    const cost = this.runTo(tick).cost(tick, wire === WHOLE_CIRCUIT ? undefined : wire);
    if (!cost) throw new DataError(`Tick ${tick} fails, and so has no cost`);
    return cost[measure];
  }
}

/** A part is some weighted rows, a row of any weight, or one cell. */
function isPartOf(text: string, value: ZSet, type: WireType): boolean {
  if (!text.includes('(')) {
    const cell = text.replace('−', '-');
    return value.rows.some((row) =>
      type.columns.some(({ type }, i) => formatValue(row[i] as Value, type) === cell),
    );
  }
  const part = readNotation(text, type);
  const isUnweighted = text.startsWith('(');
  return part.rows.every((row) =>
    isUnweighted ? value.weight(row) !== 0 : value.weight(row) === part.weight(row),
  );
}

/** Why a row is on a wire, or has left it: the entries behind it, and the rows that carried them there. */
import type { Json } from '../../algebra/json.js';
import { RowMap, type Row } from '../../algebra/row-map.js';
import { earlier, type Time } from '../../algebra/stream.js';
import { compareLists, hashList } from '../../algebra/value.js';
import { wireReader, zsetOf, type WireType } from '../../algebra/wire-type.js';
import { ZSet } from '../../algebra/zset.js';
import type { Checked } from '../../circuit/check.js';
import { TICK } from '../../operators/node.js';
import { shown, summarize } from '../shown.js';
import type { Simulation } from '../simulation.js';
import type { Cursor, ShownRow, Summary } from '../views.js';
import { stepBack, type Look, type Occurrence } from './span.js';
import { BOUNDS, cached, Tracer, type Bounds, type Witness } from './tracer.js';

export interface Subject {
  readonly wire: string;
  /** As an entry writes it. */
  readonly row: readonly Json[];
  /** The clock on which it is compared with its past. Default: the tick. */
  readonly clock?: string;
}

/** The traced rows of one wire or of one source's entries, latest tick first. */
export interface Trail {
  readonly id: string;
  readonly type: WireType;
  readonly total: number;
  /** On a wire of snapshots, a row that has just left is listed with the weight that it lost. */
  readonly rows: readonly (ShownRow & { readonly time: Time })[];
  readonly ticks: readonly number[];
  /** Each row once, with its latest weight. */
  readonly summary: Summary;
}

export interface Lineage {
  /** The row's weight on the wire, and on a wire of snapshots its weight one step earlier. */
  readonly weight: number;
  readonly before?: number;
  readonly entries: readonly Trail[];
  readonly wires: readonly Trail[];
  readonly links: readonly (readonly [source: string, reader: string])[];
  /** Some causes are missing: there were too many, or their ticks have left the history. */
  readonly shortfall?: 'size' | 'history';
}

class Sightings {
  private readonly byRow = new RowMap<Map<string, Occurrence>>();

  /** Of those under one name, the earliest stands for all. */
  add(row: Row, seen: Occurrence, name: string): void {
    const known = this.byRow.get(row) ?? this.byRow.insert(row, hashList(row), new Map());
    if (!known.has(name) || compareLists(seen.time, known.get(name)!.time) < 0) known.set(name, seen);
  }

  trail({ id, type }: Checked, limit: number): Trail {
    const all = this.byRow.rows
      .flatMap((row, i) => Array.from(this.byRow.values[i]!.values(), (seen) => ({ row, ...seen })))
      .sort((a, b) => b.time[0]! - a.time[0]! || compareLists(a.time, b.time) || compareLists(a.row, b.row));
    const latest = new ZSet();
    for (const { row, weight } of all) if (latest.weight(row) === 0) latest.add(row, weight);
    const show = shown(type);
    return {
      id,
      type,
      total: all.length,
      rows: all.slice(0, limit).map(({ row, time, weight }) => ({ ...show(row), time, weight })),
      ticks: [...new Set(all.map(({ time }) => time[0]!))],
      summary: summarize(latest, type),
    };
  }
}

/** A snapshot that is compared with the tick before is shown as it is now, or by what it lost. */
function asItEnds(occurrences: readonly Occurrence[], { to, summed }: Look): readonly Occurrence[] {
  if (summed.includes(0)) return occurrences;
  const present = occurrences.filter(({ time }) => time[0] === to[0]);
  const { time, weight } = occurrences.at(-1)!;
  return present.length > 0 ? present : [{ time: time.with(0, time[0]! + 1), weight: -weight }];
}

/** Gathers what a tracer finds, in terms of the circuit as it is drawn. */
class Findings implements Witness {
  readonly entries = new Map<string, Sightings>();
  readonly wires = new Map<string, Sightings>();
  readonly links = new Map<string, Set<string>>();

  constructor(private readonly simulation: Simulation) {}

  onWire(wire: Checked, reader: Checked | undefined, row: Row, occurrences: Occurrence[], look: Look): void {
    const { simulation, links } = this;
    const id = simulation.originOf(wire.id);
    if (simulation.wire(id) !== wire) return;
    if (reader) cached(links, id, () => new Set()).add(simulation.originOf(reader.id));
    const sightings = cached(this.wires, id, () => new Sightings());
    // A row that a loop holds from iteration to iteration is listed once.
    for (const seen of simulation.labelOf(id, 0) === 'snapshots' ? asItEnds(occurrences, look) : occurrences)
      sightings.add(row, seen, `${seen.time[0]} ${seen.weight}`);
  }

  inEntries({ id }: Checked, row: Row, occurrences: Occurrence[]): void {
    for (const seen of occurrences)
      cached(this.entries, id, () => new Sightings()).add(row, seen, seen.time.join());
  }
}

/**
 * Traces a row at the cursor, and gives the result with up to so many rows of each trail. A row that changed is traced
 * with its change. One that a wire of changes does not carry just now is traced through the changes that brought it.
 */
export function traceRow(
  simulation: Simulation,
  { wire: id, row: cells, clock: clockName = TICK }: Subject,
  cursor: Cursor,
  bounds: Bounds = BOUNDS,
): ((limit: number) => Lineage) | undefined {
  const wire = simulation.wire(id);
  if (!wire || !simulation.summary(id, cursor)) return undefined;
  const row = wireReader(zsetOf(wire.type.columns))([[cells, 1]]).toZSet().rows[0]!;
  // Past the end of a loop of fixed length, a wire shows its last iteration.
  const lengthOf = (scope: string): number =>
    Number(simulation.drawn.byId.get(scope)!.node.iterations ?? Infinity);
  const time = simulation
    .timeOf(id, cursor)
    .map((index, i) => (i === 0 ? index : Math.min(index, lengthOf(wire.wireClocks[i]!) - 1)));
  const clock = Math.max(0, wire.wireClocks.indexOf(clockName));
  const weightAt = (at: Time | undefined): number =>
    (at && simulation.history.read(wire, at)?.weight(row)) ?? 0;
  const weight = weightAt(time);
  const before = simulation.labelOf(id, clock) === 'snapshots' ? weightAt(earlier(time, clock)) : undefined;

  const findings = new Findings(simulation);
  const tracer = new Tracer(simulation, findings, bounds);
  const from = before === undefined || before === weight ? time : stepBack(time, [clock]);
  tracer.trace(wire, row, { from, to: time, summed: before === undefined && weight === 0 ? [clock] : [] });

  const trails = (found: Map<string, Sightings>, limit: number): Trail[] =>
    [...found].map(([name, sightings]) => sightings.trail(simulation.drawn.byId.get(name)!, limit));
  const links = [...findings.links].flatMap(([source, readers]) =>
    [...readers].map((reader) => [source, reader] as const),
  );
  return (limit) => ({
    weight,
    before,
    entries: trails(findings.entries, limit).sort((a, b) => b.ticks[0]! - a.ticks[0]!),
    wires: trails(findings.wires, limit).reverse(),
    links,
    shortfall: tracer.shortfall,
  });
}

/**
 * Follows rows backwards through a run's history, from wire to wire, down to the entries that they came from. It works
 * on the lowered circuit, so a composite operator is traced through its parts.
 *
 * That a row had no match is not itself a row, and leads nowhere. But a row that is missing from a subtraction may have
 * been cancelled further back, as in a − (a − b), so it is followed for as long as the operators keep rows as they are.
 */
import type { Row } from '../../algebra/row-map.js';
import { remembered, type Stream, type Time } from '../../algebra/stream.js';
import { ZERO, ZSet, type Collection } from '../../algebra/zset.js';
import type { Checked } from '../../circuit/check.js';
import { own } from '../../circuit/document.js';
import { EntriesReader } from '../../circuit/entries.js';
import { entryAt } from '../../operators/input.js';
import type { Simulation } from '../simulation.js';
import { causesOf, narrowing, preimageOf, setOf, within } from './causes.js';
import { Cells, lookOf, timesOf, type Look, type Occurrence, type Span } from './span.js';

export interface Bounds {
  /** How many rows are followed from one wire at one time. */
  readonly rows: number;
  /** How many are read and computed in all. */
  readonly effort: number;
  /** How many earlier ticks are looked at in all. Each change of a sum looks at every tick before it. */
  readonly ticks: number;
}

export const BOUNDS: Bounds = { rows: 20_000, effort: 12_000_000, ticks: 100_000 };
const EFFORT_A_CELL = 10;

class OutOfEffort extends Error {}

interface Question extends Span {
  readonly wire: Checked;
  /** Whether the wire lacks the rows throughout the span. */
  readonly isMissing: boolean;
}

function subtracts({ operator, algebra }: Checked): boolean {
  return algebra === 'linear' && !operator.nonNegative && !operator.memory;
}

/** The part of a look that is at one time on the summed clocks. */
function pinned({ from, to, summed }: Look, time: Time): Span {
  const pin = (edge: Time): Time =>
    edge.map((index, clock) => (summed.includes(clock) ? time[clock]! : index));
  return { from: pin(from), to: pin(to) };
}

/** Told of each row that is followed. */
export interface Witness {
  onWire(wire: Checked, reader: Checked | undefined, row: Row, occurrences: Occurrence[], look: Look): void;
  inEntries(source: Checked, row: Row, occurrences: Occurrence[]): void;
}

export function cached<Key, T>(known: Map<Key, T>, key: Key, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

export class Tracer {
  /** Why some causes may be missing. */
  shortfall: 'size' | 'history' | undefined;
  private effort = 0;
  private ticks = 0;
  /** By tick. The latest are answered first, so that a trace which is cut short has the latest causes. */
  private readonly waiting: Map<string, readonly [Question, rows: ZSet]>[] = [];
  private readonly asked = new Map<string, ZSet>();
  private readonly wires = new Map<Checked, Stream>();
  private readonly entries = new Map<Checked, Stream>();

  constructor(
    private readonly simulation: Simulation,
    private readonly witness: Witness,
    private readonly bounds: Bounds,
  ) {}

  trace(wire: Checked, row: Row, look: Look): void {
    const rows = setOf([row]);
    try {
      this.follow(
        wire,
        undefined,
        this.cellsOf(wire, look, (value) => within(value, rows)),
        rows,
        look,
      );
      for (let tick = look.to[0]!; tick >= 0; tick--) {
        for (const [key, waiting] of this.waiting[tick] ?? []) {
          this.waiting[tick]!.delete(key);
          this.answer(...waiting);
        }
      }
    } catch (error) {
      if (!(error instanceof OutOfEffort)) throw error;
      this.shortfall = 'size';
    }
  }

  private readonly spend = (rows: number): void => {
    if ((this.effort += rows) > this.bounds.effort) throw new OutOfEffort();
  };

  private answer({ wire: node, isMissing, ...span }: Question, rows: ZSet): void {
    const { inputs, operator } = node;
    const look = lookOf(node, span, (time) => this.simulation.history.iterations(inputs[0]!, time));
    if (!look) return;
    const same = (value: ZSet): ZSet => within(value, rows);
    if (operator.role === 'entry') {
      const entries = cached(this.entries, node, () => this.entriesOf(node));
      for (const [row, occurrences] of new Cells((time) => same(entries(time)), look).occurrencesOf(rows))
        this.witness.inEntries(node, row, occurrences);
      return;
    }
    const earlierTicks = look.summed.includes(0) ? look.to[0]! : 0;
    if (earlierTicks > 0 && (this.ticks += earlierTicks) > this.bounds.ticks) {
      this.shortfall = 'size';
      return;
    }
    // An operator on time moves rows, and leaves them as they are.
    const movesRows = (operator.role ?? operator.memory) !== undefined;
    const cells = inputs.map((input, port) =>
      this.cellsOf(input, look, movesRows ? same : narrowing(node, port, rows, this.spend)),
    );
    const times = movesRows ? [] : timesOf(look).map((time) => cells.map((each) => each.sumAt(time)));
    (movesRows ? [rows] : causesOf(node, times, rows, this.spend)).forEach((causes, port) => {
      const wire = inputs[port]!;
      const values = times.map((given) => given[port]!);
      this.follow(wire, node, cells[port]!, this.limited(causes, values), look);
      if (!operator.keepsType || !(isMissing || subtracts(node))) return;
      const missing = { wire, isMissing: true, ...pinned(look, look.to) };
      for (const row of (movesRows ? rows : preimageOf(node, port, rows))?.rows ?? [])
        if (!cells[port]!.has(row)) this.ask(missing, row);
    });
  }

  /** Of too many rows, those whose weight moves during the look are kept first. */
  private limited(causes: ZSet, values: readonly ZSet[]): ZSet {
    if (causes.size <= this.bounds.rows) return causes;
    this.shortfall = 'size';
    const moving = causes.rows.filter((row) =>
      values.some((value) => value.weight(row) !== values[0]!.weight(row)),
    );
    return setOf([...moving, ...causes.rows].slice(0, this.bounds.rows));
  }

  private follow(wire: Checked, reader: Checked | undefined, cells: Cells, rows: ZSet, look: Look): void {
    for (const [row, occurrences] of cells.occurrencesOf(rows)) {
      if (occurrences.length === 0) continue;
      this.spend(occurrences.length);
      this.witness.onWire(wire, reader, row, occurrences, look);
      for (const { time } of occurrences) this.ask({ wire, isMissing: false, ...pinned(look, time) }, row);
    }
  }

  private ask(question: Question, row: Row): void {
    const { from, to, isMissing, wire } = question;
    const key = `${from.join()} ${to.join()} ${isMissing} ${wire.id}`;
    const asked = cached(this.asked, key, () => new ZSet());
    if (asked.weight(row) !== 0) return;
    asked.add(row, 1);
    cached((this.waiting[to[0]!] ??= new Map()), key, () => [question, new ZSet()] as const)[1].add(row, 1);
  }

  /** `narrow` copies what it keeps, since a view's value holds only until the next read. */
  private cellsOf(wire: Checked, look: Look, narrow: (value: ZSet) => ZSet): Cells {
    const { history } = this.simulation;
    const read = (time: Time): ZSet => history.read(wire, time) ?? ZERO;
    // History keeps few ticks whole, and would compute the others again for each question.
    const kept = cached(this.wires, wire, () => remembered((time) => this.counted(read(time))));
    return new Cells((time) => {
      this.spend(EFFORT_A_CELL);
      if (time[0]! >= history.since) return narrow(history.isView(wire, time) ? read(time) : kept(time));
      this.shortfall ??= 'history';
      return ZERO;
    }, look);
  }

  /** From the document, which has them even where history does not. */
  private entriesOf(source: Checked): Stream {
    const { id } = source;
    const written = remembered(([tick]) => {
      const entry = own(this.simulation.entriesAt(tick!), id);
      return entry === undefined
        ? undefined
        : new EntriesReader([source]).read({ [id]: entry }, tick!).of(id)!.value;
    });
    return (time) => {
      this.spend(1);
      return (entryAt(written([time[0]!]), time) as Collection | undefined)?.toZSet() ?? ZERO;
    };
  }

  private counted(value: ZSet): ZSet {
    this.spend(value.size);
    return value;
  }
}

/**
 * The incremental temporal filter. A change to the rows is filtered at the current time, with no state. A change to the time
 * concerns only the rows with a deadline that it passes, and those are at the top of a heap for each deadline.
 *
 * Invariant: a row is stored for just as long as a deadline that it has yet to pass could change its fate. That depends only on
 * the row and the time, so a deletion meets its insertion in the store, or else neither is there.
 */
import { DataError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import { Terms } from '../../algebra/terms.js';
import { compareValues, type Value } from '../../algebra/value.js';
import { describeRow, type WireType } from '../../algebra/wire-type.js';
import { ZERO, ZSet, type Collection } from '../../algebra/zset.js';
import { compile, type Evaluator } from '../../expression/index.js';
import { LineHeap, LineOrder } from '../../trace/line-heap.js';
import type { Memory } from '../../trace/memory.js';
import type { Stamp } from '../../trace/stamp.js';
import { Trace } from '../../trace/trace.js';
import type { Pairing } from '../kernels/join.js';
import { NO_MEMORY, type Kernel, type Site } from '../kernels/kernel.js';
import { requireForward } from './clock.js';
import type { ReleasePlan } from './deadlines.js';

/** With more deadlines to come than this, a row is stored without asking whether they matter. */
const MOST_TRIED = 6;

/** An expression that fails has no deadline. The condition itself reports the error, if it gets that far. */
function orNull(evaluate: Evaluator, row: Row): Value {
  try {
    return evaluate(row, row);
  } catch (error) {
    if (error instanceof DataError) return null;
    throw error;
  }
}

/** The deadlines at one time. An entry is a row's due values followed by the row. */
class Moment {
  constructor(
    private readonly plan: CompiledPlan,
    /** The clock's row, if it has one yet. */
    readonly clock: Row | undefined,
    private readonly hands = plan.hands.map((hand) => (clock ? orNull(hand, clock) : null)),
  ) {}

  get time(): Value {
    return this.clock?.[0] ?? null;
  }

  isPending(entry: Row, deadline: number): boolean {
    const [due, hand] = [entry[deadline] as Value, this.hands[deadline] as Value];
    return (
      due !== null &&
      (hand === null || compareValues(hand, due) < Number(this.plan.deadlines[deadline]!.isStrict))
    );
  }

  /** Whether the condition has two outcomes among the ways in which the pending deadlines may turn out. */
  isUndecided(entry: Row): boolean {
    const { deadlines, holds } = this.plan;
    const pending = [...deadlines.keys()].filter((deadline) => this.isPending(entry, deadline));
    if (pending.length === 0 || pending.length > MOST_TRIED || this.hands.includes(null))
      return pending.length > 0;
    const row = entry.slice(deadlines.length);
    const passed = deadlines.map((_, deadline): Value => (entry[deadline] === null ? null : true));
    const outcomeOf = (choice: number): boolean => {
      pending.forEach((deadline, bit) => (passed[deadline] = ((choice >> bit) & 1) === 1));
      return holds(row, passed) === true;
    };
    try {
      const present = outcomeOf(0);
      for (let choice = 1; choice < 1 << pending.length; choice++)
        if (outcomeOf(choice) !== present) return true;
      return false;
    } catch (error) {
      if (error instanceof DataError) return true;
      throw error;
    }
  }
}

interface CompiledPlan extends Pick<ReleasePlan, 'deadlines'> {
  readonly hands: readonly Evaluator[];
  readonly dues: readonly Evaluator[];
  readonly holds: Evaluator;
}

export class Schedule implements Kernel {
  readonly memories: readonly Memory[];
  readonly waiting: NonNullable<Kernel['waiting']>;
  private readonly plan: CompiledPlan;
  private readonly trace: Trace;
  private readonly heaps: readonly LineHeap[];
  private moment: Moment;
  /** What this tick has done, so that it can be undone. */
  private committed: Moment;
  private filed: [heap: LineHeap, line: number, weight: number][] = [];

  constructor(
    { deadlines, condition }: ReleasePlan,
    private readonly pair: Pairing,
    private readonly clockType: WireType,
    entryType: WireType,
    private readonly site: Site,
  ) {
    const [hands, dues] = [
      deadlines.map(({ hand }) => compile(hand)),
      deadlines.map(({ due }) => compile(due)),
    ];
    this.plan = { deadlines, hands, dues, holds: compile(condition) };
    const trace = (this.trace = new Trace(1, site));
    this.heaps = deadlines.map(
      (_, i) => new LineHeap(new LineOrder(trace, (a, b) => compareValues(a[i]!, b[i]!))),
    );
    this.moment = this.committed = new Moment(this.plan, undefined);
    this.waiting = { trace, type: entryType };
    this.memories = [trace, { ...NO_MEMORY, advance: () => this.commit(), rewind: () => this.rewind() }];
  }

  step([change, tick]: readonly Collection[], now: Stamp): Collection {
    if (change === ZERO && tick === ZERO) return ZERO;
    const output = new Terms();
    const stored = new Terms();
    if (tick !== ZERO) this.moveClock(tick!, now, output, stored);

    const { moment, plan } = this;
    const arrived = change!.collected();
    for (let i = 0; i < arrived.size; i++) {
      const [row, weight] = [arrived.rowOf(i), arrived.weightOf(i)];
      if (moment.clock) this.pair(output, row, moment.clock, weight);
      const entry = [...plan.dues.map((due) => orNull(due, row)), ...row];
      if (moment.isUndecided(entry)) stored.add(entry, weight);
    }
    const { terms, lines } = this.trace.append(stored.finish(), now);
    lines.forEach((line, i) => this.file(moment, terms.rowOf(i), line, terms.weightOf(i)));
    output.collected();
    return output.finish();
  }

  private moveClock(tick: Collection, now: Stamp, output: Terms, stored: Terms): void {
    const { trace, moment: before } = this;
    const after = (this.moment = new Moment(this.plan, this.clockAfter(tick)));
    const revisit = (line: number): void => {
      const [entry, weight] = [trace.lines.row(line), trace.weightAt(line, now.time, 0)];
      const row = entry.slice(this.heaps.length);
      this.site.meter.rows++;
      if (before.clock) this.pair(output, row, before.clock, -weight);
      if (after.clock) this.pair(output, row, after.clock, weight);
      this.file(before, entry, line, -weight);
      if (!this.file(after, entry, line, weight)) stored.add(entry, -weight);
    };
    // When the clock is first set, every comparison stops being NULL.
    if (before.time === null) return trace.forEachLine(revisit);
    this.heaps.forEach((heap, deadline) => {
      while (heap.least !== undefined && !after.isPending(trace.lines.peek(heap.least), deadline))
        revisit(heap.least);
    });
  }

  private clockAfter(tick: Collection): Row {
    const { clock, time } = this.moment;
    const { rows, values } = ZSet.of(clock ? [[clock, 1]] : []).addAll(tick);
    if (rows.length !== 1 || values[0] !== 1)
      throw new DataError('the time must be one row of weight 1, as a clock or a watermark gives it');
    requireForward(time, rows[0]![0]!, (value) => describeRow([value], this.clockType.columns));
    return rows[0]!;
  }

  /** Adds an entry to the heap of each deadline that it waits for, if any matters. */
  private file(moment: Moment, entry: Row, line: number, weight: number): boolean {
    if (!moment.isUndecided(entry)) return false;
    this.heaps.forEach((heap, deadline) => {
      if (!moment.isPending(entry, deadline)) return;
      heap.add(line, weight);
      this.filed.push([heap, line, weight]);
    });
    return true;
  }

  private commit(): void {
    this.committed = this.moment;
    if (this.filed.length > 0) this.filed = [];
  }

  private rewind(): void {
    for (const [heap, line, weight] of this.filed.reverse()) heap.add(line, -weight);
    [this.moment, this.filed] = [this.committed, []];
  }
}

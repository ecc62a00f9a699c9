/** The history as tables: in SQL order, a page at a time. What is costly to work out is kept for the next look. */
import type { Row } from '../algebra/row-map.js';
import type { Time } from '../algebra/stream.js';
import { compareLists } from '../algebra/value.js';
import type { WireType } from '../algebra/wire-type.js';
import { ZERO, ZSet } from '../algebra/zset.js';
import type { Checked } from '../circuit/check.js';
import type { Label } from '../operators/operator.js';
import type { History } from '../runtime/history.js';
import type { Station } from '../runtime/plan.js';
import { changeBetween, Reading } from '../trace/past.js';
import { Ledger, ledgerOf } from './ledger.js';
import { matching, pageOf, shown, summarize } from './shown.js';
import type { Diff, Page, Rows, State, Summary } from './views.js';

/** Keeps the most recently used. */
class Cache<T> {
  private readonly kept = new Map<string, T>();

  constructor(private readonly most: number) {}

  get(name: readonly unknown[], make: () => T): T {
    const key = JSON.stringify(name);
    const value = this.kept.has(key) ? (this.kept.get(key) as T) : make();
    this.kept.delete(key);
    this.kept.set(key, value);
    if (this.kept.size > this.most) this.kept.delete(this.kept.keys().next().value!);
    return value;
  }
}

/** Something with a value at each step of a clock. */
interface Series {
  readonly name: readonly unknown[];
  readonly type: WireType;
  /** A step from which to follow the changes, and the value there. */
  start(): Ledger;
  changeAt(step: number): ZSet;
}

/** The groups of an indexed Z-set stay together: a changed row brings the rest of its group to the front. */
function rowsInFront(change: ZSet, total: ZSet, { kind, keys }: WireType): Row[] {
  if (kind === 'integer') return [[]];
  const changedKeys = ZSet.of(kind === 'indexed' ? change.rows.map((row) => [row.slice(0, keys), 1]) : []);
  const isBrought = (row: Row): boolean =>
    change.weight(row) === 0 && changedKeys.weight(row.slice(0, keys)) > 0;
  return [...change.rows, ...(changedKeys.size > 0 ? total.rows.filter(isBrought) : [])].sort(compareLists);
}

export class Tables {
  private readonly summaries = new Cache<Summary | undefined>(20_000);
  private readonly ledgers = new Cache<Ledger>(8);
  private readonly fronts = new Cache<{ change: ZSet; front: Row[]; places: number[] }>(4);

  constructor(private readonly history: History) {}

  summary(wire: Checked, time: Time, search = ''): Summary | undefined {
    return this.summaries.get([wire.id, time, search], () => {
      const value = this.history.read(wire, time);
      return value && summarize(matching(value, wire.type, search), wire.type);
    });
  }

  changeSummary(wire: Checked, time: Time): Summary | undefined {
    return this.summaries.get([wire.id, time], () => {
      const change = this.history.change(wire, time, 0);
      return change && summarize(change, wire.type);
    });
  }

  rows(wire: Checked, time: Time, page: Page): Rows | undefined {
    if (!this.summary(wire, time)) return undefined;
    return this.page(this.snapshots(wire, time, 0), time[0]!, page);
  }

  diff(wire: Checked, time: Time, clock: number, label: Label, page: Page): Diff | undefined {
    if (!this.summary(wire, time)) return undefined;
    const { type } = wire;
    const series = label === 'changes' ? this.changes(wire, time, clock) : this.snapshots(wire, time, clock);
    const step = time[clock]!;
    const ledger = this.ledger(series, step, page.search);
    const { change, front, places } = this.fronts.get(
      [series.name, step, page.search, this.history.since],
      () => {
        const change = matching(new ZSet().addAll(series.changeAt(step)), type, page.search);
        const front = rowsInFront(change, ledger.total, type);
        return { change, front, places: ledger.placesOf(front) };
      },
    );
    const [from, to] = [page.offset, page.offset + page.limit];
    const rest = ledger.slice(Math.max(0, from - front.length), to - front.length, places);
    const show = shown(type);
    const { since } = this.history;
    return {
      type,
      wire: label === 'changes' ? 'change' : 'after',
      ...(label === 'changes' && clock === 0 && since > 0 && { since }),
      total: ledger.total.size + front.length - places.length,
      gained: change.size - change.negatives,
      lost: change.negatives,
      rows: [...front.slice(from, to), ...rest].map((row) => {
        const [moved, after] = [change.weight(row), ledger.total.weight(row)];
        return { ...show(row), before: after - moved, change: moved, after };
      }),
    };
  }

  state({ node, kernel }: Station, time: Time, page: Page): State[] {
    const { memory, ports } = node.operator;
    const held = (title: string, rows: Rows | undefined): State[] => (rows ? [{ title, ...rows }] : []);
    if (!this.summary(node, time)) return [];
    if (memory === 'sums') return kernel.shows ? held('Sum so far', this.rows(node, time, page)) : [];
    if (memory) return held('Held for the next step', this.rows(node.inputs[0]!, time, page));
    const sums = (kernel.sums ?? []).map((trace, port) => ({
      trace,
      type: node.inputs[port]!.type,
      title: `Sum of ${ports.length > 1 ? `input ${ports[port]}` : 'the input'} so far`,
    }));
    const waiting = kernel.waiting ? [{ ...kernel.waiting, title: 'Waiting to enter or leave' }] : [];
    return [...sums, ...waiting].flatMap(({ trace, type, title }, port) => {
      const at = (tick: number): Reading => new Reading(trace, time.with(0, tick), 0);
      const series: Series = {
        name: ['state', node.id, port, time.slice(1)],
        type,
        start: () => ledgerOf(time[0]!, this.history.materialize(at(time[0]!))),
        changeAt: (tick) => changeBetween(at(tick - 1), at(tick)),
      };
      return held(title, this.page(series, time[0]!, page));
    });
  }

  private snapshots(wire: Checked, time: Time, clock: number): Series {
    return {
      // A view is followed from step to step, by its trace's batches. Any other value is sorted as it is.
      name: ['snapshots', wire.id, clock, this.history.isView(wire, time) ? time.with(clock, -1) : time],
      type: wire.type,
      start: () => ledgerOf(time[clock]!, this.history.read(wire, time)!),
      changeAt: (step) => this.history.change(wire, time.with(clock, step), clock) ?? ZERO,
    };
  }

  private changes(wire: Checked, time: Time, clock: number): Series {
    return {
      name: ['changes', wire.id, time.with(clock, -1)],
      type: wire.type,
      start: () => new Ledger(clock === 0 ? this.history.since - 1 : -1, new ZSet()),
      changeAt: (step) => this.history.read(wire, time.with(clock, step)) ?? ZERO,
    };
  }

  private ledger({ name, type, start, changeAt }: Series, step: number, search = ''): Ledger {
    const searched = (): Ledger => {
      const whole = start();
      return new Ledger(whole.step, matching(whole.total, type, search));
    };
    const ledger = this.ledgers.get([name, search, this.history.since], searched);
    return ledger.moveTo(step, (at) => matching(changeAt(at), type, search));
  }

  private page(series: Series, step: number, page: Page): Rows {
    return pageOf(this.ledger(series, step, page.search), series.type, page);
  }
}

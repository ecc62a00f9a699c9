/** A document, run on its own ticks with history, and read through a cursor. */
import type { Time } from '../algebra/stream.js';
import type { WireType } from '../algebra/wire-type.js';
import { ZERO, ZSet } from '../algebra/zset.js';
import { check, type Checked, type CheckedCircuit } from '../circuit/check.js';
import { CircuitError, type Diagnostic } from '../circuit/diagnostic.js';
import { own, type Circuit } from '../circuit/document.js';
import { checkTicks } from '../circuit/entries.js';
import { groupBy } from '../circuit/graph.js';
import { labelWires } from '../circuit/labels.js';
import type { Placed } from '../circuit/structure.js';
import { TICK } from '../operators/node.js';
import type { Label } from '../operators/operator.js';
import type { Cost, History } from '../runtime/history.js';
import { Machine, type Progress } from '../runtime/machine.js';
import type { Station } from '../runtime/plan.js';
import { originsOf } from './origins.js';
import { ReferenceCheck } from './reference-check.js';
import { listDiff, listValue, matching, pageOf, summarize } from './tables.js';
import type { Cursor, Diff, Matrix, Origin, Page, Range, Rows, State, Summary } from './views.js';

const LISTS_KEPT = 12;

function isSameJson(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export class Simulation {
  /** Why the tick after the last completed one failed. */
  failure: Diagnostic | undefined;
  readonly drawn: CheckedCircuit;
  readonly history: History;

  private readonly machine: Machine;
  private readonly labels: Map<Placed, Label[]>;
  private readonly parts: Map<string, Station[]>;
  private readonly reference: ReferenceCheck;
  /** Sorted tables, so that scrolling one does not sort it again. */
  private readonly lists = new Map<string, unknown>();
  private badTick: Diagnostic | undefined;

  constructor(private document: Circuit) {
    this.drawn = check(document);
    this.machine = new Machine(this.drawn, { history: true, results: false });
    this.history = this.machine.history!;
    this.labels = labelWires(this.drawn.nodes).labels;
    this.parts = groupBy(this.machine.plan.stations, ({ node }) => this.machine.circuit.originOf(node.id));
    this.reference = new ReferenceCheck(this);
    this.checkPromises();
  }

  get ticks(): number {
    return this.machine.ticks;
  }

  entriesAt(tick: number): NonNullable<Circuit['ticks']>[number] {
    return this.document.ticks?.[tick] ?? {};
  }

  *runTo(tick: number): Generator<Progress, void> {
    while (this.ticks <= tick && !this.failure) {
      this.lists.clear();
      try {
        if (this.badTick?.tick === this.ticks) throw new CircuitError([this.badTick]);
        yield* this.machine.stepping(this.entriesAt(this.ticks));
        if (this.ticks <= tick) yield { tick: this.ticks, iterations: [], touched: 0 };
      } catch (error) {
        if (!(error instanceof CircuitError)) throw error;
        this.failure = error.diagnostics[0];
      }
    }
  }

  /** Takes an edited document, unless the edit changes something that has already run. */
  adopt(edited: Circuit): boolean {
    if (!isSameJson(edited.nodes, this.document.nodes)) return false;
    const isUnchanged = (tick: number): boolean =>
      isSameJson(edited.ticks?.[tick] ?? {}, this.entriesAt(tick));
    for (let tick = 0; tick < this.ticks; tick++) if (!isUnchanged(tick)) return false;
    if (!isUnchanged(this.ticks)) this.failure = undefined;
    const hasNewTicks = edited.ticks !== this.document.ticks;
    this.document = edited;
    if (hasNewTicks) this.checkPromises();
    return true;
  }

  /** The lowered node whose history is a drawn node's wire. */
  wire(id: string): Checked | undefined {
    const wire = this.machine.circuit.wireOf(id);
    return wire?.operator.role === 'frame' ? undefined : wire;
  }

  timeOf(id: string, cursor: Cursor): Time {
    const [, ...scopes] = this.drawn.byId.get(id)?.wireClocks ?? [];
    return [cursor.tick, ...scopes.map((scope) => own(cursor.iterations, scope) ?? 0)];
  }

  summary(id: string, cursor: Cursor): Summary | undefined {
    return this.atCursor(id, cursor, (wire, time, value) => summarize(value, wire.type));
  }

  changeSummary(id: string, cursor: Cursor): Summary | undefined {
    return this.atCursor(id, cursor, (wire, time) =>
      summarize(this.history.change(wire, time, 0)!, wire.type),
    );
  }

  rows(id: string, cursor: Cursor, page: Page): Rows | undefined {
    return this.atCursor(id, cursor, (wire, time, value) =>
      this.paged(['rows', id, time], wire.type, () => value, page),
    );
  }

  diff(id: string, cursor: Cursor, page: Page, clockName: string = TICK): Diff | undefined {
    return this.atCursor(id, cursor, (wire, time, value): Diff => {
      const { type } = wire;
      const clock = Math.max(0, wire.wireClocks.indexOf(clockName));
      const isChange = this.labels.get(this.drawn.byId.get(id)!)![clock] === 'changes';
      const { list, ...counts } = this.listed(['diff', id, time, clock, page.search], () => {
        const change = matching(
          isChange ? new ZSet().addAll(value) : this.history.change(wire, time, clock)!,
          type,
          page.search,
        );
        const after = isChange ? this.history.total(wire, time, clock) : this.history.read(wire, time)!;
        const list = listDiff(change, matching(after, type, page.search), type);
        return { list, gained: change.size - change.negatives, lost: change.negatives };
      });
      return {
        type,
        wire: isChange ? 'change' : 'after',
        total: list.length,
        ...counts,
        rows: pageOf(list, type, page),
      };
    });
  }

  state(id: string, cursor: Cursor, page: Page): State[] {
    const parts = this.parts.get(id) ?? [];
    const held = this.atCursor(id, cursor, (_, time) =>
      parts.flatMap(({ node, kernel }) => {
        const { memory, ports } = node.operator;
        const prefix = parts.length > 1 ? `${node.operator.name} “${node.id}”: ` : '';
        const table = (title: string, type: WireType, read: () => ZSet | undefined): State => ({
          title: prefix + title,
          ...this.paged(['state', node.id, title, time], type, () => read() ?? ZERO, page),
        });
        if (kernel.sums) {
          return kernel.sums.map((trace, port) =>
            table(
              `Sum of ${ports.length > 1 ? `input ${ports[port]}` : 'the input'} so far`,
              node.inputs[port]!.type,
              () => this.history.materialize({ trace, time, delayed: 0 }),
            ),
          );
        }
        if (memory === 'sums')
          return kernel.shows ? [table('Sum so far', node.type, () => this.history.read(node, time))] : [];
        return memory
          ? [table('Held for the next step', node.type, () => this.history.read(node.inputs[0]!, time))]
          : [];
      }),
    );
    return held ?? [];
  }

  /** How many iterations a scope ran, within the cursor's iteration of the scopes around it. */
  iterations(scopeId: string, cursor: Cursor): number {
    if (!this.isOnView(cursor.tick)) return 0;
    const within = this.timeOf(scopeId, cursor);
    const inside = this.machine.circuit.nodes.filter(
      ({ wireClocks }) => wireClocks[within.length] === scopeId,
    );
    return inside.reduce((most, wire) => Math.max(most, this.history.iterations(wire, within)), 0);
  }

  matrix(id: string, cursor: Cursor, ticks: Range, iterations: Range, search?: string): Matrix {
    const drawn = this.drawn.byId.get(id);
    const wire = drawn && this.wire(drawn.operator.role === 'leave' ? drawn.inputs[0]!.id : id);
    if (!drawn || !wire || wire.wireClocks.length === 1) return { width: 0, rows: [] };
    const [, ...outer] = this.timeOf(drawn.clocks.at(-1)!, cursor);
    const lengths = Array.from({ length: this.ticks + (this.failure ? 1 : 0) }, (_, tick) =>
      this.history.iterations(wire, [tick, ...outer]),
    );
    const width = lengths.reduce((widest, length) => Math.max(widest, length), 0);
    const rows = lengths.slice(ticks.from, ticks.to).map((ran, offset) => {
      const tick = ticks.from + offset;
      // A tick that failed has no later iterations to repeat.
      const end = Math.min(iterations.to, tick < this.ticks ? width : ran);
      const cells = Array.from({ length: Math.max(0, end - iterations.from) }, (_, column) => {
        const value = this.history.read(wire, [tick, ...outer, iterations.from + column]) ?? ZERO;
        return summarize(matching(value, wire.type, search), wire.type);
      });
      return { tick, ran, cells };
    });
    return { width, rows };
  }

  origins(id: string, cursor: Cursor): Origin[] {
    const node = this.drawn.byId.get(id);
    return node ? originsOf(node, this.timeOf(id, cursor), this.iterations(node.clocks.at(-1)!, cursor)) : [];
  }

  cost(tick: number, id?: string): Cost | undefined {
    const stations = id === undefined ? this.machine.plan.stations : (this.parts.get(id) ?? []);
    return tick < this.ticks
      ? this.history.cost(
          stations.map(({ node }) => node),
          tick,
        )
      : undefined;
  }

  /** Whether every wire equals the reference evaluator's up to a tick; unknown where that would take too long. */
  matchesReference(tick: number): boolean | undefined {
    return tick >= 0 && tick < this.ticks ? this.reference.upTo(tick) : undefined;
  }

  /** An incremental table stores nothing and so cannot refuse a bad delete. Its entries are checked ahead instead. */
  private checkPromises(): void {
    const { nodes } = this.drawn;
    const hasPromise = nodes.some(({ behaviour, incremental }) => behaviour.guard && incremental.length > 0);
    this.badTick = hasPromise ? checkTicks(nodes, this.document.ticks ?? []) : undefined;
  }

  private isOnView(tick: number): boolean {
    return tick >= 0 && (tick < this.ticks || (tick === this.ticks && this.failure !== undefined));
  }

  private atCursor<T>(
    id: string,
    cursor: Cursor,
    show: (wire: Checked, time: Time, value: ZSet) => T,
  ): T | undefined {
    const [wire, time] = [this.wire(id), this.timeOf(id, cursor)];
    const value = wire && this.isOnView(cursor.tick) ? this.history.read(wire, time) : undefined;
    return value && show(wire!, time, value);
  }

  private paged(name: readonly unknown[], type: WireType, read: () => ZSet, page: Page): Rows {
    const list = this.listed([...name, page.search], () =>
      listValue(matching(read(), type, page.search), type),
    );
    return { type, total: list.length, rows: pageOf(list, type, page) };
  }

  private listed<T>(name: readonly unknown[], make: () => T): T {
    const key = JSON.stringify(name);
    if (!this.lists.has(key)) this.lists.set(key, make());
    if (this.lists.size > LISTS_KEPT) this.lists.delete(this.lists.keys().next().value!);
    return this.lists.get(key) as T;
  }
}

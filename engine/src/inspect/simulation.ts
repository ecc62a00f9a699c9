/** A document, run on its own ticks with history, and read through a cursor. */
import type { Time } from '../algebra/stream.js';
import { check, type Checked, type CheckedCircuit } from '../circuit/check.js';
import { CircuitError, type Diagnostic } from '../circuit/diagnostic.js';
import { own, type Circuit, type Entries } from '../circuit/document.js';
import { groupBy } from '../circuit/graph.js';
import { labelWires } from '../circuit/labels.js';
import type { Placed } from '../circuit/structure.js';
import { TickChecker } from '../circuit/tick-checker.js';
import { TICK } from '../operators/node.js';
import type { Label } from '../operators/operator.js';
import { HISTORY_BUDGET, type Cost, type History } from '../runtime/history.js';
import { Machine, type Progress } from '../runtime/machine.js';
import type { Station } from '../runtime/plan.js';
import { originsOf } from './origins.js';
import { ReferenceCheck } from './reference-check.js';
import { Tables } from './tables.js';
import type { Cursor, Diff, Matrix, Origin, Page, Range, Rows, State, Summary } from './views.js';

/** Parts that are shared are not read, and the first difference ends the reading. */
function isSameJson(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => isSameJson(item, b[i]));
  return JSON.stringify(a) === JSON.stringify(b);
}

function isEqualTick(a: Entries, b: Entries): boolean {
  return Object.keys({ ...a, ...b }).every((source) => isSameJson(own(a, source), own(b, source)));
}

/** A loaded row is kept as an entry, and again by each node that stores it. */
const COPIES_OF_A_LOAD = 4;

/** The load at tick 0 has room of its own. Compacting it would take seconds and free little, since its rows stay in state. */
function budgetFor({ ticks }: Circuit): number {
  const lengths = Object.values(ticks?.[0] ?? {}).map((entry) => (Array.isArray(entry) ? entry.length : 0));
  return HISTORY_BUDGET + COPIES_OF_A_LOAD * lengths.reduce((sum, length) => sum + length, 0);
}

export class Simulation {
  /** Why the tick after the last completed one failed. */
  failure: Diagnostic | undefined;
  readonly drawn: CheckedCircuit;

  private machine!: Machine;
  private readonly labels: Map<Placed, Label[]>;
  private parts!: Map<string, Station[]>;
  private tables!: Tables;
  private readonly reference: ReferenceCheck;
  private badTick: Diagnostic | undefined;

  constructor(
    private document: Circuit,
    private readonly historyBudget?: number,
    /** One that simulations with the same sources share, so that the ticks are checked once. */
    private checker?: TickChecker,
  ) {
    this.drawn = check(document);
    this.labels = labelWires(this.drawn.nodes).labels;
    this.reference = new ReferenceCheck(this);
    this.restart();
    this.checkPromises();
  }

  get history(): History {
    return this.machine.history!;
  }

  /** The first tick on view. Earlier ones have been compacted, and `runTo` one of them replays the run up to it. */
  get since(): number {
    // The tick before the first is kept for the first one's diff.
    return this.history.since === 0 ? 0 : this.history.since + 1;
  }

  get ticks(): number {
    return this.machine.ticks;
  }

  entriesAt(tick: number): Entries {
    return this.document.ticks?.[tick] ?? {};
  }

  *runTo(tick: number): Generator<Progress, void> {
    if (tick >= 0 && tick < this.since) this.restart();
    while (this.ticks <= tick && !this.failure) {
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
      isEqualTick(edited.ticks?.[tick] ?? {}, this.entriesAt(tick));
    for (let tick = 0; tick < this.ticks; tick++) if (!isUnchanged(tick)) return false;
    if (this.failure && !isUnchanged(this.ticks))
      [this.failure, this.tables] = [undefined, new Tables(this.history)];
    const hasNewTicks = edited.ticks !== this.document.ticks;
    const hasNewLoad = this.ticks === 0 && budgetFor(edited) !== budgetFor(this.document);
    this.document = edited;
    if (hasNewLoad) this.restart();
    if (hasNewTicks) this.checkPromises();
    return true;
  }

  /** The lowered node whose history is a drawn node's wire. */
  wire(id: string): Checked | undefined {
    const wire = this.machine.circuit.wireOf(id);
    return wire?.operator.role === 'frame' ? undefined : wire;
  }

  /** The drawn node that a lowered one is part of. */
  originOf(id: string): string {
    return this.machine.circuit.originOf(id);
  }

  labelOf(id: string, clock: number): Label {
    return this.labels.get(this.drawn.byId.get(id)!)![clock]!;
  }

  timeOf(id: string, cursor: Cursor): Time {
    const [, ...scopes] = this.drawn.byId.get(id)?.wireClocks ?? [];
    return [cursor.tick, ...scopes.map((scope) => own(cursor.iterations, scope) ?? 0)];
  }

  summary(id: string, cursor: Cursor): Summary | undefined {
    return this.atCursor(id, cursor, (wire, time) => this.tables.summary(wire, time));
  }

  changeSummary(id: string, cursor: Cursor): Summary | undefined {
    return this.atCursor(id, cursor, (wire, time) => this.tables.changeSummary(wire, time));
  }

  rows(id: string, cursor: Cursor, page: Page): Rows | undefined {
    return this.atCursor(id, cursor, (wire, time) => this.tables.rows(wire, time, page));
  }

  diff(id: string, cursor: Cursor, page: Page, clockName: string = TICK): Diff | undefined {
    return this.atCursor(id, cursor, (wire, time) => {
      const clock = Math.max(0, wire.wireClocks.indexOf(clockName));
      return this.tables.diff(wire, time, clock, this.labelOf(id, clock), page);
    });
  }

  state(id: string, cursor: Cursor, page: Page): State[] {
    const parts = this.parts.get(id) ?? [];
    const titled = (part: Station, state: State): State =>
      parts.length > 1
        ? { ...state, title: `${part.node.operator.name} “${part.node.id}”: ${state.title}` }
        : state;
    const held = (_: Checked, time: Time): State[] =>
      parts.flatMap((part) => this.tables.state(part, time, page).map((state) => titled(part, state)));
    return this.atCursor(id, cursor, held) ?? [];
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
      const end = tick < this.since ? 0 : Math.min(iterations.to, tick < this.ticks ? width : ran);
      const cells = Array.from({ length: Math.max(0, end - iterations.from) }, (_, column) =>
        this.tables.summary(wire, [tick, ...outer, iterations.from + column], search),
      ).filter((cell) => cell !== undefined);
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
    return tick < this.ticks ? this.history.cost(stations, tick) : undefined;
  }

  /** Whether a node has state of its own. A z⁻¹ that reads its ℐ's trace has none. */
  stores(id: string): boolean {
    return this.parts.get(id)?.some(({ kernel }) => kernel.memories !== undefined) ?? false;
  }

  /** Whether every wire equals the reference evaluator's up to a tick; unknown where that would take too long. */
  matchesReference(tick: number): boolean | undefined {
    return this.since === 0 && tick >= 0 && tick < this.ticks ? this.reference.upTo(tick) : undefined;
  }

  /** An incremental table stores nothing and so cannot refuse a bad delete. Its entries are checked ahead instead. */
  private checkPromises(): void {
    const { nodes } = this.drawn;
    const hasPromise = nodes.some(({ behaviour, incremental }) => behaviour.guard && incremental.length > 0);
    if (hasPromise) this.badTick = (this.checker ??= new TickChecker(nodes)).check(this.document.ticks ?? []);
  }

  private isOnView(tick: number): boolean {
    return tick >= this.since && (tick < this.ticks || (tick === this.ticks && this.failure !== undefined));
  }

  private atCursor<T>(id: string, cursor: Cursor, show: (wire: Checked, time: Time) => T): T | undefined {
    const wire = this.wire(id);
    return wire && this.isOnView(cursor.tick) ? show(wire, this.timeOf(id, cursor)) : undefined;
  }

  private restart(): void {
    this.machine = new Machine(this.drawn, {
      history: this.historyBudget ?? budgetFor(this.document),
      results: false,
    });
    this.parts = groupBy(this.machine.plan.stations, ({ node }) => this.originOf(node.id));
    this.tables = new Tables(this.history);
    this.failure = undefined;
  }
}

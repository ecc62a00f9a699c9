/** The questions that the page may ask of the published runs. Each answer is small: summaries, or one page of rows. */
import {
  expandNode,
  type CircuitNode,
  type JoinSearch,
  scanAt,
  searchesAt,
  type ShownScan,
  Holdings,
  lawsAt,
  moveOf,
  recomputing,
  type Lineage,
  type Move,
  type Offer,
  type Step,
  type Subject,
  type Cost,
  type Cursor,
  type Diff,
  type Matrix,
  type Origin,
  type Page,
  type Range,
  type Rows,
  type Simulation,
  type State,
  type Summary,
} from '@deltaboard/engine';
import { span } from '../values/range.js';
import { lineageOf } from '../why/answers.js';
import { compare, type Comparison } from './comparison.js';
import type { Host } from './host.js';
import { matrixOf, type Iterations } from './matrix.js';

export interface Wire {
  readonly summary?: Summary;
  /** The rows that the node holds in state, if it has any of its own. */
  readonly stored?: number;
}

export class Queries {
  private readonly holdings = new Holdings();

  constructor(private readonly host: Host) {}

  private get shown(): Simulation | undefined {
    return this.host.runs.shown;
  }

  /** The page may ask about a node that the published run does not have yet; that one answer is then missing. */
  private about<T>(read: (shown: Simulation) => T): T | undefined {
    try {
      return this.shown && read(this.shown);
    } catch {
      return undefined;
    }
  }

  wires(ids: readonly string[], cursor: Cursor): (Wire | undefined)[] {
    return ids.map((id) =>
      this.about((shown) => ({
        summary: shown.summary(id, cursor),
        stored: shown.stores(id) ? (shown.cost(cursor.tick, id)?.stored ?? 0) : undefined,
      })),
    );
  }

  /** For each wire, its value at each of the ticks. */
  strips(
    ids: readonly string[],
    ticks: Range,
    iterations: Iterations,
  ): Map<string, Map<number, Summary | undefined>> {
    const strip = (id: string): Map<number, Summary | undefined> =>
      new Map(
        span(ticks).map((tick) => [tick, this.about((shown) => shown.summary(id, { tick, iterations }))]),
      );
    return new Map(ids.map((id) => [id, strip(id)]));
  }

  /** The document's nodes with this one drawn from its parts, if it has any. */
  expansion(id: string): readonly CircuitNode[] | undefined {
    const { document } = this.host;
    const nodes = this.about(() => expandNode(document, id).nodes);
    return nodes === document.nodes ? undefined : nodes;
  }

  /** How many iterations each scope ran. */
  loops(scopes: readonly string[], cursor: Cursor): Map<string, number> {
    return new Map(scopes.map((id) => [id, this.about((shown) => shown.iterations(id, cursor)) ?? 0]));
  }

  rows(id: string, cursor: Cursor, page: Page): Rows | undefined {
    return this.about((shown) => shown.rows(id, cursor, page));
  }

  diff(id: string, cursor: Cursor, clock: string, page: Page): Diff | undefined {
    return this.about((shown) => shown.diff(id, cursor, page, clock));
  }

  /** The title of each thing that a node holds. */
  stores(id: string, cursor: Cursor): string[] | undefined {
    return this.about((shown) => shown.state(id, cursor, { offset: 0, limit: 0 }).map(({ title }) => title));
  }

  stored(id: string, cursor: Cursor, part: number, page: Page): State | undefined {
    return this.about((shown) => shown.state(id, cursor, page)[part]);
  }

  matrix(
    id: string,
    scope: string,
    at: Iterations,
    ticks: Range,
    iterations: Range,
    search: string,
  ): Matrix | undefined {
    return this.about((shown) => matrixOf(shown, id, scope, at, ticks, iterations, search || undefined));
  }

  origins(id: string, cursor: Cursor): Origin[] | undefined {
    return this.about((shown) => shown.origins(id, cursor));
  }

  lineage(subject: Subject, cursor: Cursor, limit: number): Lineage | undefined {
    return this.about((shown) => lineageOf(shown, subject, cursor, limit));
  }

  move(tick: number, index: number): Move | undefined {
    return this.about((shown) => moveOf(shown, tick, index));
  }

  laws(id: string, outputs: Step['outputs']): Offer[] | undefined {
    return this.about((shown) => lawsAt({ circuit: shown.drawn.circuit, outputs }, id));
  }

  recomputing(): string[] | undefined {
    return this.about((shown) => recomputing(shown.drawn));
  }

  /** Gives up telling apart the ticks before this one, in every run, and says where they now start. */
  compact(tick: number): number {
    const { shown, pair } = this.host.runs;
    const runs = [shown, pair?.original, pair?.step].filter((run) => run !== undefined);
    // The tick before stays, for this one's diff. A failed tick is still open in the logs.
    for (const run of runs) if (!run.failure && tick < run.ticks) run.history.compactBefore(tick - 1);
    return Math.max(0, ...runs.map(({ since }) => since));
  }

  scan(id: string, tick: number, from: number, count: number): ShownScan | undefined {
    return this.about((shown) => scanAt(shown, id, tick, from, count));
  }

  searches(id: string, cursor: Cursor): JoinSearch[] | undefined {
    return this.about((shown) => searchesAt(shown, id, cursor));
  }

  cost(tick: number, id?: string): Cost | undefined {
    return this.about((shown) => shown.cost(tick, id));
  }

  matchesReference(tick: number): boolean | 'too large' | undefined {
    return this.about((shown) =>
      tick < shown.ticks ? (shown.matchesReference(tick) ?? 'too large') : undefined,
    );
  }

  held(source: string, tick: number, page: Page): Rows | undefined {
    return this.holdings.rows(this.host.document, source, tick, page);
  }

  comparison(cursor: Cursor): Comparison | undefined {
    const { runs, document } = this.host;
    return runs.pair && compare(runs.pair, document, cursor);
  }
}

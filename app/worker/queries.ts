/** The questions that the page may ask of the published runs. Each answer is small: summaries, or one page of rows. */
import {
  agreement,
  operators,
  type Agreement,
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
import { Holdings } from './holdings.js';
import type { Host } from './host.js';
import { matrixOf, type Iterations } from './matrix.js';

export interface Wire {
  readonly summary?: Summary;
  /** On a wire of snapshots, what changed since the previous tick. */
  readonly change?: Summary;
  /** The rows that the node holds in state. */
  readonly stored?: number;
}

/** Something of the original circuit, and the same of a step of its derivation. */
export type Both<T> = readonly [original: T | undefined, step: T | undefined];

export interface Comparison {
  readonly outputs: 'same' | 'changes';
  readonly agreement?: Agreement;
  /** The first tick at which the two differ, if they ever do. */
  readonly firstDifference?: number;
  readonly failures: Both<string>;
  readonly values: readonly {
    readonly id: string;
    readonly summaries: Both<Summary>;
    readonly snapshots: Both<boolean>;
    /** How the original's output changed. */
    readonly change?: Summary;
  }[];
  readonly touched: Both<number>;
  /** Rows touched in all ticks so far. */
  readonly totals: Both<number>;
  readonly stored: Both<number>;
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
        change: shown.changeSummary(id, cursor),
        stored: shown.cost(cursor.tick, id)?.stored,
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
    if (!this.host.runs.pair) return undefined;
    const { original, step, outputs, analyses } = this.host.runs.pair;
    const { tick } = cursor;
    const both = <T>(read: (run: Simulation) => T | undefined): Both<T> => [read(original), read(step)];
    const ticks = span({ from: 0, to: tick + 1 });
    const ids = this.host.document.nodes
      .filter(({ op }) => operators.get(op)?.role === 'output')
      .map(({ id }) => id);
    return {
      outputs,
      agreement: agreement(original, step, outputs, tick),
      firstDifference: ticks.find((at) => agreement(original, step, outputs, at)?.agree === false),
      failures: both(({ failure, ticks: done }) => (done <= tick ? failure?.message : undefined)),
      values: ids.map((id) => ({
        id,
        summaries: both((run) => run.summary(id, cursor)),
        snapshots: both(
          (run) => (run === original ? analyses[0] : analyses[1]).nodes.get(id)?.label === 'snapshots',
        ),
        change: original.changeSummary(id, cursor),
      })),
      touched: both((run) => run.cost(tick)?.touched),
      stored: both((run) => run.cost(tick)?.stored),
      totals: both((run) => ticks.reduce((sum, at) => sum + (run.cost(at)?.touched ?? 0), 0)),
    };
  }
}

/** What a simulation shows of itself. All of it is plain data that can cross from a worker to the page. */
import type { Json } from '../algebra/json.js';
import type { Time } from '../algebra/stream.js';
import type { WireType } from '../algebra/wire-type.js';

/** A moment to look at: a tick, and an iteration of each scope. A scope that is not listed is at iteration 0. */
export interface Cursor {
  readonly tick: number;
  readonly iterations?: Readonly<Record<string, number>>;
}

export interface ShownRow {
  /** Each value as PostgreSQL prints it; `null` is NULL. */
  readonly cells: readonly (string | null)[];
  /** The row as an entry of a tick writes it. */
  readonly json: readonly Json[];
  readonly weight: number;
}

/** A wire's value, in brief. */
export interface Summary {
  /** The value of a wire of integers. */
  readonly integer?: number;
  /** How many rows have a positive weight, and how many a negative one. */
  readonly positive: number;
  readonly negative: number;
  /** All the rows, where there are at most `FEW_ROWS`. */
  readonly rows?: readonly ShownRow[];
}

export const FEW_ROWS = 6;

/** Which rows of a long table to send. */
export interface Page {
  readonly offset: number;
  readonly limit: number;
  /** Only rows with a cell that contains each of these words, in any case. */
  readonly search?: string;
}

/** Rows in SQL order. An integer is one row without cells, its weight the value. */
export interface Rows {
  readonly type: WireType;
  readonly total: number;
  readonly rows: readonly ShownRow[];
}

export interface DiffRow extends Omit<ShownRow, 'weight'> {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

/**
 * A wire against its past on one clock, changed rows first. A wire of snapshots is the `after` and a wire of
 * changes is the `change`; the other columns follow from before + change = after.
 */
export interface Diff {
  readonly type: WireType;
  readonly wire: 'after' | 'change';
  /** Set where history has been compacted, so that `before` and `after` sum a wire of changes only from this tick. */
  readonly since?: number;
  readonly total: number;
  /** How many rows gained weight, and how many lost it. */
  readonly gained: number;
  readonly lost: number;
  readonly rows: readonly DiffRow[];
}

/** One of the things that a stateful node holds, once the moment has passed. */
export interface State extends Rows {
  readonly title: string;
}

/** A wire inside a scope: a row for each tick, a column for each iteration of the wire's own scope. */
export interface Matrix {
  /** The widest row's number of iterations. */
  readonly width: number;
  /** `ran` iterations really ran; later cells repeat the last. `cells` holds only the iterations asked for. */
  readonly rows: readonly {
    readonly tick: number;
    readonly ran: number;
    readonly cells: readonly Summary[];
  }[];
}

/** Half-open: from ≤ n < to. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A block of a wire's cells that another cell was computed from: every time from `from` to `to`, both included. */
export interface Origin {
  readonly node: string;
  readonly from: Time;
  readonly to: Time;
}

/** Whether two runs say the same at one tick, output by output. */
export interface Agreement {
  readonly agree: boolean;
  readonly outputs: readonly { readonly id: string; readonly agree: boolean }[];
}

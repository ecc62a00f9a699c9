/** A console's state and its answers. They are plain data, so a statement is cancelled by dropping whatever was running it. */
import type { Circuit, Entries } from '../../circuit/document.js';

export interface ResultRows {
  readonly columns: readonly string[];
  /** The first few, as PostgreSQL prints them. */
  readonly rows: readonly (readonly (string | null)[])[];
  readonly count: number;
}

/** A statement of an open transaction, with a fingerprint of any rows that it has shown. */
export interface Done {
  readonly text: string;
  readonly shown?: number;
}

/** Where a query reads: after a tick, and after some statements that are not yet committed. */
export interface Viewpoint {
  readonly tick: number;
  readonly statements: readonly Done[];
}

export interface Connection {
  readonly transaction?: Viewpoint;
  readonly prepared: readonly {
    readonly name: string;
    readonly text: string;
    readonly types: readonly string[];
  }[];
  readonly cursors: readonly (Viewpoint & {
    readonly name: string;
    readonly query: string;
    readonly position: number;
  })[];
  /** `next` is the first tick that it has yet to report. */
  readonly subscription?: { readonly query: string; readonly next?: number };
}

export const NEW_CONNECTION: Connection = { prepared: [], cursors: [] };

export interface Reply {
  readonly connection: Connection;
  /** Such as "UPDATE 2", or why the statement failed. */
  readonly message: string;
  readonly hasFailed?: boolean;
  readonly result?: ResultRows;
  /** To be applied only to the very document that the statement was given: the next tick, or other nodes. */
  readonly tick?: Entries;
  readonly nodes?: Circuit['nodes'];
}

/** The circuit: one plain, immutable value, shared by the canvas, the rewrite laws, the runtime and the file. */
import type { Json } from '../algebra/json.js';
import type { CircuitNode } from '../operators/node.js';
import type { Note, Subcircuit } from './annotations.js';

export const FORMAT = 'deltaboard';
export const VERSION = 1;

/** One tick's input: each source's entry, in its JSON form. A missing entry is zero. */
export type Entries = Readonly<Record<string, Json>>;

/** One tick's result: each output's value, in its JSON form. */
export type Outputs = Record<string, Json>;

/** The top left corner on the canvas, [x, y], never relative to a scope. A scope may add its width and height. */
export type Position = readonly number[];

/** Rows from a data file. They name their columns, so that they outlast changes to the table's declaration. */
export interface LoadedRows {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly [row: readonly Json[], weight: number])[];
}

/** The SQL or Datalog that a document is written in. Running a circuit never reads it. */
export interface Script {
  readonly lines: readonly string[];
  /** Of the nodes and ticks that the script last made. Where the document's differ, they were edited by hand. */
  readonly digest?: string;
  /** By table. They join tick 0 before any statement. */
  readonly data?: Readonly<Record<string, LoadedRows>>;
  /** Where the ticks are not the script's: tick by tick, the entries of tables that it does not declare just now. */
  readonly waiting?: readonly Entries[];
}

export interface Circuit {
  readonly format: typeof FORMAT;
  readonly version: typeof VERSION;
  readonly title?: string;
  /** A few sentences on what the circuit shows. */
  readonly description?: string;
  readonly sql?: Script;
  readonly souffle?: Script;
  readonly edn?: Script;
  readonly nodes: readonly CircuitNode[];
  readonly ticks?: readonly Entries[];
  readonly subcircuits?: readonly Subcircuit[];
  readonly notes?: readonly Note[];
  readonly layout?: Readonly<Record<string, Position>>;
}

export function circuitOf(nodes: readonly CircuitNode[]): Circuit {
  return { format: FORMAT, version: VERSION, nodes };
}

/** Whether a tick has the very same entries as another. Documents are immutable, so no entry need be read. */
export function isSameTick(a: Entries, b: Entries | undefined): boolean {
  if (a === b || !b) return a === b;
  const sources = Object.keys(a);
  return sources.length === Object.keys(b).length && sources.every((source) => a[source] === own(b, source));
}

export { withoutScript } from './script.js';

/** A field of a record whose keys are users' ids, where `constructor` is an id like any other. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, id: string): T | undefined {
  return record && Object.hasOwn(record, id) ? record[id] : undefined;
}

/** The circuit: one plain, immutable value, shared by the canvas, the rewrite laws, the runtime and the file. */
import type { Json } from '../algebra/json.js';
import type { CircuitNode } from '../operators/node.js';

export const FORMAT = 'deltaboard';
export const VERSION = 1;

/** One tick's input: each source's entry, in its JSON form. A missing entry is zero. */
export type Entries = Readonly<Record<string, Json>>;

/** One tick's result: each output's value, in its JSON form. */
export type Outputs = Record<string, Json>;

/** The top left corner on the canvas, [x, y], never relative to a scope. A scope may add its width and height. */
export type Position = readonly number[];

export interface Circuit {
  readonly format: typeof FORMAT;
  readonly version: typeof VERSION;
  readonly title?: string;
  /** A few sentences on what the circuit shows. */
  readonly description?: string;
  readonly nodes: readonly CircuitNode[];
  readonly ticks?: readonly Entries[];
  readonly layout?: Readonly<Record<string, Position>>;
}

export function circuitOf(nodes: readonly CircuitNode[]): Circuit {
  return { format: FORMAT, version: VERSION, nodes };
}

/** A field of a record whose keys are users' ids, where `constructor` is an id like any other. */
export function own<T>(record: Readonly<Record<string, T>> | undefined, id: string): T | undefined {
  return record && Object.hasOwn(record, id) ? record[id] : undefined;
}

/** A document as the browser stores it. The circuit is kept as file text, so the file's migrations apply to it. */
import type { Circuit } from '@deltaboard/engine';
import { pack, unpack, type Packed } from '../bulk/packing.js';
import type { Task } from '../bulk/task.js';

const VERSION = 1;

/** What the library knows of a document without reading it. */
export interface Entry {
  readonly version: number;
  readonly title: string;
  readonly nodes: number;
  readonly savedAt: number;
  /** False for a sample, which is stored only so that a reload brings it back. */
  readonly listed: boolean;
  /** The ids of its large entries' pieces, which are stored apart and may be shared. */
  readonly pieces: readonly string[];
}

/** What was read from storage may be anything, and may lack pieces. */
export interface Work<Known = Entry> extends Packed {
  readonly entry: Known;
}

/** The right to replace a stored document. It holds while that is the revision `base`, or was written by `writer`. */
export interface Claim {
  readonly id: string;
  readonly writer: string;
  readonly base?: string;
}

export function randomId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36);
}

export function claimOn(id = randomId(), base?: string): Claim {
  return { id, writer: randomId(), base };
}

export function workOf(circuit: Circuit, listed: boolean): Work {
  const packed = pack(circuit);
  const entry = {
    version: VERSION,
    title: circuit.title ?? '',
    nodes: circuit.nodes.length,
    savedAt: Date.now(),
    listed,
    pieces: packed.pieces.map(({ id }) => id),
  };
  return { ...packed, entry };
}

export function isEntry(found: unknown): found is Entry {
  const { version, title, savedAt, pieces } = Object(found) as Partial<Entry>;
  return (
    version === VERSION && typeof title === 'string' && Number.isFinite(savedAt) && Array.isArray(pieces)
  );
}

export async function circuitIn(work: Work<unknown>, task?: Task): Promise<Circuit> {
  const { entry, pieces } = work;
  if (Number(Object(entry).version) > VERSION)
    throw new Error('It was saved by a newer version of Deltaboard.');
  if (!isEntry(entry) || pieces.length < entry.pieces.length) throw new Error('The record is damaged.');
  return unpack(work, task);
}

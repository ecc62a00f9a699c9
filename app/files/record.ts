/** A document as the browser stores it. The circuit is kept as file text, so the file's migrations apply to it. */
import type { Circuit } from '@deltaboard/engine';
import { pack, unpack } from '../bulk/packing.js';
import type { Piece } from '../bulk/pieces.js';
import type { Task } from '../bulk/task.js';

const WHOLE_VERSION = 1;
/** Its text lists pieces in place of its large entries. */
const PIECED_VERSION = 2;

export interface SavedRecord {
  readonly version: number;
  readonly savedAt: number;
  readonly title: string;
  readonly text: string;
  /** The ids of its pieces, which are stored apart. */
  readonly pieces?: readonly string[];
}

/** A record with as many of its pieces as there are. One that was read from storage may be anything. */
export interface Work<Record = SavedRecord> {
  readonly record: Record;
  readonly pieces: readonly Piece[];
}

export function workOf(circuit: Circuit): Work {
  const { text, pieces } = pack(circuit);
  const record = { version: WHOLE_VERSION, savedAt: Date.now(), title: circuit.title ?? '', text };
  if (pieces.length === 0) return { record, pieces };
  return { record: { ...record, version: PIECED_VERSION, pieces: pieces.map(({ id }) => id) }, pieces };
}

export function pieceIdsOf(record: unknown): string[] {
  const { pieces } = Object(record) as { pieces?: unknown };
  return Array.isArray(pieces) ? pieces.map(String) : [];
}

export function hasEveryPiece({ record, pieces }: Work<unknown>): boolean {
  return pieces.length === pieceIdsOf(record).length;
}

export async function circuitIn(work: Work<unknown>, task?: Task): Promise<Circuit> {
  const { version, text } = Object(work.record) as Partial<SavedRecord>;
  if (typeof version === 'number' && version > PIECED_VERSION)
    throw new Error('It was saved by a newer version of Deltaboard.');
  const isKnown = version === WHOLE_VERSION || version === PIECED_VERSION;
  if (!isKnown || typeof text !== 'string' || !hasEveryPiece(work)) throw new Error('The record is damaged.');
  return unpack({ text, pieces: work.pieces }, task);
}

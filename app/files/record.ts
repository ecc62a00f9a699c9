/** A document as the browser stores it. The circuit is kept as file text, so the file's migrations apply to it. */
import { parseCircuit, printCircuit, type Circuit } from '@deltaboard/engine';
import { createStore } from 'idb-keyval';

const VERSION = 1;

export const storage = createStore('deltaboard', 'work');

export interface SavedRecord {
  readonly version: number;
  readonly savedAt: number;
  readonly title: string;
  readonly text: string;
}

export function recordOf(circuit: Circuit): SavedRecord {
  return { version: VERSION, savedAt: Date.now(), title: circuit.title ?? '', text: printCircuit(circuit) };
}

export function circuitIn(record: unknown): Circuit {
  const { version, text } = Object(record) as Partial<SavedRecord>;
  if (typeof version === 'number' && version > VERSION)
    throw new Error('It was saved by a newer version of Deltaboard.');
  if (version !== VERSION || typeof text !== 'string') throw new Error('The record is damaged.');
  return parseCircuit(text);
}

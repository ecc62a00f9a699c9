/** Reading files of any size. Each has a worker of its own, which stopping the task ends. */
import { decodeText, parseCircuit, type Circuit, type ColumnDeclaration } from '@deltaboard/engine';
import { wrap, type Remote } from 'comlink';
import type { Pair } from '../timeline/entries.js';
import { unpack } from './packing.js';
import { itemsOf, joined } from './pieces.js';
import type { Reader } from './reader.worker.js';
import { mapInSlices, type Task } from './task.js';

/** A smaller circuit is read sooner than a worker starts. */
const LARGE_FILE_BYTES = 1_000_000;

export interface Table {
  readonly columns: readonly ColumnDeclaration[];
  readonly rows: readonly Pair[];
}

function inWorker<T>(call: (reader: Remote<Reader>) => Promise<T>, { signal }: Task): Promise<T> {
  const worker = new Worker(new URL('./reader.worker.ts', import.meta.url), { type: 'module' });
  return new Promise<T>((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    worker.addEventListener('error', ({ message }) =>
      reject(new Error(message || 'The file reader could not be loaded.')),
    );
    call(wrap(worker)).then(resolve, reject);
  }).finally(() => worker.terminate());
}

export async function readCircuitFile(file: Blob, task: Task = {}): Promise<Circuit> {
  if (file.size < LARGE_FILE_BYTES) return parseCircuit(decodeText(await file.arrayBuffer()));
  return unpack(await inWorker((reader) => reader.circuit(file), task), task);
}

/** The same circuit as `printCircuit` writes it. */
export function canonicalFile(file: Blob, task: Task): Promise<Blob> {
  return inWorker((reader) => reader.canonical(file), task);
}

/** Into the declared columns by name, or else into the file's own. */
export async function readTableFile(
  file: Blob,
  declared?: ColumnDeclaration[],
  task: Task = {},
): Promise<Table> {
  const { columns, pieces } = await inWorker((reader) => reader.table(file, declared), task);
  return { columns, rows: joined(await mapInSlices(pieces, itemsOf, task)) as readonly Pair[] };
}

/** Reading files of any size. Each has a worker of its own, which stopping the task ends. */
import {
  parseCircuit,
  requireFileSize,
  type Circuit,
  type ColumnDeclaration,
  type Preview,
  type ReadOptions,
  type Table,
  type WeightedRow,
} from '@deltaboard/engine';
import { proxy, wrap, type Remote } from 'comlink';
import { unpack } from './packing.js';
import { itemsOf, joined, type Piece } from './pieces.js';
import type { Reader } from './reader.worker.js';
import { mapInSlices, type Task } from './task.js';
import { readFileText } from './text.js';

/** A smaller circuit is read sooner than a worker starts. */
const LARGE_FILE_BYTES = 1_000_000;

type PackedTicks = readonly (readonly Piece[])[];

/** The rows stay text until they are loaded. */
export interface FilePreview extends Omit<Preview, 'table'> {
  readonly table?: Pick<Table, 'columns' | 'absent'> & { readonly rows: number; readonly ticks: PackedTicks };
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
  if (file.size < LARGE_FILE_BYTES) return parseCircuit(await readFileText(file));
  requireFileSize(file.size);
  return unpack(await inWorker((reader) => reader.circuit(file), task), task);
}

/** The same circuit as `printCircuit` writes it. */
export function canonicalFile(file: Blob, task: Task): Promise<Blob> {
  return inWorker((reader) => reader.canonical(file), task);
}

/** Into the declared columns by name, or else into the file's own. */
export async function previewFile(
  file: Blob,
  declared: readonly ColumnDeclaration[] | undefined,
  options: ReadOptions,
  heldRows: () => readonly WeightedRow[],
  task: Task,
): Promise<FilePreview> {
  requireFileSize(file.size);
  return inWorker(
    (reader) =>
      reader.preview(
        file,
        declared,
        options,
        proxy(async () => heldRows()),
      ),
    task,
  );
}

export async function rowsOf(ticks: PackedTicks, task: Task): Promise<(readonly WeightedRow[])[]> {
  const items = await mapInSlices(ticks.flat(), itemsOf, task);
  let next = 0;
  return ticks.map(({ length }) => joined(items.slice(next, (next += length))) as readonly WeightedRow[]);
}

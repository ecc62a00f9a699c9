/** Reads or writes one file off the page's thread. The rows go back as text, which the page can take in a piece at a time. */
import {
  decodeText,
  parseCircuit,
  printCircuit,
  previewData,
  type ColumnDeclaration,
  type ReadOptions,
  type WeightedRow,
} from '@deltaboard/engine';
import { expose } from 'comlink';
import { pack, type Packed } from './packing.js';
import { piecesOf } from './pieces.js';
import type { FilePreview } from './reading.js';
import { reasonOf } from './reason.js';

async function reading<T>(file: Blob, read: (text: string) => T): Promise<T> {
  try {
    return read(decodeText(await file.arrayBuffer()));
  } catch (error) {
    // Only an error's message reaches the page.
    throw new Error(reasonOf(error), { cause: error });
  }
}

const reader = {
  /** Consolidates and sorts a circuit file's Z-sets. */
  canonical: (file: Blob): Promise<Blob> =>
    reading(file, (text) => new Blob([printCircuit(parseCircuit(text))], { type: file.type })),
  circuit: (file: Blob): Promise<Packed> => reading(file, (text) => pack(parseCircuit(text))),
  async preview(
    file: Blob,
    declared: readonly ColumnDeclaration[] | undefined,
    options: ReadOptions,
    heldRows: () => Promise<readonly WeightedRow[]>,
  ): Promise<FilePreview> {
    const { table, ...preview } = await previewData(await file.arrayBuffer(), declared, options, heldRows);
    return {
      ...preview,
      table: table && { ...table, rows: table.rows.length, ticks: table.ticks.map(piecesOf) },
    };
  },
};

export type Reader = typeof reader;

expose(reader);

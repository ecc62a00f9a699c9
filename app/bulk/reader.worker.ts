/** Reads or writes one file off the page's thread. The rows go back as text, which the page can take in a piece at a time. */
import {
  decodeText,
  parseCircuit,
  printCircuit,
  readTable,
  type ColumnDeclaration,
} from '@deltaboard/engine';
import { expose } from 'comlink';
import { pack, type Packed } from './packing.js';
import { piecesOf, type Piece } from './pieces.js';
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
  table: (
    file: Blob,
    declared?: ColumnDeclaration[],
  ): Promise<{ columns: readonly ColumnDeclaration[]; pieces: readonly Piece[] }> =>
    reading(file, (text) => {
      const { columns, rows } = readTable(text, declared);
      return { columns, pieces: piecesOf(rows) };
    }),
};

export type Reader = typeof reader;

expose(reader);

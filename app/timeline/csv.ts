/** A CSV file on its way into a table. It is read whole before the document changes, so nothing is half loaded. */
import type { Circuit, ColumnDeclaration } from '@deltaboard/engine';
import { useEffect, useState } from 'react';
import { readTableFile, type Table } from '../bulk/reading.js';
import { withParameter } from '../inspector/edits.js';
import { causeOf } from '../values/cell-text.js';
import { entryOf, pairsOf, withEntry, withEveryEntry, type Pair } from './entries.js';

/** Until there is a table or a cause, the file is being read. */
export interface Reading {
  readonly table?: Table;
  readonly cause?: string;
  readonly share?: number;
}

/** Reads into these columns by name, or else into the file's own. It stops when the reading is no longer wanted. */
export function useCsv(file: Blob | undefined, columns?: ColumnDeclaration[]): Reading {
  const [state, setState] = useState<{ file?: Blob; columns?: unknown; reading: Reading }>({ reading: {} });
  useEffect(() => {
    if (!file) return;
    const controller = new AbortController();
    const { signal } = controller;
    const show = (reading: Reading): void => void (signal.aborted || setState({ file, columns, reading }));
    readTableFile(file, columns, { signal, onProgress: (share) => show({ share }) }).then(
      (table) => show({ table }),
      (error: unknown) => show({ cause: causeOf(error) }),
    );
    return () => controller.abort();
  }, [file, columns]);
  return state.file === file && state.columns === columns ? state.reading : {};
}

export function withRowsLoaded(
  circuit: Circuit,
  source: string,
  tick: number,
  rows: readonly Pair[],
): Circuit {
  return withEntry(circuit, source, tick, (pairsOf(entryOf(circuit, source, tick)) ?? []).concat(rows));
}

/** The rows that the source had go with its columns. */
export function withColumnsAdopted(circuit: Circuit, source: string, { columns }: Table): Circuit {
  return withParameter(
    withEveryEntry(circuit, source, () => undefined),
    source,
    'columns',
    columns,
  );
}

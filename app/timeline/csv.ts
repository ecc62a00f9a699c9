/** A CSV file on its way into a table. It is read whole before the document changes, so nothing is half loaded. */
import { decodeText, readTable, type Circuit, type ColumnDeclaration } from '@deltaboard/engine';
import { withParameter } from '../inspector/edits.js';
import { causeOf } from '../values/cell-text.js';
import { entryOf, pairsOf, withEntry, withEveryEntry, type Pair } from './entries.js';

export interface Table {
  readonly columns: readonly ColumnDeclaration[];
  readonly rows: readonly Pair[];
}

export type Reading =
  | { readonly table: Table; readonly cause?: undefined }
  | { readonly table?: undefined; readonly cause: string };

/** Into these columns by name, or else into the file's own. */
export function readCsv(bytes: Uint8Array, columns?: ColumnDeclaration[]): Reading {
  try {
    return { table: readTable(decodeText(bytes), columns) };
  } catch (error) {
    return { cause: causeOf(error) };
  }
}

export function withRowsLoaded(
  circuit: Circuit,
  source: string,
  tick: number,
  rows: readonly Pair[],
): Circuit {
  return withEntry(circuit, source, tick, [...(pairsOf(entryOf(circuit, source, tick)) ?? []), ...rows]);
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

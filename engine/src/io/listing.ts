/** What every format is read into first: records of cells that are still text, each with its place in the file. */
import { pastLimit } from '../circuit/limits.js';
import { refuse, type Place } from './options.js';

/** `null` is NULL. */
export type Cell = string | null;

export interface TextRecord {
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** A row before or after one of Debezium's events. An `update` comes without the row that it replaces. */
export type Action = 'before' | 'after' | 'update' | 'truncate';

export interface DataRecord extends TextRecord {
  /** What a change file says beside the row. */
  readonly weight?: number;
  readonly action?: Action;
  /** Which of the file's changes, and of its batches, it belongs to. An update is one change of two records. */
  readonly change?: number;
  readonly batch?: number;
}

export type Format = 'CSV' | 'TSV' | 'Soufflé facts' | 'JSON' | 'Feldera changes' | 'Debezium changes';

export interface Listing {
  readonly format: Format;
  /** A cell is as a person would write it, as PostgreSQL would, or JSON text. */
  readonly syntax: 'free' | 'exact' | 'json';
  readonly separator?: string;
  /** Without one, columns go by position. */
  readonly header?: TextRecord;
  /** Whether a record names its own columns, and so may leave one out. */
  readonly isKeyed?: boolean;
  readonly body: readonly DataRecord[];
  readonly batches?: number;
  placeOf(record: DataRecord, position?: number): Place;
}

export const MOST_FILE_ROWS = 5_000_000;
export const MOST_FILE_CELLS = 50_000_000;
/** As in PostgreSQL. */
export const MOST_FILE_COLUMNS = 1_600;

export function requireFileRoom(rows: number, columns: number): void {
  const past = (limit: number, unit: string): never => refuse(`${pastLimit('This file has', limit, unit)}.`);
  if (columns > MOST_FILE_COLUMNS) past(MOST_FILE_COLUMNS, 'columns');
  if (rows > MOST_FILE_ROWS) past(MOST_FILE_ROWS, 'rows');
  if (rows * columns > MOST_FILE_CELLS) past(MOST_FILE_CELLS, 'cells');
}

export function isBlank(cell: Cell | undefined): boolean {
  return !cell?.trim();
}

export function cellsAt({ body }: Listing, position: number): Cell[] {
  return body.map(({ cells }) => cells[position] ?? null);
}

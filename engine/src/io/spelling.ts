/**
 * Numbers and dates each have two rival conventions. A column follows one throughout, and a value that only one
 * of them can read shows which. Where no value does, the file's other columns may; nothing else is guessed.
 */
import { DataError } from '../algebra/errors.js';
import type { Cell } from './records.js';

/** Rewrites a value in PostgreSQL's input syntax, or gives undefined where the value does not follow it. */
export type Convention = (text: string) => string | undefined;

export interface Spelling {
  readonly conventions: readonly [Convention, Convention];
  /** What to do about a value that both conventions read, differently. */
  readonly mend: string;
}

/** The convention of the first value that only one of them reads. */
export function shownConvention({ conventions }: Spelling, cells: readonly Cell[]): Convention | undefined {
  const [one, other] = conventions;
  for (const cell of cells) {
    const text = cell?.trim();
    if (!text) continue;
    const readsOne = one(text) !== undefined;
    if (readsOne !== (other(text) !== undefined)) return readsOne ? one : other;
  }
  return undefined;
}

/** A value in PostgreSQL's syntax. One that neither convention knows is left for the type's own parser to judge. */
export function respell(text: string, spelling: Spelling, convention: Convention | undefined): string {
  const settled = convention?.(text);
  if (settled !== undefined) return settled;
  const [one, other] = spelling.conventions.map((read) => read(text));
  if (one === other) return one ?? text;
  if (convention) throw new DataError(`"${text}" is not written the way the column's other values are.`);
  throw new DataError(`"${text}" could be ${one} or ${other}. ${spelling.mend}`);
}

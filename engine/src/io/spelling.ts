/**
 * Numbers and dates each have two rival conventions. A column follows one throughout, and a value that only one
 * of them can read shows which. Where no value does, the file's other columns may; nothing else is guessed.
 */
import { DataError } from '../algebra/errors.js';
import type { Cell } from './listing.js';
import { CHOICES, Doubt, question } from './options.js';

/** Rewrites a value in PostgreSQL's input syntax, or gives undefined where the value does not follow it. */
export type Convention = (text: string) => string | undefined;

export interface Spelling {
  readonly topic: 'decimal' | 'dates';
  /** In the order of the topic's choices. */
  readonly conventions: readonly [Convention, Convention];
  readonly labels: readonly [string, string];
}

export function namedConvention({ topic, conventions }: Spelling, name?: string): Convention | undefined {
  return conventions[CHOICES[topic].findIndex((choice) => choice === name)];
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
  const { topic, conventions, labels } = spelling;
  const readings = conventions.map((read) => read(text));
  const [one, other] = readings;
  if (one === other) return one ?? text;
  if (convention) {
    const label = labels[conventions.indexOf(convention)]!.toLowerCase();
    throw new DataError(`"${text}" is not written the way the column is read (${label}).`);
  }
  const answers = CHOICES[topic].map((choice, i) => [choice, `${labels[i]}: ${readings[i]}`] as const);
  throw new Doubt(`"${text}" could be ${one} or ${other}.`, question(topic, answers));
}

/** What a user may say about a data file, and how the reader asks for it. Nothing that is in doubt is guessed. */
import { DataError } from '../algebra/errors.js';
import type { Json } from '../algebra/json.js';
import { CircuitError, type Diagnostic } from '../circuit/diagnostic.js';

export type WeightedRow = readonly [row: readonly Json[], weight: number];

/** The answers that are one of a few. */
export const CHOICES = {
  format: ['csv', 'json', 'facts'],
  header: ['yes', 'no'],
  decimal: ['point', 'comma'],
  dates: ['day-first', 'month-first'],
  century: ['2000', '1900'],
  epoch: ['spreadsheet', 'days', 'seconds', 'milliseconds', 'microseconds', 'nanoseconds'],
} as const;

type Choices = { readonly [Topic in keyof typeof CHOICES]?: (typeof CHOICES)[Topic][number] };

/** Each is a flag of the command line. Without it, the file must show the answer. */
export interface Answers extends Choices {
  readonly encoding?: string;
  readonly separator?: string;
  /** What a missing value is written as, such as `NA`. */
  readonly null?: string;
  /** The file's column of weights, or `none`. */
  readonly weight?: string;
  /** The columns that tell rows apart, with commas between. */
  readonly key?: string;
  /** Which table, of a file that holds several. */
  readonly table?: string;
}

/** A change to one of the file's columns, given by its heading or its position. */
export interface Correction {
  readonly of: string | number;
  /** The table's column that it feeds; `null` leaves it out. */
  readonly name?: string | null;
  /** Where the table has no columns yet. */
  readonly type?: string;
}

/** `batches` are a JSON file's arrays, or Debezium's transactions. */
export type Spread = 'one' | 'batches' | { readonly rows: number } | { readonly column: string };

export interface ReadOptions extends Answers {
  readonly corrections?: readonly Correction[];
  /** By default one tick, unless the file numbers its own in a column `tick`. */
  readonly spread?: Spread;
  /** The table that is fed. A change may name a row that it holds by its key alone. */
  readonly into?: {
    readonly name: string;
    readonly constraints?: string;
    readonly held?: readonly WeightedRow[];
  };
}

export interface Question {
  readonly topic: keyof Answers;
  readonly answers: readonly { readonly value: string; readonly label: string }[];
}

export function question(topic: keyof Answers, answers: readonly (readonly [string, string])[]): Question {
  return { topic, answers: answers.map(([value, label]) => ({ value, label })) };
}

/** A value with several readings, before its place is known. */
export class Doubt extends DataError {
  constructor(
    message: string,
    readonly question: Question,
  ) {
    super(message);
  }
}

/** A refusal that an answer would lift. */
export class OpenQuestion extends CircuitError {
  constructor(
    problem: Diagnostic,
    readonly question: Question,
  ) {
    super([problem]);
  }
}

export type Place = Pick<Diagnostic, 'line' | 'column'>;

export function refuse(message: string, place: Place = {}, asked?: Question): never {
  const problem: Diagnostic = { severity: 'error', message, ...place };
  throw asked ? new OpenQuestion(problem, asked) : new CircuitError([problem]);
}

const MOST_LISTED = 20;

export function quotedList(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).map((name) => `"${name.slice(0, 40)}"`);
  return shown.join(', ') + (names.length > MOST_LISTED ? ', …' : '');
}

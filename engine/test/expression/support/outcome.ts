/** What an expression gives, in a form in which the engine and PostgreSQL can be compared. */
import { DataError, ExpressionError } from '../../../src/algebra/errors.js';
import { baseType, printType, type SqlType } from '../../../src/algebra/sql/index.js';
import type { Value } from '../../../src/algebra/value.js';
import { asPostgresText, typesOf, type Postgres } from '../../support/postgres.js';

export type Outcome = { name: string; type: string; value: string | null } | { error: string };

export function ours(run: () => { name: string; type: SqlType; value: Value }): Outcome {
  try {
    const { name, type, value } = run();
    return { name, type: printType(baseType(type)), value: asPostgresText(value, type) };
  } catch (error) {
    if (error instanceof DataError || error instanceof ExpressionError) return { error: error.message };
    throw error;
  }
}

export async function theirs(postgres: Postgres, query: string): Promise<Outcome> {
  try {
    const result = await postgres.query(query);
    return {
      name: result.columns[0]!.name,
      type: printType(typesOf(result)[0]!),
      value: result.rows[0]![0] ?? null,
    };
  } catch (error) {
    return { error: (error as Error).message };
  }
}

/** Any two errors agree. With a tolerance, so do numbers that are that close relative to their size. */
export function agree(a: Outcome, b: Outcome, tolerance = 0): boolean {
  if ('error' in a || 'error' in b) return 'error' in a && 'error' in b;
  if (a.name !== b.name || a.type !== b.type) return false;
  if (a.value === b.value) return true;
  return (
    tolerance > 0 &&
    Math.abs(Number(a.value ?? NaN) - Number(b.value ?? NaN)) <= tolerance * Math.abs(Number(b.value))
  );
}

/** The engine says that it does not do this, or reads fewer spellings of times than PostgreSQL. */
export function isRefusal(outcome: Outcome): boolean {
  if (!('error' in outcome) || outcome.error.startsWith('unit')) return false;
  return / not supported|invalid input syntax for type (interval|date|timestamp)/.test(outcome.error);
}

export function disagreement(text: string, a: Outcome, b: Outcome): string {
  return `${text}  engine: ${JSON.stringify(a)}  PostgreSQL: ${JSON.stringify(b)}`;
}

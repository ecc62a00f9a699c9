import { DataError } from '../../../algebra/errors.js';

/** A path does not fit a document. A filter takes this as "unknown", and ON ERROR and `silent` absorb it. */
export class PathError extends DataError {}

/** A fault in the query rather than in the document, so nothing absorbs it. */
export class UnknownVariable extends DataError {}

/** Nor may ON ERROR hide a value that PostgreSQL could read and this engine cannot. */
export function isAbsorbable(error: unknown): boolean {
  return (
    error instanceof DataError &&
    !(error instanceof UnknownVariable) &&
    !error.message.includes('not supported')
  );
}

/** Runs a conversion or some arithmetic, whose failure then counts as the path's. */
export function asPathStep<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    throw error instanceof DataError ? new PathError(error.message) : error;
  }
}

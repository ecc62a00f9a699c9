/** How large a file or a circuit may be. docs/limits.md lists these with the limits of expressions and runs. */
import { CircuitError } from './diagnostic.js';

export const MOST_FILE_BYTES = 250_000_000;
export const MOST_NODES = 100_000;
/** Of lists and objects in a file. Reading, printing and copying them all recurse. */
export const MOST_NESTING = 500;

export function pastLimit(what: string, limit: number, unit: string): string {
  return `${what} more than ${limit.toLocaleString('en')} ${unit}, which is the limit`;
}

export function requireFileSize(bytes: number): void {
  if (bytes > MOST_FILE_BYTES)
    throw CircuitError.of({ message: `${pastLimit('This file has', MOST_FILE_BYTES / 1e6, 'MB')}.` });
}

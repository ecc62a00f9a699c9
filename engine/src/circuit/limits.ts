/** How large a file or a circuit may be. docs/limits.md lists these with the limits of expressions and runs. */
import { CircuitError } from './diagnostic.js';
import type { Flaw } from './schema.js';

export const MOST_FILE_BYTES = 250_000_000;
export const MOST_NODES = 100_000;
/** Of lists and objects in a file. Reading, printing and copying them all recurse. */
export const MOST_NESTING = 500;
/** Far enough to reach a cell of a tick. */
const MOST_PATH_PARTS = 8;

export function pastLimit(what: string, limit: number, unit: string): string {
  return `${what} more than ${limit.toLocaleString('en')} ${unit}, which is the limit`;
}

export function requireFileSize(bytes: number): void {
  if (bytes > MOST_FILE_BYTES)
    throw CircuitError.of({ message: `${pastLimit('This file has', MOST_FILE_BYTES / 1e6, 'MB')}.` });
}

export function sizeFlaw(circuit: unknown): Flaw | undefined {
  const { nodes } = Object(circuit) as { nodes?: unknown };
  if (!Array.isArray(nodes) || nodes.length <= MOST_NODES) return undefined;
  return { path: ['nodes'], message: pastLimit('This circuit has', MOST_NODES, 'nodes') };
}

/** What JSON can hold but could not be saved again: deep nesting, and 1e999, which would come back as null. */
export function valueFlaw(value: unknown, depth = 0): Flaw | undefined {
  if (value === Infinity || value === -Infinity)
    return { path: [], message: 'This number is too large for JSON. Write it as a string' };
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth >= MOST_NESTING)
    return { path: [], message: pastLimit('This value is nested', MOST_NESTING, 'levels deep') };
  const items: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  for (let i = 0; i < items.length; i++) {
    const flaw = valueFlaw(items[i], depth + 1);
    if (!flaw) continue;
    const part = items === value ? i : Object.keys(value)[i]!;
    return depth < MOST_PATH_PARTS ? { ...flaw, path: [part, ...flaw.path] } : flaw;
  }
  return undefined;
}

import { VERSION } from './document.js';

type Stored = Readonly<Record<string, unknown>> & { readonly version: number };

/**
 * `MIGRATIONS[n − 1]` turns a file of version n into one of version n + 1. Raising `VERSION` adds an entry here and a
 * frozen sample of the old version to the tests; a released entry is never changed.
 */
const MIGRATIONS: readonly ((file: Stored) => Stored)[] = [];

export function migrate(file: unknown): unknown {
  const stored = file as Stored;
  return {
    ...MIGRATIONS.slice(stored.version - 1).reduce((older, step) => step(older), stored),
    version: VERSION,
  };
}

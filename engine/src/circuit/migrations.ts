type Stored = Readonly<Record<string, unknown>> & { readonly version: number };
type Migration = (file: Stored) => Stored;

/**
 * `MIGRATIONS[n − 1]` turns a file of version n into one of version n + 1. Raising `VERSION` adds an entry here and a
 * frozen sample of the new version to the tests; a released entry is never changed.
 */
const MIGRATIONS: readonly Migration[] = [];

export function migrate(file: unknown, chain = MIGRATIONS): unknown {
  const stored = file as Stored;
  const latest = chain.slice(stored.version - 1).reduce((older, step) => step(older), stored);
  return { ...latest, version: chain.length + 1 };
}

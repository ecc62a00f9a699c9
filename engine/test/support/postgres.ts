/** Real PostgreSQL, as the oracle for tests. It takes seconds to start, so a test file shares one instance. */
import { PGlite } from '@electric-sql/pglite';
import { afterAll, beforeAll } from 'vitest';
import { formatValue, parseType, type SqlType } from '../../src/algebra/sql/index.js';
import type { Value } from '../../src/algebra/value.js';

export interface TextResult {
  /** Types are spelled as `format_type` spells them, which `parseType` reads. */
  columns: { name: string; type: string }[];
  /** Each value as PostgreSQL prints it. */
  rows: (string | null)[][];
}

export interface Postgres {
  /** Runs any number of statements. */
  exec(sql: string): Promise<void>;
  query(sql: string): Promise<TextResult>;
  /** Drops every table and view. */
  reset(): Promise<void>;
  close(): Promise<void>;
}

export async function startPostgres(): Promise<Postgres> {
  const database = await PGlite.create();
  await database.exec("SET TimeZone = 'UTC'");
  const catalog = await database.query<{ oid: number; name: string }>(
    'SELECT oid, format_type(oid, -1) AS name FROM pg_type',
  );
  const typeNames = new Map(catalog.rows.map(({ oid, name }) => [oid, name]));
  const parsers = Object.fromEntries(catalog.rows.map(({ oid }) => [oid, (text: string) => text]));
  return {
    async exec(sql) {
      await database.exec(sql);
    },
    async query(sql) {
      const { fields, rows } = await database.query<(string | null)[]>(sql, [], {
        rowMode: 'array',
        parsers,
      });
      return {
        columns: fields.map(({ name, dataTypeID }) => ({ name, type: typeNames.get(dataTypeID)! })),
        rows,
      };
    },
    async reset() {
      await database.exec('DROP SCHEMA public CASCADE; CREATE SCHEMA public');
    },
    close: () => database.close(),
  };
}

/** An instance that starts before the tests of the calling file and stops after them. */
export function usePostgres(): Postgres {
  let postgres: Postgres;
  beforeAll(async () => {
    postgres = await startPostgres();
  });
  afterAll(() => postgres.close());
  return {
    exec: (sql) => postgres.exec(sql),
    query: (sql) => postgres.query(sql),
    reset: () => postgres.reset(),
    close: () => postgres.close(),
  };
}

/** One of the engine's values as it would appear in a `TextResult`. */
export function asPostgresText(value: Value, type: SqlType): string | null {
  if (typeof value === 'boolean') return value ? 't' : 'f';
  return value === null ? null : formatValue(value, type);
}

/** The types of a result's columns, without their modifiers. */
export function typesOf(result: TextResult): SqlType[] {
  return result.columns.map(({ type }) => parseType(type));
}

/** PostgreSQL, running the query again at each tick. The load is timed with its COPY; later writes are free. */
import { PGlite } from '@electric-sql/pglite';
import type { Pairs, Row } from '../data.js';
import type { Contestant, Workload } from '../workloads.js';

let shared: PGlite | undefined;

export async function pglite({ data, sql }: Workload): Promise<Contestant> {
  const database = (shared ??= await PGlite.create());
  await database.exec(`DROP SCHEMA public CASCADE; CREATE SCHEMA public; ${data.schema}`);
  const literal = (row: Row) =>
    `(${row.map((cell) => (typeof cell === 'string' ? `'${cell}'` : cell)).join()})`;
  let load: [table: string, blob: Blob][] | undefined;
  return {
    recomputes: true,
    async prepare(tick) {
      if (!load) {
        const asText = (pairs: Pairs) => pairs.map(([row]) => `${row.join('\t')}\n`).join('');
        load = Object.entries(tick).map(([table, pairs]) => [table, new Blob([asText(pairs)])]);
        return;
      }
      for (const [table, pairs] of Object.entries(tick)) {
        const [inserted, deleted] = [1, -1].map((sign) =>
          pairs.filter(([, weight]) => weight === sign).map(([row]) => literal(row)),
        );
        if (inserted!.length > 0) await database.exec(`INSERT INTO ${table} VALUES ${inserted!.join()}`);
        if (deleted!.length === 0) continue;
        // A bag may hold a row twice: each deletion takes one copy.
        const columns = pairs[0]![0].map((_, i) => `c${i}`).join();
        await database.exec(`
          WITH gone AS (SELECT ${columns}, count(*) AS copies FROM (VALUES ${deleted!.join()}) v (${columns}) GROUP BY ${columns})
          DELETE FROM ${table} WHERE ctid IN (
            SELECT place FROM (
              SELECT t.ctid AS place, copies, row_number() OVER (PARTITION BY ${columns}) AS copy
              FROM ${table} t (${columns}) JOIN gone USING (${columns})
            ) numbered WHERE copy <= copies)`);
      }
    },
    async step() {
      for (const [table, blob] of load!.splice(0)) {
        await database.query(`COPY ${table} FROM '/dev/blob'`, [], { blob });
        await database.exec(`ANALYZE ${table}`);
      }
      const { rows } = await database.query<Row>(sql, [], { rowMode: 'array' });
      return rows.map((row) => [row, 1]);
    },
  };
}

export async function closePglite(): Promise<void> {
  await shared?.close();
}

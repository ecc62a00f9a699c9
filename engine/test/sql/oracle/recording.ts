/** What PostgreSQL makes of a script. The script is cut into ticks here, without the compiler's help. */
import type { Node } from 'libpg-query';
import { parseStatements, quoteIdentifier } from '../../../src/expression/index.js';
import type { Postgres, TextResult } from '../../support/postgres.js';

/** For each tick, the contents of each view that exists by then. */
export type Recording = Map<string, TextResult>[];

const CHANGES = ['InsertStmt', 'UpdateStmt', 'DeleteStmt', 'TruncateStmt'];

function statementsOf(script: string): { node: Node; text: string }[] {
  const bytes = Buffer.from(script);
  return parseStatements(script).statements.map(({ stmt, stmt_location: start = 0, stmt_len: length }) => ({
    node: stmt!,
    text: bytes.subarray(start, length ? start + length : undefined).toString(),
  }));
}

/** Runs the script in an empty database. Throws where PostgreSQL does. */
export async function record(postgres: Postgres, script: string): Promise<Recording> {
  await postgres.exec('ROLLBACK');
  await postgres.reset();
  const views = new Map<string, { isStored: boolean }>();
  const recording: Recording = [];
  async function endTick() {
    const results = new Map<string, TextResult>();
    for (const [name, { isStored }] of views) {
      if (isStored) await postgres.exec(`REFRESH MATERIALIZED VIEW ${quoteIdentifier(name)}`);
      results.set(name, await postgres.query(`SELECT * FROM ${quoteIdentifier(name)}`));
    }
    recording.push(results);
  }

  let inTransaction = false;
  for (const { node, text } of statementsOf(script)) {
    await postgres.exec(text);
    if ('ViewStmt' in node) views.set(node.ViewStmt.view!.relname!, { isStored: false });
    if ('CreateTableAsStmt' in node)
      views.set(node.CreateTableAsStmt.into!.rel!.relname!, { isStored: true });
    if ('TransactionStmt' in node) inTransaction = /BEGIN|START/.test(node.TransactionStmt.kind!);
    if (!inTransaction && ('TransactionStmt' in node || CHANGES.some((kind) => kind in node)))
      await endTick();
  }
  if (recording.length === 0) await endTick();
  return recording;
}

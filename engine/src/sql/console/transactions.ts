/**
 * Optimistic concurrency. A transaction reads at one tick and holds no lock, and may commit only as the next. If another got
 * there first it runs again on the new state, so no update is lost. If rows that it has already shown would then differ,
 * it fails instead. Either way the committed transactions equal a serial order: that of their ticks.
 */
import { DataError } from '../../algebra/errors.js';
import { hashList } from '../../algebra/value.js';
import type { Entries } from '../../circuit/document.js';
import type { Catalog } from './catalog.js';
import type { Done, Viewpoint } from './connection.js';
import { Workspace, type Outcome } from './workspace.js';

export function doneWith(text: string, { result }: Outcome): Done {
  // A sum, since rows in no stated order may come in any.
  return { text, shown: result?.rows.reduce((sum, row) => sum + (hashList(row) >>> 0), result.rows.length) };
}

export function workspaceAt(catalog: Catalog, { tick, statements }: Viewpoint): Workspace {
  const workspace = new Workspace(catalog, tick);
  for (const { text } of statements) workspace.run(text);
  return workspace;
}

/** Gives the next tick, which the circuit is known to accept. */
export function tickOf(catalog: Catalog, workspace: Workspace): Entries {
  const entries = workspace.entries();
  catalog.requireAccepts(entries);
  return entries;
}

export function commit(catalog: Catalog, transaction: Viewpoint): { message: string; tick?: Entries } {
  const { upper } = catalog;
  // One that only read takes its place in the order at the tick that it read.
  if (!workspaceAt(catalog, transaction).hasWritten) return { message: 'COMMIT' };
  const conflict = `It read at tick ${transaction.tick}, but tick ${transaction.tick + 1} has been written since`;
  const workspace = new Workspace(catalog, upper - 1);
  const tags = transaction.statements.map(({ text, shown }) => {
    const outcome = workspace.run(text);
    if (doneWith(text, outcome).shown === shown) return outcome.tag;
    throw new DataError(
      `could not serialize the transaction. ${conflict}, and rows that it was shown have changed`,
    );
  });
  const retry =
    transaction.tick === upper - 1
      ? ''
      : `. ${conflict}, so it ran again on the new rows: ${tags.join(', ')}`;
  return { message: `COMMIT as tick ${upper}${retry}`, tick: tickOf(catalog, workspace) };
}

import type { RangeVar, TruncateStmt } from 'libpg-query';
import { ExpressionError } from '../../algebra/errors.js';
import type { Database } from './database.js';

export function truncate(
  { relations, behavior, restart_seqs: restarts }: TruncateStmt,
  database: Database,
): void {
  const tables = new Set(relations!.map((node) => database.table((node as { RangeVar: RangeVar }).RangeVar)));
  for (const table of tables) {
    for (const { child } of database.referencesTo(table)) {
      if (behavior === 'DROP_CASCADE') tables.add(child.table);
      if (tables.has(child.table)) continue;
      throw new ExpressionError(
        `cannot truncate "${table.name}": a foreign key of "${child.table.name}" refers to it. Truncate both, or use CASCADE`,
      );
    }
    for (const place of [...table.rows.keys()]) database.remove(table, place);
    for (const { sequence } of restarts ? table.columns : []) {
      if (!sequence) continue;
      const { next } = sequence;
      database.onRollback(() => (sequence.next = next));
      sequence.next = sequence.start;
    }
  }
}

/** Circuits and their data, for other programs: SQL, change files and CSV. */
export { exportChanges } from './changes.js';
export { exportSql } from './export-sql.js';
export type { SqlDialect } from './targets.js';
export { exportTicks } from './ticks.js';
export { exportCsv } from './csv.js';

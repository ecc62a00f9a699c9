/**
 * PostgreSQL scripts as circuits. Await `loadParser()` first.
 *
 * | folder     | job                                                                       |
 * | ---------- | ------------------------------------------------------------------------- |
 * | `script/`  | reads the statements in order, and keeps the catalog                      |
 * | `resolve/` | turns a query's names and syntax into the query graph                     |
 * | `graph/`   | the query graph, and what can be known about it                           |
 * | `plan/`    | removes subqueries and correlation, and orders the joins                  |
 * | `draw/`    | prunes unread columns, and writes the plan as nodes                       |
 * | `data/`    | carries out INSERT, UPDATE, DELETE and TRUNCATE, and enforces constraints |
 * | `console/` | answers statements against a document, for the page's consoles |
 */
export { NEW_CONNECTION, type Connection, type Reply, type ResultRows } from './console/connection.js';
export { SqlServer } from './console/server.js';
export { splitStatements } from './console/words.js';
export {
  compileScript,
  compileSql,
  declaredTables,
  type CompiledScript,
  type DeclaredRelation,
  type SqlOptions,
} from './script/compile.js';

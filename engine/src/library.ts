/** `deltaboard/engine`. Everything exported here is kept working in every later release. */
import { loadParser } from './expression/index.js';

await loadParser();

export type { Json } from './algebra/json.js';
export { CircuitError, type Diagnostic } from './circuit/diagnostic.js';
export type { Circuit, Entries, Outputs } from './circuit/document.js';
export { parseCircuit, printCircuit } from './circuit/file.js';
export { compileDatalog } from './datalog/index.js';
export { dynamicDatalog } from './datalog/dynamic/interpreter.js';
export type { CircuitNode } from './operators/node.js';
export { derive, incrementalize, type RewriteOptions, type Step } from './rewrite/derivation.js';
export type { OptimizationName } from './rewrite/optimizer/names.js';
export { compileSql, type SqlOptions } from './sql/index.js';
export { start, type Run, type RunOptions } from './runtime/run.js';
export { exportSql, type SqlDialect } from './export/index.js';

/** The engine as the app and the command line see it. What other programs may rely on is in `library.ts`. */
export { DataError, ExpressionError, type Span } from './algebra/errors.js';
export type { Json } from './algebra/json.js';
export {
  formatValue,
  isNumericType,
  parseType,
  parseValue,
  printType,
  readValue,
  TYPE_NAMES,
  writeValue,
  type Column,
  type SqlType,
} from './algebra/sql/index.js';
export type { Time } from './algebra/stream.js';
export type { Value } from './algebra/value.js';
export { describeWireType, wireReader, wireWriter, type WireType } from './algebra/wire-type.js';

export { AGGREGATE_NAMES, FUNCTION_NAMES, loadParser, quoteIdentifier } from './expression/index.js';

export { SET_FUNCTION_NAMES } from './expression/tables/index.js';
export { WINDOW_NAMES } from './expression/windows/index.js';

export { descriptions as operators } from './operators/descriptions.js';
export { TICK, type CircuitNode, type ColumnDeclaration } from './operators/node.js';
export {
  FAMILIES,
  type Algebra,
  type Label,
  type OperatorDescription as Operator,
  type Parameter,
} from './operators/operator.js';

export { analyze, tickCheckerOf, type Analysis, type NodeInfo } from './circuit/analysis.js';
export * from './circuit/annotations.js';
export { CircuitError, describeDiagnostic, type Diagnostic, type Mend } from './circuit/diagnostic.js';
export {
  circuitOf,
  own,
  withoutScript,
  type Circuit,
  type Entries,
  type LoadedRows,
  type Outputs,
  type Position,
  type Script,
} from './circuit/document.js';
export { addEntry, applyMend, freshId, newNode, renameNode } from './circuit/edit.js';
export { withBinaryJoins } from './circuit/binary-joins.js';
export { expandNode } from './circuit/expand.js';
export { parseCircuit, printAsTyped, printCircuit } from './circuit/file.js';
export { languageOf, SCRIPT_LANGUAGES, scriptOf, withScript, type ScriptLanguage } from './circuit/script.js';
export { locateDiagnostics } from './circuit/locate.js';
export type { TickChecker } from './circuit/tick-checker.js';

export type { Cost } from './runtime/history.js';
export type { Progress } from './runtime/machine.js';
export { start, startWatched, type Run, type RunOptions } from './runtime/run.js';

export * from './rewrite/index.js';
export { OPTIMIZATIONS, type OptimizationName } from './rewrite/optimizer/names.js';

export { agreement } from './inspect/agreement.js';
export {
  findCounterexample,
  type Counterexample,
  type Outcome,
} from './inspect/equivalence/counterexample.js';
export { Holdings } from './inspect/holdings.js';
export * from './inspect/scans.js';
export * from './inspect/searches.js';
export { Simulation } from './inspect/simulation.js';
export * from './inspect/views.js';
export * from './inspect/why/index.js';

export * from './sql/index.js';

export * from './datalog/index.js';

export { dynamicDatalog } from './datalog/dynamic/interpreter.js';

export * from './io/index.js';

export * from './teach/index.js';
export * from './export/index.js';

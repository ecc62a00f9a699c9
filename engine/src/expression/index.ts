/** Typed PostgreSQL expressions: parse, check, compile and print. Await `loadParser()` before checking text. */
export type { Tally } from './aggregates/definition.js';
export {
  createAccumulator,
  prepareCall,
  type Accumulator,
  type PreparedCall,
} from './aggregates/accumulator.js';
export {
  aggregateCall,
  inputsOf,
  mapInputs,
  printAggregateCall,
  printSortKey,
  sameAggregateCall,
  type AggregateCall,
  type SortKey,
} from './aggregates/call.js';
export { AGGREGATE_NAMES } from './aggregates/catalog.js';
export { isLinearIn, splitJoinCondition, type JoinKey } from './analysis.js';
export * as build from './build.js';
export { checkAggregateCall, checkAggregation, checkSortKey, type Aggregation } from './check/aggregation.js';
export { asFunctionCall, isAggregateCall } from './check/calls.js';
export { checkTypeName } from './check/casts.js';
export type { CheckContext } from './check/context.js';
export { outputName, starQualifier } from './check/names.js';
export { checkNode } from './check/node.js';
export { relationContext, type Relation } from './check/relations.js';
export { checkExpression, checkPredicate, checkSelect, selectNames } from './check/text.js';
export { compile, type Evaluator } from './compile.js';
export {
  argumentsOf,
  columnsOf,
  conjunctsOf,
  isConstant,
  mapColumns,
  sameExpr,
  type CallExpr,
  type ColumnExpr,
  type Expr,
  type NamedExpr,
} from './expr.js';
export { fold, isLiteral } from './fold.js';
export { FUNCTION_NAMES } from './functions/catalog.js';
export { closestName, quoteIdentifier, quoteLiteral } from './identifiers.js';
export {
  builtinName,
  loadedParser,
  loadParser,
  located,
  locationOf,
  parseSelectList,
  parseStatements,
  wordsOf,
} from './parser.js';
export { printExpression, printSelectItem, type ColumnNamer } from './print.js';
export { canFail } from './risk.js';
export { Source } from './source.js';

/**
 * Datalog programs as circuits. Await `loadParser()` first.
 *
 * | folder     | job                                                            |
 * | ---------- | -------------------------------------------------------------- |
 * | `souffle/` | reads Soufflé's syntax into the rule form of `rules.ts`        |
 * | `edn/`     | reads EDN queries into the same, and transactions into ticks   |
 * | `check/`   | arities and types, safety, and strata                          |
 * | `draw/`    | plans each body, and writes the program as nodes               |
 * | `dynamic/` | the interpreter, for which rules are data                      |
 */
export { compileDatalog, compileProgram, type CompiledProgram, type DatalogSyntax } from './compile.js';

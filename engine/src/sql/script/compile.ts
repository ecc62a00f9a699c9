/** A script as a circuit: a table for each table, an output for each view, and a tick for each transaction. */
import { DataError, ExpressionError, type Span } from '../../algebra/errors.js';
import { isError, survey } from '../../circuit/check.js';
import { CircuitError, type Diagnostic } from '../../circuit/diagnostic.js';
import { circuitOf, type Circuit, type Entries } from '../../circuit/document.js';
import type { ColumnDeclaration } from '../../operators/node.js';
import { Database } from '../data/database.js';
import { clockEntry } from '../data/set-clock.js';
import { Schema, tableParameters, tableWire } from '../draw/schema.js';
import { declarationsOf } from '../draw/wire.js';
import { lookalikeHint, parseScript } from './parse.js';
import { Session } from './session.js';
import { ScriptText } from './text.js';
import { writtenTicks } from './ticks.js';

export interface SqlOptions {
  /** One tick's entries. They join tick 0, and the statements see them. */
  readonly data?: Entries;
}

export interface DeclaredRelation {
  readonly name: string;
  readonly kind: 'table' | 'view';
  readonly columns: ColumnDeclaration[];
  /** As a `table` node has them. Only `declaredTables` gives them. */
  readonly constraints?: unknown;
}

export interface CompiledScript {
  /** Absent if there is an error. */
  readonly circuit?: Circuit;
  /** Each has a line, a column and a `span` in the text. */
  readonly diagnostics: Diagnostic[];
  /** The text that each node came from, by its id. */
  readonly spans: Map<string, Span[]>;
  /** The statement or transaction of each tick; none for the empty tick of a script without any. */
  readonly tickSpans: Span[];
  /** All that could be declared, even where the text has errors. */
  readonly relations: DeclaredRelation[];
}

function diagnosticAt(span: Span, message: string, text: ScriptText): Diagnostic {
  return { severity: 'error', message, span, ...text.placeOf(span.start) };
}

/** A fault in the script, at its own place or else at that of its statement. */
function diagnosticOf(error: unknown, statement: Span, text: ScriptText): Diagnostic {
  if (error instanceof ExpressionError && error.span)
    return diagnosticAt(error.span, error.message + lookalikeHint(error.span, text.text), text);
  if (error instanceof ExpressionError || error instanceof DataError)
    return diagnosticAt(statement, error.message, text);
  // Engines disagree on the type of a stack overflow.
  const isTooDeep = /call stack|too much recursion/.test(String(error));
  return diagnosticAt(
    statement,
    isTooDeep
      ? 'the statement is nested too deeply: keep to 200 levels of subqueries, or of WITH queries that read one another'
      : `the compiler failed here: ${String(error)}`,
    text,
  );
}

/** After the first error the data is in doubt, so later statements are read only for what they declare. */
function execute(
  script: string,
  data: Entries,
  changesData: boolean,
): { database: Database; error?: Diagnostic } {
  const text = new ScriptText(script.replace(/^\uFEFF/, ' '));
  const { statements, syntaxError } = parseScript(text);
  const session = new Session(new Database(text), data);
  const { database, transactions } = session;
  const whole = { start: 0, end: script.length };
  let error = syntaxError && diagnosticOf(syntaxError, whole, text);
  const attempt = (span: Span, action: () => void): void => {
    try {
      action();
    } catch (thrown) {
      const diagnostic = diagnosticOf(thrown, span, text);
      error ??= diagnostic;
    }
  };
  for (const { node, span } of statements) {
    session.changesData = changesData && !error;
    attempt(span, () => session.run(node, span));
  }
  if (transactions.opened)
    error ??= diagnosticAt(transactions.opened, 'this transaction has no COMMIT or ROLLBACK', text);
  attempt(statements.at(-1)?.span ?? whole, () => database.checkDeferred());
  return { database, error };
}

function drawAll(database: Database): Schema | Diagnostic {
  const { text, relations, declarations } = database;
  const schema = new Schema(database, ({ name, columns }) => tableWire(name, name, columns));
  const { board } = schema;
  for (const relation of relations.values()) {
    const span = declarations.get(relation)!;
    try {
      const node =
        relation.kind === 'table'
          ? { op: 'table', parameters: tableParameters(relation) }
          : { op: 'output', inputs: [schema.view(relation).id] };
      board.place(relation.name, { ...node, spans: [span] });
    } catch (error) {
      return diagnosticOf(error, span, text);
    }
  }
  const [firstSetting] = database.clockSettings.keys();
  if (firstSetting !== undefined) schema.clockId([database.tickSpans[firstSetting]!]);
  // The operators have limits of their own, such as how deep scopes nest.
  const flaw = survey(circuitOf(board.nodes)).diagnostics.find(isError);
  return flaw ? diagnosticAt(board.spans.get(flaw.node!)![0]!, flaw.message, text) : schema;
}

function strayData(data: Entries, { relations, text }: Database): Diagnostic | undefined {
  const id = Object.keys(data).find(
    (name) => data[name] !== undefined && relations.get(name)?.kind !== 'table',
  );
  const message = `data is given for "${id}", but the script has no such table`;
  return id === undefined ? undefined : diagnosticAt({ start: 0, end: 0 }, message, text);
}

function relationsOf({ relations }: Database): DeclaredRelation[] {
  return [...relations.values()].map(({ name, kind, columns }) => ({
    name,
    kind,
    columns: declarationsOf(columns),
  }));
}

/** Reports a fault in the script as a diagnostic, and does not throw. */
export function compileScript(script: string, { data = {} }: SqlOptions = {}): CompiledScript {
  const { database, error } = execute(script, data, true);
  const known = { tickSpans: database.tickSpans, relations: relationsOf(database) };
  const drawn = error ?? strayData(data, database) ?? drawAll(database);
  if ('message' in drawn) return { ...known, diagnostics: [drawn], spans: new Map() };
  const ticks = writtenTicks(database, database.tables).map((entries, tick) => {
    const time = database.clockSettings.get(tick);
    return time === undefined ? entries : { ...entries, [drawn.clockId()]: clockEntry(time) };
  });
  const circuit = { ...circuitOf(drawn.board.nodes), ticks };
  return { ...known, circuit, diagnostics: [], spans: drawn.board.spans };
}

/** Throws a `CircuitError` with the line and column of the first fault. */
export function compileSql(script: string, options: SqlOptions = {}): Circuit {
  const { circuit, diagnostics } = compileScript(script, options);
  if (!circuit) throw new CircuitError(diagnostics);
  return circuit;
}

/** A script's tables, empty, and its views; nothing if it has an error. */
export function declaredDatabase(script: string): Database | undefined {
  const { database, error } = execute(script, {}, false);
  return error ? undefined : database;
}

/** The tables of a script, without running its data statements. Throws as `compileSql` does. */
export function declaredTables(script: string): DeclaredRelation[] {
  const { database, error } = execute(script, {}, false);
  if (error) throw new CircuitError([error]);
  return database.tables.map((table) => ({
    name: table.name,
    kind: 'table',
    columns: declarationsOf(table.columns),
    constraints: tableParameters(table).constraints,
  }));
}

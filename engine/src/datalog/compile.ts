/** A program as a circuit on snapshots: a table for each input, and an output for each output. */
import { ExpressionError, type Span } from '../algebra/errors.js';
import { isError, survey } from '../circuit/check.js';
import { CircuitError, type Diagnostic } from '../circuit/diagnostic.js';
import { circuitOf, type Circuit, type Entries } from '../circuit/document.js';
import type { CompiledScript, DeclaredRelation } from '../sql/index.js';
import { ScriptText } from '../sql/script/text.js';
import { requireSafe } from './check/safety.js';
import { strataOf } from './check/strata.js';
import { typed, type TypedRule } from './check/typing.js';
import { declarationsOf, drawProgram } from './draw/program.js';
import { parseEdn } from './edn/program.js';
import type { Program, Relation } from './rules.js';
import { parseSouffle } from './souffle/program.js';
import { writtenName } from './variables.js';

const PARSERS = { souffle: parseSouffle, edn: parseEdn };
const MOST_FAULTS_REPORTED = 10;

export type DatalogSyntax = keyof typeof PARSERS;

export interface CompiledProgram extends CompiledScript {
  readonly relations: (DeclaredRelation & Pick<Relation, 'parameters'>)[];
}

/** The faults of a text, each at its place and each once. */
class Faults {
  private readonly found = new Map<string, Diagnostic>();

  constructor(private readonly text: string) {}

  get diagnostics(): Diagnostic[] {
    return [...this.found.values()];
  }

  add(message: string, { start, end }: Span, severity: Diagnostic['severity'] = 'error'): void {
    if (this.found.size >= MOST_FAULTS_REPORTED) return;
    const place = new ScriptText(this.text).placeOf(start);
    this.found.set(`${start} ${message}`, { severity, message, span: { start, end }, ...place });
  }

  /** A fault without a place of its own is reported at `span`. */
  attempt<T>(work: () => T, span: Span = { start: 0, end: 0 }): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof ExpressionError) this.add(error.message, error.span ?? span);
      // Engines disagree on the type of a stack overflow.
      else if (/call stack|too much recursion/.test(String(error)))
        this.add('the program is nested too deeply', span);
      else throw error;
      return undefined;
    }
  }
}

function relationsOf({ relations }: Program): CompiledProgram['relations'] {
  return [...relations.values()].map((relation) => ({
    name: relation.input ?? writtenName(relation.name),
    kind: relation.input === undefined ? 'view' : 'table',
    columns: declarationsOf(relation),
    parameters: relation.parameters,
  }));
}

function checked({ relations, rules }: Program, faults: Faults): TypedRule[] {
  return rules.flatMap((rule) => {
    const check = (): TypedRule => {
      const result = typed(rule, relations);
      requireSafe(rule);
      return result;
    };
    return faults.attempt(check, rule.span) ?? [];
  });
}

/** Reports a fault in the text as a diagnostic, and does not throw. `data` is one tick's entries, which join tick 0. */
export function compileProgram(text: string, syntax: DatalogSyntax, data: Entries = {}): CompiledProgram {
  const faults = new Faults(text);
  const program = faults.attempt(() => PARSERS[syntax](text));
  const known = { relations: program ? relationsOf(program) : [], tickSpans: program?.tickSpans ?? [] };
  const failed = (): CompiledProgram => ({ ...known, diagnostics: faults.diagnostics, spans: new Map() });
  if (!program) return failed();
  const rules = checked(program, faults);
  if (faults.diagnostics.length > 0) return failed();
  const strata = faults.attempt(() => strataOf(program.relations, rules));
  const board = strata && faults.attempt(() => drawProgram(program.relations, rules, strata));
  if (!board) return failed();
  // The operators have limits of their own, such as how deep an expression nests.
  const flaw = survey(circuitOf(board.nodes)).diagnostics.find(isError);
  if (flaw) {
    faults.add(flaw.message, board.spans.get(flaw.node!)![0]!);
    return failed();
  }
  const drawn = new Set(strata.flatMap(({ relations }) => relations.map(({ name }) => name)));
  for (const { head } of rules.filter(({ head, body }) => body.length > 0 && !drawn.has(head.relation)))
    faults.add(`no output needs ${writtenName(head.relation)}, so it is not drawn`, head.span, 'warning');
  const circuit = { ...circuitOf(board.nodes), ticks: program.ticks(data) };
  return { ...known, circuit, diagnostics: faults.diagnostics, spans: board.spans };
}

/** From Soufflé's syntax. Throws a `CircuitError` with the line and column of each fault. */
export function compileDatalog(text: string): Circuit {
  const { circuit, diagnostics } = compileProgram(text, 'souffle');
  if (!circuit) throw new CircuitError(diagnostics);
  return circuit;
}

/** A SQL file as a circuit, with every problem traced to its place in the text. */
import {
  circuitOf,
  CircuitError,
  compileScript,
  declaredTables,
  type CompiledScript,
  type Diagnostic,
  type Entries,
} from '@deltaboard/engine';
import { withData, type DataFile } from './data.js';
import { excerptLines, placeOf } from './excerpt.js';
import { Failure } from './failure.js';
import { blaming, describeIn, type Explain, type Reading, type TextFile } from './text-file.js';

/** A problem that arises in a run belongs to the statement of its tick, or else to the text of its node. */
export function explainer({ path, text }: TextFile, compiled?: CompiledScript): Explain {
  const explain = (diagnostic: Diagnostic): string[] => {
    const { line, tick, node } = diagnostic;
    const span =
      line === undefined
        ? (compiled?.tickSpans[tick ?? -1] ?? compiled?.spans.get(node ?? '')?.[0])
        : diagnostic.span;
    if (!span) return [describeIn(path, diagnostic)];
    const placed = { ...diagnostic, ...placeOf(text, span.start), parameter: undefined };
    return [describeIn(path, placed), ...excerptLines(text, span)];
  };
  return (diagnostics) => diagnostics.flatMap(explain);
}

function givenTicks(file: TextFile, data: readonly DataFile[]): readonly Entries[] {
  if (data.length === 0) return [];
  const tables = declaredTables(file.text).map(({ name, ...table }) => ({
    id: name,
    op: 'table',
    columns: table.columns,
    constraints: table.constraints,
  }));
  return withData(circuitOf(tables), data).ticks!;
}

/** Whether the script's only fault lies in what its statements do to the data. */
function isWellFormed(text: string): boolean {
  try {
    declaredTables(text);
    return true;
  } catch (error) {
    if (error instanceof CircuitError) return false;
    throw error;
  }
}

/** The script up to the statement that failed, or up to the last whole tick if that is within a transaction. */
function beforeFailure(text: string, failed: CompiledScript, data?: Entries): CompiledScript | undefined {
  const lastTick = failed.tickSpans.at(-1);
  if (!lastTick || !isWellFormed(text)) return undefined;
  const upTo = (end?: number): CompiledScript => compileScript(text.slice(0, end), { data });
  const longest = upTo(text.lastIndexOf(';', failed.diagnostics[0]!.span!.start - 1) + 1);
  return longest.circuit ? longest : upTo(lastTick.end);
}

/** The statements see the files' first tick. Their other ticks follow the script's last. */
export function readScript(file: TextFile, files: readonly DataFile[]): Reading {
  const [data, ...later] = blaming(file.path, () => givenTicks(file, files), explainer(file));
  const whole = compileScript(file.text, { data });
  if (whole.circuit) {
    const circuit = { ...whole.circuit, ticks: [...whole.circuit.ticks!, ...later] };
    return { circuit, explain: explainer(file, whole) };
  }
  const refusal = new Failure(explainer(file)(whole.diagnostics));
  const part = beforeFailure(file.text, whole, data);
  if (!part?.circuit) throw refusal;
  return { circuit: part.circuit, explain: explainer(file, part), refusal };
}

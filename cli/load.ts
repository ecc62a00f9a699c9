/** Opens a file as a circuit that is known to run. */
import {
  analyze,
  CircuitError,
  incrementalize,
  loadParser,
  type Analysis,
  type Circuit,
  type Diagnostic,
} from '@deltaboard/engine';
import type { DataFile, DataOption } from './data.js';
import type { Failure } from './failure.js';
import { fileTypeOf } from './file-types.js';
import { report } from './terminal.js';
import { blaming, readBytes, readText } from './text-file.js';

export interface LoadedCircuit {
  readonly path: string;
  readonly circuit: Circuit;
  readonly analysis: Analysis;
  /** What ends the run after the circuit's ticks. */
  readonly refusal?: Failure;
  /** Does some work on the circuit. What the engine refuses is reported with this file's name and lines. */
  attempt<T>(work: () => T): T;
  /** Fails where the document's entries are at fault: at this tick, or else at any. */
  requireValidTicks(tick?: number): void;
}

interface LoadOptions {
  readonly data?: readonly DataOption[];
  /** Queries are incrementalized, and a refused tick is left for the caller to reach. */
  readonly toRun?: boolean;
}

export async function loadCircuit(
  path: string,
  { data = [], toRun }: LoadOptions = {},
): Promise<LoadedCircuit> {
  const type = fileTypeOf(path);
  const text = await readText(path);
  const files: DataFile[] = [];
  for (const option of data) files.push({ ...option, bytes: await readBytes(option.path) });
  await loadParser();
  const { circuit: written, explain, refusal } = type.read({ path, text }, files);
  if (refusal && !toRun) throw refusal;

  const attempt = <T>(work: () => T): T => blaming(path, work, explain);
  const circuit = toRun && type.isQuery ? attempt(() => incrementalize(written)) : written;
  const refuse = (problems: readonly Diagnostic[]): void =>
    attempt(() => {
      if (problems.length > 0) throw new CircuitError(problems);
    });

  // A compiler has checked its own ticks, and the rows that it was given for the first.
  const ticks = !type.isQuery || data.some(({ reading }) => reading?.spread);
  const analysis = attempt(() => analyze(circuit, { ticks }));
  if (!analysis.runnable) refuse(analysis.diagnostics);
  const warnings = analysis.diagnostics.filter(({ severity }) => severity === 'warning');
  explain(warnings).forEach(report);

  // The errors of a circuit that runs all have a tick, and stop it only there.
  const errors = analysis.diagnostics.filter(({ severity }) => severity === 'error');
  const requireValidTicks = (tick?: number): void =>
    refuse(errors.filter((error) => tick === undefined || error.tick === tick));
  return { path, circuit, analysis, attempt, requireValidTicks, refusal };
}

/** Opens a file as a circuit that is known to run. */
import {
  analyze,
  CircuitError,
  loadParser,
  type Analysis,
  type Circuit,
  type Diagnostic,
} from '@deltaboard/engine';
import type { DataFile, DataOption } from './data.js';
import { fileTypeOf } from './file-types.js';
import { report } from './terminal.js';
import { blaming, describeIn, readText } from './text-file.js';

export interface LoadedCircuit {
  readonly path: string;
  readonly circuit: Circuit;
  readonly analysis: Analysis;
  /** Does some work on the circuit. What the engine refuses is reported with this file's name and lines. */
  attempt<T>(work: () => T): T;
  /** Fails where the document's entries are at fault: at this tick, or else at any. */
  requireValidTicks(tick?: number): void;
}

export async function loadCircuit(path: string, data: readonly DataOption[] = []): Promise<LoadedCircuit> {
  const type = fileTypeOf(path);
  const text = await readText(path);
  const files: DataFile[] = [];
  for (const option of data) files.push({ ...option, text: await readText(option.path) });
  await loadParser();
  const circuit = blaming(path, () => type.read(text, files));

  const locate = (diagnostics: readonly Diagnostic[]): readonly Diagnostic[] =>
    type.locate(text, diagnostics);
  const attempt = <T>(work: () => T): T => blaming(path, work, locate);
  const refuse = (problems: readonly Diagnostic[]): void =>
    attempt(() => {
      if (problems.length > 0) throw new CircuitError(problems);
    });

  const analysis = attempt(() => analyze(circuit));
  if (!analysis.runnable) refuse(analysis.diagnostics);
  const warnings = analysis.diagnostics.filter(({ severity }) => severity === 'warning');
  for (const warning of locate(warnings)) report(describeIn(path, warning));

  // The errors of a circuit that runs all have a tick, and stop it only there.
  const errors = analysis.diagnostics.filter(({ severity }) => severity === 'error');
  const requireValidTicks = (tick?: number): void =>
    refuse(errors.filter((error) => tick === undefined || error.tick === tick));
  return { path, circuit, analysis, attempt, requireValidTicks };
}

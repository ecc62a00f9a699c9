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
  /** Any error left in it has a tick, and stops a run only there. */
  readonly analysis: Analysis;
  /** Does some work on the circuit. What the engine refuses is reported with this file's name and lines. */
  attempt<T>(work: () => T): T;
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
  return attempt(() => {
    const analysis = analyze(circuit);
    if (!analysis.runnable) throw new CircuitError(analysis.diagnostics);
    const warnings = analysis.diagnostics.filter(({ severity }) => severity === 'warning');
    if (warnings.length > 0) for (const warning of locate(warnings)) report(describeIn(path, warning));
    return { path, circuit, analysis, attempt };
  });
}

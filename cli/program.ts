/** A Datalog file as a circuit, with every problem traced to its place in the text. */
import { compileProgram, type DatalogSyntax } from '@deltaboard/engine';
import { withData, type DataFile } from './data.js';
import { Failure } from './failure.js';
import { explainer } from './script.js';
import { blaming, type Reading, type TextFile } from './text-file.js';

/** The transactions see the files' first tick. Their other ticks follow the program's last. */
export function readProgram(syntax: DatalogSyntax, file: TextFile, files: readonly DataFile[]): Reading {
  const compiled = compileProgram(file.text, syntax);
  const { circuit } = compiled;
  const explain = explainer(file, compiled);
  if (!circuit) throw new Failure(explain(compiled.diagnostics));
  if (files.length === 0) return { circuit, explain };
  const [data, ...later] = blaming(file.path, () => withData({ ...circuit, ticks: [] }, files).ticks!);
  const { ticks } = compileProgram(file.text, syntax, data).circuit!;
  return { circuit: { ...circuit, ticks: [...ticks!, ...later] }, explain };
}

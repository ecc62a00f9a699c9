/** A Datalog file as a circuit, with every problem traced to its place in the text. */
import { compileProgram, formatOfName, type CompiledProgram, type DatalogSyntax } from '@deltaboard/engine';
import { withData, type DataFile } from './data.js';
import { Failure } from './failure.js';
import { explainer } from './script.js';
import { blaming, type Reading, type TextFile } from './text-file.js';

/** Soufflé's `.input R(delimiter=",", headers=true)` says how R's `.facts` file is laid out. Flags come first. */
function asDeclared(file: DataFile, { relations }: CompiledProgram): DataFile {
  const parameters = relations.find(({ name }) => name === file.source)?.parameters;
  const isQuoted = parameters?.get('rfc4180') === 'true';
  const separator = parameters?.get('delimiter') ?? (isQuoted ? ',' : '\t');
  const header = parameters?.get('headers') === 'true' ? 'yes' : 'no';
  if (formatOfName(file.path) !== 'facts' || (separator === '\t' && header === 'no' && !isQuoted))
    return file;
  return { ...file, reading: { format: 'csv', separator, header, ...file.reading } };
}

/** The transactions see the files' first tick. Their other ticks follow the program's last. */
export function readProgram(syntax: DatalogSyntax, file: TextFile, files: readonly DataFile[]): Reading {
  const compiled = compileProgram(file.text, syntax);
  const { circuit } = compiled;
  const explain = explainer(file, compiled);
  if (!circuit) throw new Failure(explain(compiled.diagnostics));
  if (files.length === 0) return { circuit, explain };
  const declared = files.map((each) => asDeclared(each, compiled));
  const [data, ...later] = blaming(file.path, () => withData({ ...circuit, ticks: [] }, declared).ticks!);
  const { ticks } = compileProgram(file.text, syntax, data).circuit!;
  return { circuit: { ...circuit, ticks: [...ticks!, ...later] }, explain };
}

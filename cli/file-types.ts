/** The kinds of file that hold a circuit. Reading another kind takes one more record here. */
import { locateDiagnostics, parseCircuit, type Circuit, type Diagnostic } from '@deltaboard/engine';
import { extname } from 'node:path';
import { withData, type DataFile } from './data.js';
import { Failure } from './failure.js';

export interface FileType {
  readonly extension: string;
  /** The circuit to run, with the rows of the data files in tick 0. */
  read(text: string, data: readonly DataFile[]): Circuit;
  /** Adds the line that each diagnostic's node or tick was written on. */
  locate(text: string, diagnostics: readonly Diagnostic[]): readonly Diagnostic[];
}

const CIRCUIT: FileType = {
  extension: '.json',
  read: (text, data) => withData(parseCircuit(text), data),
  locate: locateDiagnostics,
};

const FILE_TYPES: readonly FileType[] = [CIRCUIT];

/** Files that would otherwise be reported as broken JSON. */
const REFUSALS = new Map([
  ['.sql', 'SQL files are not supported. Give a circuit file (.json).'],
  ['.dl', 'Datalog files are not supported. Give a circuit file (.json).'],
  ['.edn', 'Datalog files in EDN are not supported. Give a circuit file (.json).'],
  ['.csv', 'This is a data file. Feed it to a circuit with --data SOURCE=FILE.'],
  ['.tsv', 'This is a data file. Feed it to a circuit with --data SOURCE=FILE.'],
]);

/** A name that says nothing, such as a pipe's, is taken for a circuit file. */
export function fileTypeOf(path: string): FileType {
  const extension = extname(path).toLowerCase();
  const type = FILE_TYPES.find((candidate) => candidate.extension === extension);
  const refusal = REFUSALS.get(extension);
  if (!type && refusal) throw new Failure([`${path}: ${refusal}`]);
  return type ?? CIRCUIT;
}

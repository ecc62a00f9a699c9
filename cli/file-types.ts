/** The kinds of file that hold a circuit. Reading another kind takes one more record here. */
import { locateDiagnostics, parseCircuit } from '@deltaboard/engine';
import { extname } from 'node:path';
import { withData, type DataFile } from './data.js';
import { Failure } from './failure.js';
import { readProgram } from './program.js';
import { readScript } from './script.js';
import { blaming, describeIn, type Reading, type TextFile } from './text-file.js';

export interface FileType {
  readonly extension: string;
  /** Whether it holds queries, which are run in their incremental form, rather than a circuit to run as drawn. */
  readonly isQuery: boolean;
  read(file: TextFile, data: readonly DataFile[]): Reading;
}

const CIRCUIT: FileType = {
  extension: '.json',
  isQuery: false,
  read: ({ path, text }, data) => ({
    circuit: blaming(path, () => withData(parseCircuit(text), data)),
    explain: (diagnostics) => locateDiagnostics(text, diagnostics).map((found) => describeIn(path, found)),
  }),
};

const FILE_TYPES: readonly FileType[] = [
  CIRCUIT,
  { extension: '.sql', isQuery: true, read: readScript },
  { extension: '.dl', isQuery: true, read: (file, data) => readProgram('souffle', file, data) },
  { extension: '.edn', isQuery: true, read: (file, data) => readProgram('edn', file, data) },
];

/** Files that would otherwise be reported as broken JSON. */
const REFUSALS = new Map([
  ['.csv', 'This is a data file. Feed it to a circuit with --data SOURCE=FILE.'],
  ['.facts', 'This is a data file. Feed it to a program with --data RELATION=FILE.'],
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

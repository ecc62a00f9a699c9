/** The kinds of file that Open and a drop take. The code that reads one loads when it is needed. */
import { DATA_EXTENSIONS, openFile } from '../import/offer.js';

export interface FileKind {
  readonly extensions: readonly string[];
  /** The JSON files that it takes, by their `format`. A list of rows, which has none, counts as `rows`. */
  readonly formats?: readonly string[];
  /** `openFile` throws what is wrong with the file, before it has changed anything. */
  load(): Promise<{ openFile(file: File): Promise<void> }>;
}

/** The first also takes what no other does, and says why that is not a circuit. */
export const FILE_KINDS: readonly [FileKind, ...FileKind[]] = [
  { extensions: ['.json'], load: () => import('./circuit-file.js') },
  { extensions: DATA_EXTENSIONS, formats: ['rows'], load: async () => ({ openFile }) },
  {
    extensions: [],
    formats: ['deltaboard-lesson', 'deltaboard-exercise'],
    load: () => import('../lessons/material-file.js'),
  },
  { extensions: ['.sql', '.dl', '.edn'], load: () => import('../script/file.js') },
];

export const ACCEPTED_FILES = [...new Set(FILE_KINDS.flatMap(({ extensions }) => extensions))].join();

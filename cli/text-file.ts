/** A user's file, and the wording of what is wrong in it. */
import {
  CircuitError,
  decodeText,
  describeDiagnostic,
  type Circuit,
  type Diagnostic,
} from '@deltaboard/engine';
import { readFile } from 'node:fs/promises';
import { Failure, systemErrorCode } from './failure.js';

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a directory, not a file.',
  EACCES: 'You have no permission to read this file.',
  ERR_FS_FILE_TOO_LARGE: 'This file is too large to read.',
};

/** Puts diagnostics into lines for the user, each with its place in the file. */
export type Explain = (diagnostics: readonly Diagnostic[]) => string[];

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

export interface Reading {
  /** With the rows of the data files in tick 0. */
  readonly circuit: Circuit;
  readonly explain: Explain;
  /** A tick of the file that was refused. The circuit then has only the ticks before it. */
  readonly refusal?: Failure;
}

export function describeIn(path: string, diagnostic: Diagnostic): string {
  return `${path}: ${diagnostic.severity === 'warning' ? 'warning: ' : ''}${describeDiagnostic(diagnostic)}`;
}

/** Does some work on a file, and lays the engine's complaints at that file's door. */
export function blaming<T>(
  path: string,
  work: () => T,
  explain: Explain = (diagnostics) => diagnostics.map((diagnostic) => describeIn(path, diagnostic)),
): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CircuitError)) throw error;
    throw new Failure(explain(error.diagnostics));
  }
}

export async function readText(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error: Error) => {
    throw new Failure([`${path}: ${READ_FAULTS[systemErrorCode(error) ?? ''] ?? error.message}`]);
  });
  return blaming(path, () => decodeText(bytes));
}

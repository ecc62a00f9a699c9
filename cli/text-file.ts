/** A user's file, and the wording of what is wrong in it. */
import {
  CircuitError,
  decodeText,
  describeDiagnostic,
  MOST_FILE_BYTES,
  requireFileSize,
  type Circuit,
  type Diagnostic,
} from '@deltaboard/engine';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Failure, systemErrorCode } from './failure.js';
import { showProgress } from './terminal.js';

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  EISDIR: 'This is a directory, not a file.',
  EACCES: 'You have no permission to read this file.',
};

/** Reading a larger file takes a noticeable time. */
const LARGE_FILE_BYTES = 2_000_000;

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

export function announceReading(path: string, bytes: number): void {
  showProgress(() => `Reading ${path} (${(bytes / 1e6).toFixed(1)} MB)`, bytes > LARGE_FILE_BYTES);
}

/** A pipe has no size and may have no end, so it is read only to one byte past the limit. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const fail = (error: Error): never => {
    throw new Failure([`${path}: ${READ_FAULTS[systemErrorCode(error) ?? ''] ?? error.message}`]);
  };
  const { size } = await stat(path).catch(fail);
  blaming(path, () => requireFileSize(size));
  const stream = createReadStream(path, { end: MOST_FILE_BYTES, highWaterMark: 1 << 20 });
  return Buffer.concat((await stream.toArray().catch(fail)) as Buffer[]);
}

/** With LF line ends, so that a string of several lines in a script is the same however the file was saved. */
export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  announceReading(path, bytes.length);
  return blaming(path, () => decodeText(bytes)).replace(/\r\n?/g, '\n');
}

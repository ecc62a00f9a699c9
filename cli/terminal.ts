/** All output passes through here, so that no control character from a user's file reaches the terminal. */
import { EXIT, systemErrorCode } from './failure.js';
import { ProgressLine } from './progress.js';

/** Control codes, line separators, and the marks that reorder the text around them. */
const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** The escapes are JSON's, so a line of JSON keeps its meaning. */
export function escapeControls(text: string): string {
  return text.replace(
    CONTROLS,
    (control) => SHORT_ESCAPES[control] ?? `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const progress = new ProgressLine(process.stderr);

/** Says what is going on, once it has taken a while. `isLong` work cannot report again, and is announced at once. */
export function showProgress(describe: () => string, isLong = false): void {
  progress.show(() => escapeControls(describe()), isLong);
}

/** Prints results. It settles once they are written, so a long run keeps pace with a slow reader. */
export function print(lines: readonly string[]): Promise<void> {
  const text = lines.map((line) => `${escapeControls(line)}\n`).join('');
  if (process.stdout.isTTY) progress.clear();
  return new Promise((resolve) => process.stdout.write(text, (error) => error || resolve()));
}

/** Prints a message. */
export function report(line: string): void {
  progress.clear();
  process.stderr.write(`${escapeControls(line)}\n`);
}

/** A reader that has seen enough, such as `head`, is no fault. */
export function stopWhenOutputFails(): void {
  process.on('exit', () => progress.clear());
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error) => {
    if (systemErrorCode(error) === 'EPIPE') process.exit();
    report(`deltaboard: cannot write the results: ${error.message}`);
    process.exit(EXIT.fault);
  });
}

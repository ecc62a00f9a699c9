export const EXIT = { success: 0, fault: 1, wrongCall: 2 } as const;

/** A fault in the user's input, already put into words: one line for each problem. */
export class Failure extends Error {
  override name = 'Failure';

  constructor(readonly lines: readonly string[]) {
    super(lines.join('\n'));
  }
}

export function systemErrorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

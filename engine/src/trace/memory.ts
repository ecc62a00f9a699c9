import type { Stamp } from './stamp.js';

/** State that outlives a step. The runtime tells it how the clocks move. */
export interface Memory {
  /** Rows held. */
  readonly size: number;
  /** A loop on this clock starts. */
  begin(clock: number): void;
  /** A step of this clock is over. On the tick clock this commits, and must not fail. */
  advance(clock: number): void;
  /** Whether, if its input stayed as it is now, nothing it gives would change at a later step of `now`'s clock. */
  isSettled(now: Stamp): boolean;
  /** Forgets a tick that was not committed. */
  rewind(): void;
  /** Where it keeps a log: the rows that the last tick added to it. */
  readonly rowsLogged?: number;
  /** Merges what it logged before a tick. */
  compactLog?(since: number): void;
}

/** Counts the rows that a run reads and writes. */
export interface Meter {
  rows: number;
  /** Work that touches no further row, in the same unit: idle iterations, and a row's many entries. */
  overhead: number;
}

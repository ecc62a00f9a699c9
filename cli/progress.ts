/** One line that is rewritten in place. It is only for a person at a terminal, and only where work takes a while. */

export interface Screen {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const QUIET_MILLISECONDS = 500;
const REFRESH_MILLISECONDS = 100;
const ERASE_LINE = '\r\u001b[K';

export class ProgressLine {
  private isShown = false;
  private due: number;

  constructor(
    private readonly screen: Screen,
    private readonly now = (): number => performance.now(),
  ) {
    this.due = now() + QUIET_MILLISECONDS;
  }

  show(describe: () => string, atOnce = false): void {
    if (!this.screen.isTTY || (!atOnce && this.now() < this.due)) return;
    // A line that wraps could not be erased.
    this.screen.write(ERASE_LINE + describe().slice(0, (this.screen.columns || 80) - 1));
    this.isShown = true;
    this.due = this.now() + REFRESH_MILLISECONDS;
  }

  /** Makes way for other output, which for a while is sign enough of life. */
  clear(): void {
    if (this.isShown) this.screen.write(ERASE_LINE);
    this.isShown = false;
    this.due = this.now() + QUIET_MILLISECONDS;
  }
}

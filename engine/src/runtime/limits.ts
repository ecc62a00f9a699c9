/**
 * When to give up on a loop. Recursion over data rarely needs more iterations than there are rows, so a loop may
 * always run `PATIENCE` iterations plus one for each row that the sources have been given. Past that it is probably
 * counting: it may go on for `GRACE` more, as long as they are light.
 */
const PATIENCE = 1_000;
const GRACE = 100_000;
const GRACE_ROWS = 5_000_000;

export class IterationLimit {
  private touchedInTime = 0;

  constructor(
    private readonly declared: number | undefined,
    private readonly rowsGiven: number,
  ) {}

  isReached(iterations: number, touched: number): boolean {
    if (this.declared !== undefined) return iterations >= this.declared;
    const overdue = iterations - PATIENCE - this.rowsGiven;
    if (overdue <= 0) this.touchedInTime = touched;
    return overdue >= GRACE || touched - this.touchedInTime > GRACE_ROWS;
  }
}

export function neverSettles(scope: string, iterations: number): string {
  return (
    `The loop "${scope}" does not converge: its wires are still changing after ${iterations.toLocaleString('en')} ` +
    'iterations. A recursion usually needs a distinct or a bound. If this one is only long, raise its iteration limit'
  );
}

export function neverSums(scope: string, leave: string): string {
  return (
    `The loop "${scope}" does not converge: the input of the ∫ "${leave}" settles on a value that is not zero, ` +
    'so its sum has no end. ∫ needs changes: put 𝒟 before it'
  );
}

import type { Time } from '../algebra/stream.js';

/** A set of clocks, one bit for each: bit 0 is the tick, bit 1 the outermost scope, and so on. */
export type Clocks = number;

export function clocksOf(clocks: readonly number[]): Clocks {
  return clocks.reduce((set, clock) => set | (1 << clock), 0);
}

export function hasClock(clocks: Clocks, clock: number): boolean {
  return (clocks & (1 << clock)) !== 0;
}

export function outermostOf(clocks: Clocks): number {
  return 31 - Math.clz32(clocks & -clocks);
}

/** One step of one clock, inside one step of each clock around it. */
export class Stamp {
  /** The loop stopped here, so what the wires held at this step they hold at every later one. */
  repeats = false;
  readonly time: Time;
  private children: Map<number, Stamp> | undefined = undefined;

  constructor(
    readonly parent: Stamp | undefined,
    readonly clock: number,
    readonly index: number,
  ) {
    this.time = parent ? [...parent.time, index] : [index];
  }

  isWithin(step: Stamp): boolean {
    return this === step || (this.parent?.isWithin(step) ?? false);
  }

  /** The one step within this one that is like another: at the same iteration, and repeating or not. */
  childLike({ clock, index, repeats }: Stamp): Stamp {
    const name = repeats ? ~index : index;
    let child = this.children?.get(name);
    if (!child) (this.children ??= new Map()).set(name, (child = new Stamp(this, clock, index)));
    child.repeats = repeats;
    return child;
  }
}

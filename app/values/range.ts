import type { Range } from '@deltaboard/engine';

export function span({ from, to }: Range): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
}

/** Rounds outwards, so that a little scrolling asks the worker nothing new. */
export function rounded({ from, to }: Range, block: number): Range {
  return { from: Math.floor(from / block) * block, to: (Math.floor(to / block) + 1) * block };
}

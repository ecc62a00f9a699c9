import type { Matrix, Origin, Summary, Time } from '@deltaboard/engine';

export interface Cell {
  readonly tick: number;
  readonly iteration: number;
}

export function sizeOf({ integer, positive, negative }: Summary): number {
  return integer === undefined ? positive + negative : Math.abs(integer);
}

/** From 0 to 1, on a logarithmic scale up to the largest cell that has been fetched. */
export function heatScale(matrix: Matrix | undefined): (summary: Summary) => number {
  const largest = Math.max(1, ...(matrix?.rows.map(({ cells }) => Math.max(0, ...cells.map(sizeOf))) ?? []));
  return (summary) => Math.log1p(sizeOf(summary)) / Math.log1p(Math.max(largest, 4));
}

/** Clocks that only one of the two has are left out of the comparison. */
export function covers({ from, to }: Origin, time: Time): boolean {
  return time.every((at, clock) => clock >= from.length || (from[clock]! <= at && at <= to[clock]!));
}

/** Cursors from outside the page: in a link, or in storage. */
import type { Cursor } from '@deltaboard/engine';
import { moveTo } from '../store/cursor.js';
import { useDocument } from '../store/document.js';

/** A cursor further than this past the written ticks would only keep the page busy. */
const MOST_IDLE_TICKS = 1000;

/** Anything that is not a cursor is the time before the first tick. */
export function readCursor(value: unknown): Cursor {
  const { tick, iterations } = Object(value) as { tick?: unknown; iterations?: unknown };
  const isCount = (count: unknown): count is number => Number.isSafeInteger(count) && (count as number) >= 0;
  const counts = Object.entries(Object(iterations) as object).filter(([, count]) => isCount(count));
  return { tick: isCount(tick) ? tick : -1, iterations: Object.fromEntries(counts) };
}

export function goTo({ tick, iterations }: Cursor): void {
  const written = useDocument.getState().circuit.ticks?.length ?? 0;
  moveTo({ tick: Math.min(tick, written + MOST_IDLE_TICKS), iterations });
}

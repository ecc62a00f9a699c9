/**
 * Which rows of a long table to draw, and where. Browsers limit an element's height, so a table is never taller than
 * `MOST_LINES`. The rows that do not fit are made up evenly along the way: the two ends scroll one to one.
 */
import type { Range } from '@deltaboard/engine';
import { cellsInView } from './useScrollView.js';

export const ROW_HEIGHT = 24;
/** Chromium stops at 2^25 device pixels, which is 11 million on a screen with three to the pixel. */
const MOST_LINES = 400_000;
const SPARE_ROWS = 12;
/** The lines at each end that scroll one to one: more than any screen shows. */
const END_LINES = 500;

export interface RowWindow {
  readonly drawn: Range;
  /** Blank lines around the rows that are drawn. */
  readonly above: number;
  readonly below: number;
}

export function rowWindow(total: number, top: number, height: number): RowWindow {
  const count = Math.min(total, MOST_LINES);
  const { from, to } = cellsInView({ count, size: ROW_HEIGHT, spare: SPARE_ROWS }, top, height);
  const along = Math.max(0, Math.min(1, (from - END_LINES) / (MOST_LINES - 2 * END_LINES)));
  const skipped = Math.round(along * (total - count));
  return { drawn: { from: from + skipped, to: to + skipped }, above: from, below: count - to };
}

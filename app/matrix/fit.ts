/** A matrix writes its rows out where all its iterations then fit, and counts them otherwise. */
import type { Matrix } from '@deltaboard/engine';
import { chipText, type Wording } from '../values/ValueChip.js';

const CHARACTER_WIDTH = 6.8;
const SCROLL_BAR_WIDTH = 12;
const WIDEST_COLUMN = 120;
const COUNTED: Wording = { room: 0 };
const FULL = { headerWidth: 48, padding: 14, least: 34 };
const COMPACT = { headerWidth: 22, padding: 6, least: 20 };

/** How many iterations there are, and the characters of the longest cell seen in each wording. */
export interface Extent {
  readonly columns: number;
  readonly written: number;
  readonly counted: number;
}

export const NO_EXTENT: Extent = { columns: 0, written: 0, counted: 0 };

function written(snapshot: boolean): Wording {
  return { room: 16, worded: true, snapshot };
}

/** Cells only ever widen, so that scrolling does not make them jump. The same extent is returned if nothing changes. */
export function widen(extent: Extent, matrix: Matrix, snapshot: boolean): Extent {
  const summaries = matrix.rows.flatMap(({ cells }) => cells);
  const longest = (known: number, wording: Wording): number =>
    summaries.reduce((most, summary) => Math.max(most, chipText(summary, wording).length), known);
  const next = {
    columns: matrix.width,
    written: longest(extent.written, written(snapshot)),
    counted: longest(Math.max(extent.counted, String(matrix.width - 1).length), COUNTED),
  };
  return next.columns === extent.columns && next.written === extent.written && next.counted === extent.counted
    ? extent
    : next;
}

export interface Fit {
  readonly wording: Wording;
  readonly headerWidth: number;
  readonly columnWidth: number;
}

export function fit(extent: Extent, width: number, snapshot: boolean, compact = false): Fit {
  const { headerWidth, padding, least } = compact ? COMPACT : FULL;
  const share = Math.floor((width - headerWidth - SCROLL_BAR_WIDTH) / Math.max(1, extent.columns));
  const needed = (characters: number): number =>
    Math.max(least, Math.ceil(characters * CHARACTER_WIDTH + padding));
  const writes = needed(extent.written) <= share;
  return {
    wording: writes ? written(snapshot) : COUNTED,
    headerWidth,
    columnWidth: Math.max(needed(writes ? extent.written : extent.counted), Math.min(share, WIDEST_COLUMN)),
  };
}

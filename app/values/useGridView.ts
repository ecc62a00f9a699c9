import type { Range } from '@deltaboard/engine';
import { useCallback, type RefObject } from 'react';
import { cellsInView, useScrollView } from './useScrollView.js';

export const GRID_ROW_HEIGHT = 26;
const SPARE_CELLS = 3;

export interface GridShape {
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly rowCount: number;
  readonly columnCount: number;
  readonly columnWidth: number;
  /** Of the column of row headers. */
  readonly headerWidth: number;
}

export interface GridView extends GridShape {
  /** The part that is drawn. */
  readonly rows: Range;
  readonly columns: Range;
  /** Of everything that scrolls, headers included. */
  readonly size: { readonly width: number; readonly height: number };
  /** Scrolls by as few whole cells as bring these into view; a negative one is left alone. */
  reveal(row: number, column: number): void;
}

/** Cells that overflow their room are followed by what is left of it, so that scrolling ends on a whole cell. */
function lengthOf(count: number, size: number, room: number): number {
  return count * size + (room > size && count * size > room ? room % size : 0);
}

function offsetShowing(index: number, size: number, offset: number, room: number): number {
  if (index < 0) return offset;
  return size * Math.min(index, Math.max(Math.round(offset / size), Math.ceil(index + 1 - room / size)));
}

/** Which cells of a `VirtualGrid` are in view, for its owner to fetch. */
export function useGridView(shape: GridShape): GridView {
  const { scroller, rowCount, columnCount, columnWidth, headerWidth } = shape;
  const { left, top, width, height } = useScrollView(scroller);
  const [across, down] = [width - headerWidth, height - GRID_ROW_HEIGHT];
  const reveal = useCallback(
    (row: number, column: number): void => {
      const element = scroller.current;
      if (!element || across <= 0) return;
      element.scrollTo(
        offsetShowing(column, columnWidth, element.scrollLeft, across),
        offsetShowing(row, GRID_ROW_HEIGHT, element.scrollTop, down),
      );
    },
    [scroller, columnWidth, across, down],
  );
  return {
    ...shape,
    rows: cellsInView({ count: rowCount, size: GRID_ROW_HEIGHT, spare: SPARE_CELLS }, top, height),
    columns: cellsInView({ count: columnCount, size: columnWidth, spare: SPARE_CELLS }, left, width),
    size: {
      width: headerWidth + lengthOf(columnCount, columnWidth, across),
      height: GRID_ROW_HEIGHT + lengthOf(rowCount, GRID_ROW_HEIGHT, down),
    },
    reveal,
  };
}

import type { Range } from '@deltaboard/engine';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useCallback, useLayoutEffect, type RefObject } from 'react';
import { rangeOf } from './range.js';

export const GRID_ROW_HEIGHT = 26;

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
  /** Scrolls as little as brings these into view; a negative one is left alone. */
  reveal(row: number, column: number): void;
}

/** Which cells of a `VirtualGrid` are in view, for its owner to fetch. */
export function useGridView(shape: GridShape): GridView {
  const { scroller, rowCount, columnCount, columnWidth, headerWidth } = shape;
  const common = { getScrollElement: () => scroller.current, overscan: 3, useFlushSync: false };
  const down = useVirtualizer({ ...common, count: rowCount, estimateSize: () => GRID_ROW_HEIGHT });
  const across = useVirtualizer({
    ...common,
    count: columnCount,
    estimateSize: () => columnWidth,
    horizontal: true,
  });
  useLayoutEffect(() => across.measure(), [across, columnWidth]);

  const reveal = useCallback(
    (row: number, column: number): void => {
      const element = scroller.current;
      if (!element) return;
      const showing = (index: number, size: number, offset: number, room: number): number =>
        index < 0
          ? offset
          : Math.min(index * size, Math.max(offset, Math.ceil(index + 1 - room / size) * size));
      element.scrollTo(
        showing(column, columnWidth, element.scrollLeft, element.clientWidth - headerWidth),
        showing(row, GRID_ROW_HEIGHT, element.scrollTop, element.clientHeight - GRID_ROW_HEIGHT),
      );
    },
    [scroller, columnWidth, headerWidth],
  );
  return {
    ...shape,
    rows: rangeOf(down.getVirtualItems()),
    columns: rangeOf(across.getVirtualItems()),
    reveal,
  };
}

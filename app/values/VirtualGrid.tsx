import {
  useLayoutEffect,
  useRef,
  useState,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { span } from './range.js';
import { GRID_ROW_HEIGHT, type GridView } from './useGridView.js';
import './grid.css';

/** The row of column headers, or the column of row headers. */
export const HEADER = -1;

export type CellProps = HTMLAttributes<HTMLDivElement>;

interface VirtualGridProps {
  readonly view: GridView;
  readonly label: string;
  readonly className?: string;
  /** Enter and Space click a cell. */
  cell(row: number, column: number): CellProps;
}

const MOVES: Record<string, readonly [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

function roleOf(row: number, column: number): string {
  if (row === HEADER) return 'columnheader';
  return column === HEADER ? 'rowheader' : 'gridcell';
}

/** A grid of any size with fixed headers, of which only the cells in view are drawn. It is one stop for Tab. */
export function VirtualGrid({ view, label, className = '', cell }: VirtualGridProps): ReactElement {
  const { scroller, rowCount, columnCount, columnWidth, headerWidth } = view;
  const [active, setActive] = useState({ row: HEADER, column: HEADER });
  const focusDue = useRef(false);
  const rows = [HEADER, ...span(view.rows)];
  const columns = [HEADER, ...span(view.columns)];
  const drawn = rows.includes(active.row) && columns.includes(active.column);
  const stop = drawn ? active : { row: HEADER, column: HEADER };

  useLayoutEffect(() => {
    if (!focusDue.current || !drawn) return;
    focusDue.current = false;
    scroller.current?.querySelector<HTMLElement>('.grid-cell[tabindex="0"]')?.focus({ preventScroll: true });
  });

  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    // A text box in a cell keeps its keys, except that Enter moves on once it has accepted the text.
    const inCell = target.classList.contains('grid-cell');
    const entered = target instanceof HTMLInputElement && event.key === 'Enter';
    const move = inCell ? MOVES[event.key] : entered && MOVES.ArrowRight;
    if (move) {
      const row = Math.max(HEADER, Math.min(rowCount - 1, active.row + move[0]));
      const column = Math.max(HEADER, Math.min(columnCount - 1, active.column + move[1]));
      focusDue.current = true;
      setActive({ row, column });
      view.reveal(row, column);
    } else if (inCell && (event.key === 'Enter' || event.key === ' ')) target.click();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div
      ref={scroller}
      className={`grid ${className}`}
      role="grid"
      aria-label={label}
      aria-rowcount={rowCount + 1}
      aria-colcount={columnCount + 1}
      onKeyDown={onKeyDown}
    >
      <div role="rowgroup" style={view.size}>
        {rows.map((row, place) => (
          <div
            key={row}
            className="grid-row"
            role="row"
            aria-rowindex={row + 2}
            style={{ height: GRID_ROW_HEIGHT, marginTop: place === 1 ? row * GRID_ROW_HEIGHT : 0 }}
          >
            {columns.map((column, order) => {
              const { className: look = '', style, onFocus, ...rest } = cell(row, column);
              const width = column === HEADER ? headerWidth : columnWidth;
              return (
                <div
                  key={column}
                  {...rest}
                  className={`grid-cell ${look}`}
                  role={roleOf(row, column)}
                  aria-colindex={column + 2}
                  tabIndex={row === stop.row && column === stop.column ? 0 : -1}
                  style={{ ...style, width, marginLeft: order === 1 ? column * columnWidth : 0 }}
                  onFocus={(event) => {
                    setActive({ row, column });
                    onFocus?.(event);
                  }}
                />
              );
            })}
          </div>
        ))}
      </div>
    </div>
  );
}

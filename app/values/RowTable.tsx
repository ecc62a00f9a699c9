import {
  isNumericType,
  printType,
  type Column,
  type Page,
  type ShownRow,
  type WireType,
} from '@deltaboard/engine';
import { useRef, type ReactElement, type ReactNode, type RefObject } from 'react';
import { rounded, span } from './range.js';
import { ROW_HEIGHT, rowWindow, type RowWindow } from './row-window.js';
import { useHidesColumns } from './useHidesColumns.js';
import { useScrollView } from './useScrollView.js';
import './row-table.css';

const LONG_TEXT = 10;
const PAGE_BLOCK = 40;

export interface RowView extends RowWindow {
  readonly scroller: RefObject<HTMLDivElement | null>;
  readonly total: number;
  /** Holds the rows that are drawn. */
  readonly page: Page;
}

/** Which rows of a `RowTable` are in view, for its owner to fetch. */
export function useRowView(total: number, search?: string): RowView {
  const scroller = useRef<HTMLDivElement>(null);
  const { top, height } = useScrollView(scroller);
  const rows = rowWindow(total, top, height);
  const { from, to } = rounded(rows.drawn, PAGE_BLOCK);
  return { ...rows, scroller, total, page: { offset: from, limit: to - from, search: search || undefined } };
}

interface RowTableProps {
  readonly view: RowView;
  readonly label: string;
  readonly className?: string;
  /** The header cells. */
  readonly head: ReactNode;
  /** A row that stays in view beneath the others. */
  readonly foot?: ReactNode;
  /** Shown where there are no rows. */
  readonly empty?: ReactNode;
  /** A keyed `<tr>`, or nothing for a row that has not arrived yet. */
  row(index: number): ReactElement | undefined;
}

/** A table of any length, of which only the rows in view are drawn. */
export function RowTable({
  view,
  label,
  className = '',
  head,
  foot,
  empty,
  row,
}: RowTableProps): ReactElement {
  const { scroller, total, drawn, above, below } = view;
  const hidesColumns = useHidesColumns(scroller);
  const gap = (rows: number, key: string): ReactNode =>
    rows > 0 && <tr key={key} aria-hidden className="gap" style={{ height: rows * ROW_HEIGHT }} />;
  return (
    <div
      ref={scroller}
      className={`row-table ${className} ${hidesColumns ? 'hides-columns' : ''}`}
      tabIndex={0}
    >
      <table aria-label={label} aria-rowcount={total + (foot ? 2 : 1)}>
        <thead>
          <tr aria-rowindex={1}>{head}</tr>
        </thead>
        <tbody>
          {gap(above, 'above')}
          {span(drawn).map((index) => row(index) ?? gap(1, `awaited ${index}`))}
          {gap(below, 'below')}
        </tbody>
        {foot && <tfoot>{foot}</tfoot>}
      </table>
      {total === 0 && empty && <p className="row-table-empty">{empty}</p>}
    </div>
  );
}

export function alignmentOf({ type }: Column): string {
  return isNumericType(type) ? 'number' : '';
}

export function ColumnHeads({
  columns,
  keys = 0,
}: {
  readonly columns: readonly Column[];
  readonly keys?: number;
}): ReactNode {
  return columns.map((column, i) => (
    <th
      key={i}
      scope="col"
      className={`${alignmentOf(column)} ${i === keys - 1 ? 'last-key' : ''}`}
      title={`${column.name} ${printType(column.type)}${i < keys ? ', a key' : ''}`}
    >
      {column.name}
    </th>
  ));
}

type Cells = Pick<ShownRow, 'cells'>;

function continuesGroup({ keys }: WireType, row: Cells, previous: Cells | undefined): boolean {
  return keys > 0 && row.cells.slice(0, keys).every((cell, i) => cell === previous?.cells[i]);
}

interface ValueCellsProps {
  readonly type: WireType;
  readonly row: Cells;
  /** In an indexed Z-set, a key is shown once for its group. */
  readonly previous?: Cells;
}

export function ValueCells({ type, row, previous }: ValueCellsProps): ReactNode {
  const grouped = continuesGroup(type, row, previous);
  return type.columns.map((column, i) => {
    const cell = row.cells[i] ?? null;
    const isLong = (cell?.length ?? 0) > LONG_TEXT && !isNumericType(column.type);
    const key = i < type.keys && (grouped ? 'key repeated' : 'key');
    const look = [
      alignmentOf(column),
      cell === null && 'null',
      isLong && 'long',
      key,
      i === type.keys - 1 && 'last-key',
    ];
    return (
      <td key={i} className={look.filter(Boolean).join(' ')} title={cell ?? undefined}>
        <span>{cell ?? 'NULL'}</span>
      </td>
    );
  });
}

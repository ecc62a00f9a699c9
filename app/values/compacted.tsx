import type { CellProps } from './VirtualGrid.js';

/** A grid's cell at a tick that has left the history. */
export const COMPACTED_CELL: CellProps = {
  className: 'compacted',
  title: 'Compacted to save memory. Going there replays the ticks up to it.',
  children: <span>compacted</span>,
};

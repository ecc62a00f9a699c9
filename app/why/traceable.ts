import type { ShownRow } from '@deltaboard/engine';
import type { HTMLAttributes, KeyboardEvent } from 'react';
import { formatRow } from '../values/format.js';
import { trace, useWhy } from './state.js';

type RowProps = (row: Omit<ShownRow, 'weight'>, isTabStop: boolean) => HTMLAttributes<HTMLTableRowElement>;

function onKeyDown(event: KeyboardEvent<HTMLTableRowElement>): void {
  const { key, currentTarget: row } = event;
  if (key === 'Enter' || key === ' ') row.click();
  else if (key === 'ArrowDown') (row.nextElementSibling as HTMLElement | null)?.focus();
  else if (key === 'ArrowUp') (row.previousElementSibling as HTMLElement | null)?.focus();
  else if (key === 'Escape' && useWhy.getState().traced) trace(undefined);
  else return;
  event.preventDefault();
}

/** Makes the rows of a wire's table trace themselves when clicked. The table is one stop for Tab, and arrows move in it. */
export function useTraceable(wire: string, clock?: string): RowProps {
  const traced = useWhy((state) =>
    state.traced?.wire === wire ? JSON.stringify(state.traced.row) : undefined,
  );
  return (row, isTabStop) => {
    const isTraced = traced === JSON.stringify(row.json);
    const text = row.cells.length > 0 ? formatRow(row) : undefined;
    return {
      tabIndex: isTabStop ? 0 : -1,
      'aria-current': isTraced,
      'aria-description': 'Enter shows where it came from',
      onKeyDown,
      // Dragging over a cell's text selects it, and is no click.
      onClick: ({ detail }) =>
        (detail === 0 || getSelection()?.isCollapsed) &&
        trace(isTraced ? undefined : { wire, row: row.json, clock, text }),
    };
  };
}

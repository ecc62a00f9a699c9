/** Which source cell of the timeline is being edited. */
import { create } from 'zustand';
import { useDocument } from '../store/document.js';

interface Editing {
  readonly cell?: { readonly source: string; readonly tick: number };
}

export const useEditing = create<Editing>(() => ({}));

export function editEntry(source: string, tick: number): void {
  useEditing.setState({ cell: { source, tick } });
}

/** The focus goes back to the cell first, which also commits a row that is being typed. */
export function stopEditing(): void {
  if (document.activeElement?.closest('.entry-editor, .grid-cell.editing')) {
    const cell = document.querySelector<HTMLElement>('.grid-cell.editing');
    if (cell) cell.focus({ preventScroll: true });
    else (document.activeElement as HTMLElement).blur();
  }
  useEditing.setState({ cell: undefined });
}

useDocument.subscribe(
  ({ identity }, before) => identity !== before.identity && useEditing.setState({ cell: undefined }),
);

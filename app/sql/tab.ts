/** Whether the SQL tab is in the palette's place. This is all of the tab that the first paint needs. */
import { create } from 'zustand';
import { foldPanel } from '../shell/panels.js';
import { closeDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';

export const useSqlTab = create<boolean>(() => false);

export function showSqlTab(isShown: boolean): void {
  closeDerivation();
  foldPanel(isShown ? 'sql' : 'palette', false);
  useSqlTab.setState(isShown, true);
}

// A document opens in the way that it was written.
useDocument.subscribe(({ circuit, identity }, before) => {
  if (identity === before.identity) return;
  if (circuit.sql) showSqlTab(true);
  else if (circuit.nodes.length > 0) useSqlTab.setState(false, true);
});

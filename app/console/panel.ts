/** Whether the consoles are in the palette's place. This and their button are all of them that the first paint needs. */
import { create } from 'zustand';
import { foldPanel } from '../shell/panels.js';
import { closeDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';

export const useConsolePanel = create(() => ({ isShown: false, showsBoth: false }));

export function showConsole(isShown: boolean, showsBoth = useConsolePanel.getState().showsBoth): void {
  closeDerivation();
  if (isShown) foldPanel('console', false);
  useConsolePanel.setState({ isShown, showsBoth });
}

useDocument.subscribe(({ identity }, before) => {
  if (identity !== before.identity) useConsolePanel.setState({ isShown: false });
});

/** Whether the script tab is in the palette's place. This and its button are all of the tab that the first paint needs. */
import { languageOf, type ScriptLanguage } from '@deltaboard/engine';
import { create } from 'zustand';
import { showConsole } from '../console/panel.js';
import { foldPanel } from '../shell/panels.js';
import { useDocument } from '../store/document.js';

interface ScriptTab {
  readonly isShown: boolean;
  /** That of the document's script, or else the one that a new script would have. */
  readonly language: ScriptLanguage;
}

export const useScriptTab = create<ScriptTab>(() => ({ isShown: false, language: 'sql' }));

export function showScriptTab(isShown: boolean): void {
  showConsole(false);
  foldPanel(isShown ? 'sql' : 'palette', false);
  useScriptTab.setState({ isShown });
}

// A document opens in the way that it was written.
useDocument.subscribe(({ circuit, identity }, before) => {
  const language = languageOf(circuit);
  if (language && language !== useScriptTab.getState().language) useScriptTab.setState({ language });
  if (identity === before.identity) return;
  if (language) showScriptTab(true);
  else if (circuit.nodes.length > 0) useScriptTab.setState({ isShown: false });
});

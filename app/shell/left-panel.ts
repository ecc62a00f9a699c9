import { useConsolePanel } from '../console/panel.js';
import { useScriptTab } from '../script/tab.js';
import { useDerivation } from '../store/derivation.js';

/** Which of the panels that share the left side has it. */
export function useLeftPanel(): 'derivation' | 'console' | 'sql' | 'palette' {
  const isDeriving = useDerivation(({ open }) => open);
  const showsConsole = useConsolePanel(({ isShown }) => isShown);
  const showsScript = useScriptTab(({ isShown }) => isShown);
  if (isDeriving) return 'derivation';
  return showsConsole ? 'console' : showsScript ? 'sql' : 'palette';
}

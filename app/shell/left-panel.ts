import { useScriptTab } from '../script/tab.js';
import { useDerivation } from '../store/derivation.js';

/** Which of the three panels that share the left side has it. */
export function useLeftPanel(): 'derivation' | 'sql' | 'palette' {
  const isDeriving = useDerivation(({ open }) => open);
  const showsScript = useScriptTab(({ isShown }) => isShown);
  return isDeriving ? 'derivation' : showsScript ? 'sql' : 'palette';
}

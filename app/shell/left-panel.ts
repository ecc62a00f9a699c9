import { useSqlTab } from '../sql/tab.js';
import { useDerivation } from '../store/derivation.js';

/** Which of the three panels that share the left side has it. */
export function useLeftPanel(): 'derivation' | 'sql' | 'palette' {
  const isDeriving = useDerivation(({ open }) => open);
  const showsSql = useSqlTab();
  return isDeriving ? 'derivation' : showsSql ? 'sql' : 'palette';
}

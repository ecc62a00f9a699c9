import { Code } from 'lucide-react';
import type { ReactElement } from 'react';
import { addCommands } from '../commands/command.js';
import { useLeftPanel } from '../shell/left-panel.js';
import { usePanels } from '../shell/panels.js';
import { Button } from '../ui/Button.js';
import { showScriptTab, useScriptTab } from './tab.js';

addCommands({ script: { name: 'Write SQL or Datalog', icon: Code, run: () => showScriptTab(true) } });

export function ScriptToggle(): ReactElement {
  const isFolded = usePanels(({ folded }) => folded.sql ?? false);
  const isShown = useLeftPanel() === 'sql' && !isFolded;
  const isSql = useScriptTab(({ language }) => language === 'sql');
  return (
    <Button
      variant="quiet"
      className="sql-toggle"
      icon={Code}
      aria-pressed={isShown}
      title={isShown ? 'Back to the palette' : 'Write the circuit in SQL or Datalog'}
      onClick={() => showScriptTab(!isShown)}
    >
      {isSql ? 'SQL' : 'Datalog'}
    </Button>
  );
}

import { SquareTerminal } from 'lucide-react';
import type { ReactElement } from 'react';
import { addCommands } from '../commands/command.js';
import { useLeftPanel } from '../shell/left-panel.js';
import { usePanels } from '../shell/panels.js';
import { Button } from '../ui/Button.js';
import { showConsole } from './panel.js';

addCommands({
  console: { name: 'Open the SQL console', icon: SquareTerminal, run: () => showConsole(true) },
});

export function ConsoleToggle(): ReactElement {
  const isFolded = usePanels(({ folded }) => folded.console ?? false);
  const isShown = useLeftPanel() === 'console' && !isFolded;
  return (
    <Button
      variant="quiet"
      icon={SquareTerminal}
      aria-pressed={isShown}
      title={isShown ? 'Close the console' : 'Type SQL against the running circuit'}
      onClick={() => showConsole(!isShown)}
    >
      Console
    </Button>
  );
}

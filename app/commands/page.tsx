/** Commands for the page as a whole, which the first paint can do without. */
import { Search } from 'lucide-react';
import { usePresenting } from '../presentation/presenting.js';
import { foldPanel, usePanels, type PanelName } from '../shell/panels.js';
import { reset } from '../store/cursor.js';
import { closeDerivation, useDerivation } from '../store/derivation.js';
import { incrementalize } from '../topbar/TopBar.js';
import type { Command } from './command.js';
import { CommandSearch } from './CommandSearch.js';
import { prompt } from './prompt.js';

function toggling(panel: PanelName, name: string): Command {
  return {
    name: `Show or hide the ${name}`,
    run: () => foldPanel(panel, !usePanels.getState().folded[panel]),
  };
}

export const PAGE_COMMANDS = {
  search: {
    name: 'Search commands',
    icon: Search,
    keys: ['Mod+K'],
    reach: 'anywhere',
    run: () => prompt((onClose) => <CommandSearch onClose={onClose} />),
  },
  reset: { name: 'Reset', run: reset },
  incrementalize: {
    name: 'Incrementalize',
    run() {
      incrementalize();
      if (usePresenting.getState()) foldPanel('derivation', true);
    },
  },
  closeDerivation: {
    name: 'Close the derivation',
    enabled: () => useDerivation.getState().open,
    run: closeDerivation,
  },
  palette: toggling('palette', 'palette'),
  timeline: toggling('bottom', 'timeline'),
  inspector: toggling('inspector', 'inspector'),
} satisfies Record<string, Command>;

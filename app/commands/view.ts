import { Keyboard, Maximize, Minus, Plus, SunMoon } from 'lucide-react';
import { fitToView, zoomBy } from '../canvas/viewport.js';
import { focusPaletteSearch } from '../palette/search.js';
import { showDialog } from '../shell/dialogs.js';
import { toggleTheme } from '../shell/theme.js';
import { useDerivation } from '../store/derivation.js';
import type { Command } from './command.js';

const ZOOM_STEP = 1.25;

export const VIEW_COMMANDS = {
  fit: { name: 'Fit to view', icon: Maximize, keys: ['F'], run: fitToView },
  zoomIn: { name: 'Zoom in', icon: Plus, keys: ['+', '='], run: () => zoomBy(ZOOM_STEP) },
  zoomOut: { name: 'Zoom out', icon: Minus, keys: ['-'], run: () => zoomBy(1 / ZOOM_STEP) },
  search: {
    name: 'Find an operator',
    keys: ['/'],
    enabled: () => !useDerivation.getState().open,
    run: focusPaletteSearch,
  },
  theme: { name: 'Light or dark', icon: SunMoon, run: toggleTheme },
  keys: { name: 'Keys and gestures', icon: Keyboard, keys: ['?'], run: () => showDialog('keys') },
} satisfies Record<string, Command>;

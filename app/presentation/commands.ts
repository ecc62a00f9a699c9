import { Presentation, X } from 'lucide-react';
import { fitToView } from '../canvas/viewport.js';
import type { Command } from '../commands/command.js';
import { PANEL_SIZES, usePanels } from '../shell/panels.js';
import { step, stepBack, useCursor } from '../store/cursor.js';
import { lastIndex, nextRule, previousRule, useDerivation } from '../store/derivation.js';
import { usePresenting } from './presenting.js';

let foldedBefore = usePanels.getState().folded;

function present(): void {
  foldedBefore = usePanels.getState().folded;
  usePanels.setState({ folded: Object.fromEntries(Object.keys(PANEL_SIZES).map((panel) => [panel, true])) });
  usePresenting.setState(true);
  fitToView();
  document.querySelector<HTMLElement>('.canvas')?.focus();
  // Where the browser refuses the whole screen, the window will do.
  document.documentElement.requestFullscreen?.().catch(() => {});
}

function stopPresenting(): void {
  if (!usePresenting.getState()) return;
  usePresenting.setState(false);
  usePanels.setState({ folded: foldedBefore });
  fitToView();
  if (document.fullscreenElement) void document.exitFullscreen();
}

/** A presenter's remote has two buttons. They go through a derivation's rules, and from the last on through time. */
function forward(): void {
  const derivation = useDerivation.getState();
  if (derivation.open && derivation.index < lastIndex(derivation)) nextRule();
  else step();
}

function back(): void {
  const { open, index } = useDerivation.getState();
  if (open && index > 0 && (useCursor.getState().tick < 0 || index < lastIndex(useDerivation.getState())))
    previousRule();
  else stepBack();
}

const whilePresenting = { reach: 'page', enabled: usePresenting.getState } as const;

export const PRESENTATION_COMMANDS = {
  present: {
    name: 'Present',
    icon: Presentation,
    keys: ['Shift+P'],
    reach: 'page',
    enabled: () => !usePresenting.getState(),
    run: present,
  },
  forward: { name: 'Forward in a presentation', keys: ['PageDown'], ...whilePresenting, run: forward },
  back: { name: 'Back in a presentation', keys: ['PageUp'], ...whilePresenting, run: back },
  stop: {
    name: 'Stop presenting',
    icon: X,
    keys: ['Escape', 'Shift+P'],
    ...whilePresenting,
    run: stopPresenting,
  },
} satisfies Record<string, Command>;

document.addEventListener('fullscreenchange', () => document.fullscreenElement ?? stopPresenting());

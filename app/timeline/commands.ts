/** The keys that move through time and through a derivation. */
import type { Command } from '../commands/command.js';
import { pause, play, step, stepBack, stepIteration, useCursor } from '../store/cursor.js';
import { nextRule, previousRule, useDerivation } from '../store/derivation.js';
import { useSelection } from '../store/selection.js';
import { shownCircuit } from '../store/shown.js';
import { scopesInFocus } from './iterations.js';

function stepInnermost(by: number): void {
  const scope = scopesInFocus(shownCircuit().nodes, useSelection.getState().nodes).at(-1);
  if (scope !== undefined) stepIteration(scope, by);
}

function playOrPause(): void {
  if (useCursor.getState().playing) pause();
  else play();
}

function whileDeriving(action: () => void): () => void {
  return () => useDerivation.getState().open && action();
}

export const TIME_COMMANDS = {
  step: { name: 'Step', keys: ['.'], reach: 'page', run: step },
  stepBack: { name: 'Step back', keys: [','], reach: 'page', run: stepBack },
  play: { name: 'Run or pause', keys: ['P'], reach: 'page', run: playOrPause },
  nextIteration: { name: 'Next iteration', keys: ['>'], reach: 'page', run: () => stepInnermost(1) },
  previousIteration: { name: 'Previous iteration', keys: ['<'], reach: 'page', run: () => stepInnermost(-1) },
  nextRule: { name: 'Next rule', keys: [']'], reach: 'page', run: whileDeriving(nextRule) },
  previousRule: { name: 'Previous rule', keys: ['['], reach: 'page', run: whileDeriving(previousRule) },
} satisfies Record<string, Command>;

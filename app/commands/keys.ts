/** Runs commands from the keyboard, and leaves alone the keys that belong to a text box, a dialog or a panel. */
import { TIME_COMMANDS } from '../timeline/commands.js';
import { addCommands, allCommands, isEnabled, type Command } from './command.js';
import { EDIT_COMMANDS } from './edit.js';
import { FILE_COMMANDS } from './file.js';
import { VIEW_COMMANDS } from './view.js';

addCommands(FILE_COMMANDS, EDIT_COMMANDS, VIEW_COMMANDS, TIME_COMMANDS);

const TEXT_BOXES =
  'input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [contenteditable], .monaco-editor';

function reaches({ reach = 'canvas' }: Command): boolean {
  const focused = document.activeElement ?? document.body;
  if (focused.closest('dialog')) return false;
  if (reach === 'anywhere') return true;
  if (focused.closest(TEXT_BOXES)) return false;
  return (
    reach === 'page' ||
    focused === document.body ||
    focused.closest('.canvas, .palette, .top-bar, .presenter-bar') !== null
  );
}

function chordOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // A sign such as ? already says that Shift is down.
  const isSign = key.length === 1 && key.toLowerCase() === key.toUpperCase();
  const modifiers = `${ctrlKey || metaKey ? 'Mod+' : ''}${altKey ? 'Alt+' : ''}${shiftKey && !isSign ? 'Shift+' : ''}`;
  if (key === ' ') return `${modifiers}Space`;
  return modifiers + (key.length === 1 ? key.toUpperCase() : key);
}

export function runKeys(event: KeyboardEvent): void {
  // Autofill sends key events without a key.
  if (event.defaultPrevented || !event.key) return;
  const chord = chordOf(event);
  const bound = allCommands().filter(
    (command) => command.keys?.includes(chord) && !command.clipboardEvent && reaches(command),
  );
  const command = bound.find(isEnabled);
  // Ctrl+D must not make a bookmark because nothing is selected, but Escape and Space keep their usual work.
  if (command || (bound.length > 0 && chord.startsWith('Mod+'))) event.preventDefault();
  command?.run();
}

function onClipboard(event: ClipboardEvent): void {
  const command = allCommands().find(({ clipboardEvent }) => clipboardEvent === event.type)!;
  const copiesText = event.type !== 'paste' && getSelection()?.isCollapsed === false;
  if (event.defaultPrevented || copiesText || !reaches(command) || !isEnabled(command)) return;
  event.preventDefault();
  command.run(event.clipboardData ?? undefined);
}

export function listenForKeys(): void {
  addEventListener('keydown', runKeys);
  for (const type of ['copy', 'cut', 'paste'] as const) document.addEventListener(type, onClipboard);
}

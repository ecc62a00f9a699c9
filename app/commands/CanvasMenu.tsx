import type { ReactElement } from 'react';
import type { Point } from '../../drawing/geometry.js';
import { CHOOSING_COMMANDS } from '../access/commands.js';
import { NOTE_COMMANDS } from '../notes/notes.js';
import { SUBCIRCUIT_COMMANDS } from '../subcircuits/commands.js';
import { Menu } from '../ui/Menu.js';
import { describeKeys, isEnabled, type Command } from './command.js';
import { EDIT_COMMANDS } from './edit.js';
import { VIEW_COMMANDS } from './view.js';

const { cut, copy, paste, duplicate, remove, wire, enclose, dissolve, selectAll, layOut } = EDIT_COMMANDS;
const OFFERED: readonly Command[] = [
  ...[cut, copy, paste, duplicate, remove, wire],
  ...Object.values(CHOOSING_COMMANDS),
  ...Object.values(SUBCIRCUIT_COMMANDS),
  ...[enclose, dissolve, NOTE_COMMANDS.add, selectAll, layOut, VIEW_COMMANDS.fit],
];

/** The context menu: whatever can be done to the selection now. */
export function CanvasMenu({
  at,
  onClose,
}: {
  readonly at: Point;
  readonly onClose: () => void;
}): ReactElement {
  const items = OFFERED.filter(isEnabled).map((command) => ({
    label: command.name,
    icon: command.icon,
    hint: describeKeys(command),
    run: () => command.run(),
  }));
  return <Menu label="Canvas actions" at={at} items={items} onClose={onClose} />;
}

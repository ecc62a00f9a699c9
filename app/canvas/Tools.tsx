import type { ReactElement } from 'react';
import { CommandButton } from '../commands/CommandButton.js';
import { PAGE_COMMANDS } from '../commands/page.js';
import { NOTE_COMMANDS } from '../notes/notes.js';
import { PRESENTATION_COMMANDS } from '../presentation/commands.js';
import { usePresenting } from '../presentation/presenting.js';

/** The buttons beside the view's controls. */
export default function Tools(): ReactElement {
  const commands = [
    PAGE_COMMANDS.search,
    NOTE_COMMANDS.add,
    ...(usePresenting() ? [] : [PRESENTATION_COMMANDS.present]),
  ];
  return (
    <div className="canvas-tools">
      {commands.map((command) => (
        <CommandButton key={command.name} command={command} iconOnly />
      ))}
    </div>
  );
}

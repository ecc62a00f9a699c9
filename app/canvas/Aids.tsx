/** What the editor has beyond drawing with a mouse. It is loaded once the page has been painted. */
import { useEffect, type ReactElement } from 'react';
import { Announcer } from '../access/Announcer.js';
import { CHOOSING_COMMANDS, NAVIGATION_COMMANDS } from '../access/commands.js';
import { listenForLongPresses } from '../access/long-press.js';
import { CanvasMenu } from '../commands/CanvasMenu.js';
import { addCommands } from '../commands/command.js';
import { PAGE_COMMANDS } from '../commands/page.js';
import { Prompt } from '../commands/prompt.js';
import { NOTE_COMMANDS } from '../notes/notes.js';
import { PRESENTATION_COMMANDS } from '../presentation/commands.js';
import { PresenterBar } from '../presentation/PresenterBar.js';
import { usePresenting } from '../presentation/presenting.js';
import { SUBCIRCUIT_COMMANDS } from '../subcircuits/commands.js';
import { useMenu } from './menu.js';

addCommands(
  PAGE_COMMANDS,
  SUBCIRCUIT_COMMANDS,
  NOTE_COMMANDS,
  CHOOSING_COMMANDS,
  NAVIGATION_COMMANDS,
  PRESENTATION_COMMANDS,
);

export default function Aids(): ReactElement {
  const { at } = useMenu();
  const isPresenting = usePresenting();
  useEffect(() => listenForLongPresses(), []);
  return (
    <>
      {isPresenting && <PresenterBar />}
      {at && <CanvasMenu at={at} onClose={() => useMenu.setState({ at: undefined })} />}
      <Prompt />
      <Announcer />
    </>
  );
}

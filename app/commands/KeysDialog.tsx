import type { ReactElement } from 'react';
import { Dialog } from '../ui/Dialog.js';
import { allCommands, describeKeys } from './command.js';
import './keys.css';

const GESTURES = [
  ['Add a node', 'Click or drag it from the palette'],
  ['Draw a wire', 'Drag from an output dot to a node or port'],
  ['Move a wire’s head', 'Drag its arrow; drop it on nothing to delete it'],
  ['Move a wire’s tail', 'Select the wire, then drag its start'],
  ['Go through the nodes', 'Tab, then Enter to select'],
  ['Select several', 'Shift-click, Shift+Enter, or Shift-drag a box'],
  ['Enter or leave a frame', 'Drag the node into it, or clear of it'],
  ['Move a frame', 'Drag its title'],
  ['Open or collapse a subcircuit', 'Double-click it'],
  ['Edit a note', 'Double-click it, or Enter'],
  ['Nudge a node or a note', 'Arrow keys, further with Shift'],
  ['Pan', 'Drag the background, or scroll'],
  ['Zoom', 'Pinch, or scroll with Ctrl'],
  ['More actions', 'Right-click, long press, or Shift+F10'],
] as const;

export default function KeysDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  return (
    <Dialog title="Keys and gestures" wide onClose={onClose}>
      <div className="key-lists" tabIndex={0}>
        <dl>
          {GESTURES.map(([name, how]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{how}</dd>
            </div>
          ))}
        </dl>
        <dl>
          {allCommands()
            .filter(({ keys }) => keys)
            .map((command) => (
              <div key={command.name}>
                <dt>{command.name}</dt>
                <dd>
                  <kbd>{describeKeys(command)}</kbd>
                </dd>
              </div>
            ))}
        </dl>
      </div>
    </Dialog>
  );
}

import type { ReactElement } from 'react';
import { Dialog } from '../ui/Dialog.js';
import { describeKeys } from './command.js';
import { COMMANDS } from './keys.js';
import './keys.css';

const GESTURES = [
  ['Add a node', 'Click or drag it from the palette'],
  ['Draw a wire', 'Drag from an output dot to a node or port'],
  ['Move a wire’s head', 'Drag its arrow; drop it on nothing to delete it'],
  ['Move a wire’s tail', 'Select the wire, then drag its start'],
  ['Select several', 'Shift-click, or Shift-drag a box'],
  ['Enter or leave a scope', 'Drag the node into the frame, or clear of it'],
  ['Move a scope', 'Drag its title'],
  ['Nudge a node', 'Arrow keys, further with Shift'],
  ['Pan and zoom', 'Drag the background; scroll or pinch'],
  ['More actions', 'Right-click'],
] as const;

export function KeysDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  return (
    <Dialog title="Keys and gestures" wide onClose={onClose}>
      <div className="key-lists">
        <dl>
          {GESTURES.map(([name, how]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{how}</dd>
            </div>
          ))}
        </dl>
        <dl>
          {COMMANDS.filter(({ keys }) => keys).map((command) => (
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

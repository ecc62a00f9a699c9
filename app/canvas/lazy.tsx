/** The parts of the canvas that the first paint does not need. */
import { lazy, Suspense, type ComponentType, type ReactElement } from 'react';
import { nextPaint } from '../shell/paint.js';
import { notify } from '../ui/Toast.js';

/** The canvas works without them, so one that does not arrive leaves a gap and a message. */
function missing(): { default: () => null } {
  notify(
    'Part of the editor did not load. Check the connection and reload the page; your work is saved.',
    'error',
  );
  return { default: () => null };
}

function afterPaint<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  const Loaded = lazy<ComponentType<Props>>(() => nextPaint().then(load).catch(missing));
  return function AfterPaint(props: Props): ReactElement {
    return (
      <Suspense>
        <Loaded {...props} />
      </Suspense>
    );
  };
}

export const GroupControls = afterPaint(() => import('../subcircuits/GroupControls.js'));
export const SelectionPane = afterPaint(() => import('../subcircuits/SelectionPane.js'));
export const PaletteCopies = afterPaint(() => import('../subcircuits/PaletteCopies.js'));
export const Notes = afterPaint(() => import('../notes/Notes.js'));
export const Tools = afterPaint(() => import('./Tools.js'));
export const Aids = afterPaint(() => import('./Aids.js'));

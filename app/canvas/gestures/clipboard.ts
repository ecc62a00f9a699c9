/** Copy and paste go through the system clipboard as circuit text, so they work between tabs and with any editor. */
import { parseCircuit, printAsTyped, type Circuit } from '@deltaboard/engine';
import { useSelection } from '../../store/selection.js';
import { offerPasted } from '../../import/offer.js';
import { notify } from '../../ui/Toast.js';
import { fragmentOf } from '../edits/fragments.js';
import { centre, type Point } from '../../../drawing/geometry.js';
import { withBoxes } from '../../../drawing/layout/frames.js';
import { drawnCircuit } from '../positions.js';
import { useScene } from '../scene.js';
import { toCanvas, visibleArea } from '../viewport.js';
import { addFragment, placeAt, placeBelow } from './adding.js';

/** Stands in for the clipboard where the browser does not let a menu read it. */
let lastCopied = '';
let pointer: Point | undefined;

/** Pasting happens at the pointer while it is over the canvas. */
export function trackPointer(windowPoint: Point | undefined): void {
  pointer = windowPoint;
}

function selectedFragment(tied: boolean): Circuit {
  return fragmentOf(
    withBoxes(drawnCircuit(), useScene.getState().drawing.boxes),
    useSelection.getState().nodes,
    tied,
  );
}

export function copySelection(clipboard?: DataTransfer): void {
  lastCopied = printAsTyped(selectedFragment(false));
  if (clipboard) clipboard.setData('text/plain', lastCopied);
  else
    navigator.clipboard
      ?.writeText(lastCopied)
      .catch(() => notify('Copied for this tab only: the browser refused the clipboard.'));
}

function pasteText(text: string, at: Point): void {
  let fragment: Circuit;
  try {
    fragment = parseCircuit(text);
  } catch {
    if (offerPasted(text)) return;
    return notify('The clipboard holds no nodes. Copy some from a circuit first.');
  }
  addFragment(fragment, placeAt(at));
}

export function pointerOrMiddle(): Point {
  return pointer ? toCanvas(pointer) : centre(visibleArea());
}

export async function paste(clipboard?: DataTransfer): Promise<void> {
  const at = pointerOrMiddle();
  if (clipboard) return pasteText(clipboard.getData('text/plain'), at);
  pasteText((await navigator.clipboard?.readText().catch(() => undefined)) ?? lastCopied, at);
}

/** The copies read from the same nodes as the originals. */
export function duplicateSelection(): void {
  addFragment(selectedFragment(true), placeBelow(useSelection.getState().nodes));
}

import type { Circuit } from '@deltaboard/engine';
import type { Boxes } from '../geometry.js';
import { nestingOf } from '../scopes.js';
import { viewOf } from '../view.js';
import { roomsOf, storedBoxes } from './frames.js';
import { makeRoom } from './make-room.js';
import { separate } from './separate.js';

/** Where a circuit's nodes are drawn: where it says, but never overlapping, and somewhere fitting if it does not say. */
export function settle(circuit: Circuit, yielding?: ReadonlySet<string>): Boxes {
  const nesting = nestingOf(viewOf(circuit));
  const stored = storedBoxes(circuit);
  const boxes = stored.size < nesting.byId.size ? makeRoom(nesting.nodes, stored, 'never') : stored;
  return separate(nesting, boxes, roomsOf(circuit), yielding);
}

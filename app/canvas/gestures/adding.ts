/** Putting new nodes on the canvas, from the palette or the clipboard. Nothing ever lands on another node. */
import { circuitOf, freshId, newNode, operators, type Circuit } from '@deltaboard/engine';
import { useDocument } from '../../store/document.js';
import { revealNodes, select, useSelection } from '../../store/selection.js';
import { insertFragment } from '../edits/fragments.js';
import { homeIn } from '../edits/membership.js';
import {
  bottom,
  boundsOf,
  centre,
  centredOn,
  right,
  shifted,
  type Box,
  type Point,
  type Size,
} from '../../../drawing/geometry.js';
import { EMPTY_FRAME, withBoxes } from '../../../drawing/layout/frames.js';
import { freeSpot } from '../../../drawing/layout/free-spot.js';
import { settle } from '../../../drawing/layout/settle.js';
import { editDrawing, useScene } from '../scene.js';
import { nestingOf, roleOf } from '../../../drawing/scopes.js';
import { viewOf } from '../../../drawing/view.js';
import { boxesFor } from '../selected.js';
import { releaseFit, visibleArea } from '../viewport.js';
import { frameAt } from './hits.js';

/** The type under which the palette drags an operator's name. */
export const OPERATOR_DRAG_TYPE = 'application/x-deltaboard-operator';
/** The same for the id of a subcircuit that is to be copied. */
export const SUBCIRCUIT_DRAG_TYPE = 'application/x-deltaboard-subcircuit';

/** Leaves room for a wire's label, and for a problem to be shown beneath a node. */
const SPACING = { x: 104, y: 72 };

export interface Place {
  readonly frame?: string;
  boxFor(size: Size): Box;
}

export function placeAt(point: Point): Place {
  return { frame: frameAt(useScene.getState().drawing, point), boxFor: (size) => centredOn(point, size) };
}

/** What is drawn for these nodes. One that is hidden counts as the subcircuit that hides it. */
function drawnFor(nodes: readonly string[]): string[] {
  const { nesting } = useScene.getState().drawing;
  return boxesFor(nesting, nesting.nodesFor(nodes.map((id) => nesting.standIn(id))));
}

export function placeBelow(nodes: readonly string[]): Place {
  const { boxes, nesting } = useScene.getState().drawing;
  const ids = drawnFor(nodes);
  const bounds = boundsOf(ids.map((id) => boxes.get(id)!))!;
  return {
    frame: nesting.parentOf(nesting.outermost(ids)[0]!),
    boxFor: (size) => ({ ...size, x: bounds.x, y: bottom(bounds) + SPACING.y }),
  };
}

/** Sources stack up on the left. Anything else follows the selected node, or goes into the selected frame. */
export function placeByItself(isSource: boolean): Place {
  const { boxes, nesting } = useScene.getState().drawing;
  const last = drawnFor(useSelection.getState().nodes).at(-1);
  const anchor = last === undefined ? undefined : nesting.byId.get(last);
  const area = visibleArea();
  if (anchor && nesting.isFrame(anchor.id))
    return { ...placeAt(centre(boxes.get(anchor.id)!)), frame: anchor.id };
  if (isSource) {
    const source = nesting.nodes.findLast(
      (node) => roleOf(node) === 'entry' && nesting.parentOf(node.id) === undefined,
    );
    return source
      ? placeBelow([source.id])
      : { boxFor: (size) => ({ ...size, x: area.x + 48, y: area.y + 32 }) };
  }
  if (!anchor) return { boxFor: (size) => centredOn(centre(area), size) };
  const from =
    roleOf(anchor) === 'leave' ? (nesting.clocksOf(anchor.id).slice(1).at(-1) ?? anchor.id) : anchor.id;
  const start = { x: right(boxes.get(from)!) + SPACING.x, y: centre(boxes.get(anchor.id)!).y };
  return { frame: nesting.parentOf(from), boxFor: (size) => ({ ...centredOn(start, size), x: start.x }) };
}

/** Adds a circuit to the document at the nearest free spot, and selects it. */
export function addFragment(fragment: Circuit, { frame, boxFor }: Place): void {
  const own = settle(fragment);
  const bounds = boundsOf(own.values());
  if (!bounds) return;
  const { boxes, nesting } = useScene.getState().drawing;
  const wanted = boxFor({ width: bounds.width, height: bounds.height });
  const spot = freeSpot(
    wanted,
    nesting.membersOf(frame).map((id) => boxes.get(id)!),
  );
  const by = { x: spot.x - bounds.x, y: spot.y - bounds.y };
  const placed = withBoxes(fragment, new Map([...own].map(([id, box]) => [id, shifted(box, by)])));
  let added: string[] = [];
  releaseFit();
  editDrawing((circuit) => {
    const inserted = insertFragment(circuit, placed, homeIn(circuit, frame));
    const view = nestingOf(viewOf(inserted.circuit));
    added = view.nodesFor(view.outermost(boxesFor(view, inserted.ids)));
    return inserted.circuit;
  });
  select(added);
  revealNodes(added);
}

export function addOperator(op: string, at?: Point): void {
  const operator = operators.get(op);
  if (!operator) return;
  const isFrame = operator.role === 'frame';
  const id = freshId(isFrame ? 'loop' : op, (name) =>
    nestingOf(useDocument.getState().circuit.nodes).byId.has(name),
  );
  const position = isFrame ? [0, 0, EMPTY_FRAME.width, EMPTY_FRAME.height] : [0, 0];
  const fragment = { ...circuitOf([newNode(op, id)]), layout: { [id]: position } };
  addFragment(fragment, at ? placeAt(at) : placeByItself(operator.ports.length === 0 && !isFrame));
}

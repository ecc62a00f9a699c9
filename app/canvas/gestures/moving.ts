/** Dragging nodes and frames. The document changes once, at the drop. */
import { drawDragged, type Drawing } from '../drawing.js';
import { moveToScopes } from '../edits/scoping.js';
import { shifted, type Box, type Point } from '../geometry.js';
import { roomsOf, withBoxes } from '../layout/frames.js';
import { editDrawing, useScene } from '../scene.js';
import { releaseFit } from '../viewport.js';
import { scopeFor } from './hits.js';

interface Move {
  /** The contents of frames too. */
  readonly boxes: ReadonlyMap<string, Box>;
  readonly scopes: ReadonlyMap<string, string | undefined>;
}

function moveOf(drawing: Drawing, positions: ReadonlyMap<string, Point>): Move {
  const boxes = new Map<string, Box>();
  const leaders = drawing.nesting.outermost(positions.keys());
  for (const leader of leaders) {
    const [from, to] = [drawing.boxes.get(leader)!, positions.get(leader)!];
    const by = { x: Math.round(to.x - from.x), y: Math.round(to.y - from.y) };
    for (const id of drawing.nesting.withContents([leader]))
      boxes.set(id, shifted(drawing.boxes.get(id)!, by));
  }
  return { boxes, scopes: new Map(leaders.map((id) => [id, scopeFor(drawing, id, boxes.get(id)!, boxes)])) };
}

export function dragTo(positions: ReadonlyMap<string, Point>): void {
  const { drawing } = useScene.getState();
  const { boxes, scopes } = moveOf(drawing, positions);
  releaseFit();
  useScene.setState({
    dragged: drawDragged(drawing, boxes),
    dropFrame: [...scopes.values()][0],
    glides: false,
  });
}

export function dropAt(positions: ReadonlyMap<string, Point>): void {
  const { drawing, dragged } = useScene.getState();
  const { boxes, scopes } = moveOf(drawing, positions);
  // Without a drag before it, this is an arrow key: a series of them is one undo step.
  const mergeKey = dragged ? undefined : `nudge ${[...scopes.keys()].join()}`;
  editDrawing(
    (circuit) => moveToScopes(withBoxes(circuit, new Map([...drawing.boxes, ...boxes])), scopes),
    scopes.keys(),
    mergeKey,
  );
}

export function stretchFrame(id: string, box: Box): void {
  releaseFit();
  useScene.setState(({ drawing }) => ({
    dragged: drawDragged(drawing, new Map([[id, box]])),
    glides: false,
  }));
}

export function resizeFrame(id: string, box: Box): void {
  const boxes = new Map(useScene.getState().drawing.boxes).set(id, box);
  editDrawing((circuit) => withBoxes(circuit, boxes, roomsOf(circuit).set(id, box)));
}

/** Dragging nodes and frames. The document changes once, at the drop. */
import { drawDragged, type Drawing } from '../../../drawing/drawing.js';
import { moveToFrames } from '../edits/scoping.js';
import { GRID, shifted, type Box, type Point } from '../../../drawing/geometry.js';
import { roomsOf, withBoxes } from '../../../drawing/layout/frames.js';
import { editDrawing, useScene } from '../scene.js';
import { boxesFor, selectedNodes } from '../selected.js';
import { releaseFit } from '../viewport.js';
import { frameFor } from './hits.js';

interface Move {
  /** The contents of frames too. */
  readonly boxes: ReadonlyMap<string, Box>;
  readonly frames: ReadonlyMap<string, string | undefined>;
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
  return { boxes, frames: new Map(leaders.map((id) => [id, frameFor(drawing, id, boxes.get(id)!, boxes)])) };
}

export function dragTo(positions: ReadonlyMap<string, Point>): void {
  const { drawing } = useScene.getState();
  const { boxes, frames } = moveOf(drawing, positions);
  releaseFit();
  useScene.setState({
    dragged: drawDragged(drawing, boxes),
    dropFrame: [...frames.values()][0],
    glides: false,
  });
}

export function dropAt(positions: ReadonlyMap<string, Point>, mergeKey?: string): void {
  const { drawing } = useScene.getState();
  const { boxes, frames } = moveOf(drawing, positions);
  editDrawing(
    (circuit) => moveToFrames(withBoxes(circuit, new Map([...drawing.boxes, ...boxes])), frames),
    frames.keys(),
    mergeKey,
  );
}

export const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** How far an arrow key moves something. */
export function nudgeOf(key: string, isFar: boolean): Point | undefined {
  const arrow = ARROWS[key];
  const length = isFar ? 4 * GRID : GRID;
  return arrow && { x: arrow.x * length, y: arrow.y * length };
}

/** Moves the selected nodes for an arrow key, and says whether it did. A series of nudges is one undo step. */
export function nudge(key: string, isFar: boolean): boolean {
  const { nesting, boxes } = useScene.getState().drawing;
  const nodes = boxesFor(nesting, selectedNodes());
  const by = nudgeOf(key, isFar);
  if (!by || nodes.length === 0) return false;
  dropAt(new Map(nodes.map((id) => [id, shifted(boxes.get(id)!, by)])), `nudge ${nodes.join()}`);
  return true;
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

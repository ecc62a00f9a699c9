/** React Flow's reports of clicks and drags, turned into changes to the selection and the scene. */
import type { OnEdgesChange, OnNodesChange } from '@xyflow/react';
import { select, selectWires, useSelection } from '../../store/selection.js';
import { wireId } from '../../../drawing/links.js';
import { useScene } from '../scene.js';
import { boxesFor, selectedNodes } from '../selected.js';
import { dragTo, dropAt } from './moving.js';

let isBoxSelecting = false;

/** A box selects nodes only, though React Flow adds their wires. */
export function setBoxSelecting(value: boolean): void {
  isBoxSelecting = value;
}

function toggled(ids: readonly string[], changes: readonly { id: string; selected: boolean }[]): string[] {
  const result = new Set(ids);
  for (const { id, selected } of changes) result[selected ? 'add' : 'delete'](id);
  return [...result];
}

export const onNodesChange: OnNodesChange = (changes) => {
  const { wires } = useSelection.getState();
  const { nesting } = useScene.getState().drawing;
  const selections = changes.getByType('select');
  const selected = nesting.nodesFor(toggled(boxesFor(nesting, selectedNodes()), selections));
  if (selections.length > 0 && (selected.length > 0 || wires.length === 0)) select(selected);

  // A frame's resizer reports positions too, without saying `dragging`; the frame handles those itself.
  const moves = changes
    .getByType('position')
    .filter(({ position, dragging }) => position && dragging !== undefined);
  if (moves.length === 0) return;
  const positions = new Map(moves.map(({ id, position }) => [id, position!]));
  if (moves[0]!.dragging) dragTo(positions);
  else dropAt(positions);
};

export const onEdgesChange: OnEdgesChange = (changes) => {
  const { wires } = useSelection.getState();
  const ids = toggled(
    wires.map(({ node, port }) => wireId(node, port)),
    changes.getByType('select'),
  );
  if (isBoxSelecting || (ids.length === 0 && wires.length === 0)) return;
  const links = useScene
    .getState()
    .drawing.links.filter(({ target, port }) => ids.includes(wireId(target, port)));
  selectWires(
    links.map(({ target, port }) => ({ node: target, port })),
    links.map(({ net }) => net),
  );
};

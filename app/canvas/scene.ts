/** What the canvas draws. It follows the document and the derivation, and holds a drag until it is dropped. */
import { own, type Circuit } from '@deltaboard/engine';
import { create } from 'zustand';
import { useDerivation } from '../store/derivation.js';
import { amendCircuit, editCircuit, useDocument } from '../store/document.js';
import { select, useSelection } from '../store/selection.js';
import { isReadOnly } from '../store/shown.js';
import { notify } from '../ui/Toast.js';
import { draw, drawCircuit, type Drawing } from '../../drawing/drawing.js';
import { keepCentres, withBoxes } from '../../drawing/layout/frames.js';
import { settle } from '../../drawing/layout/settle.js';
import { viewOf } from '../../drawing/view.js';
import { recorded } from './edits/membership.js';
import { documentBoxes, drawnCircuit, shownBoxes } from './positions.js';

interface Scene {
  readonly drawing: Drawing;
  /** The drawing as it is while nodes are being dragged. */
  readonly dragged?: Drawing;
  /** The frame that what is being dragged would join. */
  readonly dropFrame?: string;
  /** Nodes glide to these places, since the user did not put them there. */
  readonly glides: boolean;
  readonly layingOut: boolean;
}

const NOTHING = draw([], new Map());

export const useScene = create<Scene>(() => ({ drawing: NOTHING, glides: false, layingOut: false }));

/** Edits the document as it is drawn, and stores the positions that result. What is `yielding` gives way to the rest. */
export function editDrawing(
  change: (circuit: Circuit) => Circuit,
  yielding: Iterable<string> = [],
  mergeKey?: string,
): void {
  editCircuit((circuit) => {
    const changed = recorded(change(recorded(withBoxes(circuit, documentBoxes()))));
    return withBoxes(changed, settle(changed, new Set(yielding)));
  }, mergeKey);
}

async function arranged(circuit: Circuit): Promise<Circuit> {
  useScene.setState({ layingOut: true });
  try {
    const [{ elkInWorker }, { layOut }] = await Promise.all([
      import('./elk.js'),
      import('../../drawing/layout/arrange.js'),
    ]);
    return await layOut(circuit, elkInWorker());
  } catch (error) {
    notify(`Automatic layout failed: ${error instanceof Error ? error.message : String(error)}.`, 'error');
    return withBoxes(circuit, settle(circuit));
  } finally {
    useScene.setState({ layingOut: false });
  }
}

/** Lays the document out afresh, as one undo step. */
export async function layOutDocument(): Promise<void> {
  const { circuit, identity } = useDocument.getState();
  const { layout, notes } = await arranged(circuit);
  if (useDocument.getState().identity !== identity) return;
  editCircuit((current) => ({
    ...current,
    layout,
    ...(notes && current.notes === circuit.notes && { notes }),
  }));
  useScene.setState({ glides: true });
}

let awaited: Circuit['nodes'] | undefined;

/** Gives the document the positions it lacks. Returns whether it has them all already. */
function completePositions(): boolean {
  const { circuit } = useDocument.getState();
  const placed = circuit.nodes.filter(({ id }) => own(circuit.layout, id)).length;
  if (placed === circuit.nodes.length) return true;
  if (placed > 0) {
    const joined = recorded(circuit);
    amendCircuit(withBoxes(joined, settle(joined)));
  } else if (awaited !== circuit.nodes) {
    awaited = circuit.nodes;
    useScene.setState({ drawing: NOTHING });
    void arranged(circuit).then(({ layout }) => {
      const current = useDocument.getState().circuit;
      if (awaited === circuit.nodes) awaited = undefined;
      if (current.nodes === circuit.nodes) amendCircuit({ ...current, layout });
    });
  }
  return false;
}

function pruneSelection({ nesting }: Drawing): void {
  const { nodes, wires } = useSelection.getState();
  const isThere = (id: string): boolean => nesting.byId.has(nesting.standIn(id)) && !nesting.groupOf(id);
  if (!wires.every(({ node, port }) => nodes.includes(nesting.byId.get(node)?.inputs?.[port] ?? '')))
    select([]);
  else if (!nodes.every(isThere)) select(nodes.filter(isThere));
}

let wasStep = false;
let drawnNotes: Circuit['notes'];

function redraw(): void {
  if (!completePositions()) return;
  const circuit = drawnCircuit();
  const boxes = shownBoxes();
  const previous = useScene.getState().drawing;
  if (previous.nesting.nodes === viewOf(circuit) && previous.boxes === boxes && drawnNotes === circuit.notes)
    return;
  drawnNotes = circuit.notes;
  const drawing = drawCircuit(circuit, boxes, previous);
  useScene.setState({ drawing, dragged: undefined, dropFrame: undefined, glides: wasStep || isReadOnly() });
  wasStep = isReadOnly();
  pruneSelection(drawing);
}

useDocument.subscribe(({ circuit, identity }, before) => {
  if (identity !== before.identity) select([]);
  const centred = identity === before.identity ? keepCentres(before.circuit, circuit) : circuit;
  if (centred === circuit) redraw();
  else amendCircuit(centred);
});
useDerivation.subscribe(redraw);

/** Where the nodes of the shown circuit are. Each step of a derivation is placed from the step before it. */
import type { Circuit, CircuitNode } from '@deltaboard/engine';
import { shownStep, useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import type { Boxes } from './geometry.js';
import { withBoxes } from './layout/frames.js';
import { makeRoom } from './layout/make-room.js';
import { settle } from './layout/settle.js';

let settled: (Pick<Circuit, 'nodes' | 'layout'> & { readonly boxes: Boxes }) | undefined;

export function documentBoxes(): Boxes {
  const { circuit } = useDocument.getState();
  if (settled?.nodes !== circuit.nodes || settled.layout !== circuit.layout) {
    settled = { nodes: circuit.nodes, layout: circuit.layout, boxes: settle(circuit) };
  }
  return settled.boxes;
}

/** For each step's nodes, their boxes and the boxes that those were made from. */
const placedSteps = new WeakMap<readonly CircuitNode[], { readonly from: Boxes; readonly boxes: Boxes }>();

export function shownBoxes(): Boxes {
  const derivation = useDerivation.getState();
  const { steps, index } = derivation;
  let boxes = documentBoxes();
  if (!shownStep(derivation)) return boxes;
  // Step 0 is placed too, because it lags behind the document while an edit is being derived.
  for (const [i, { circuit }] of steps.slice(0, index + 1).entries()) {
    if (placedSteps.get(circuit.nodes)?.from !== boxes) {
      const isDocument =
        i === 0 && circuit.nodes.length === boxes.size && circuit.nodes.every(({ id }) => boxes.has(id));
      const closing = i === steps.length - 1 ? 'always' : 'when worthwhile';
      const next = isDocument ? new Map(boxes) : makeRoom(circuit.nodes, boxes, closing);
      placedSteps.set(circuit.nodes, { from: boxes, boxes: next });
    }
    boxes = placedSteps.get(circuit.nodes)!.boxes;
  }
  return boxes;
}

/** The shown step, with the positions that it has on the canvas. */
export function withPositions(circuit: Circuit): Circuit {
  return withBoxes(circuit, shownBoxes(), new Set());
}

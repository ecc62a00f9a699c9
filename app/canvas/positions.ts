/** Where the nodes of the shown circuit are. Each step of a derivation is placed from the step before it. */
import type { Circuit, CircuitNode } from '@deltaboard/engine';
import { shownStep, useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import type { Boxes } from '../../drawing/geometry.js';
import { storedBoxes, withBoxes } from '../../drawing/layout/frames.js';
import { makeRoom } from '../../drawing/layout/make-room.js';
import { settle } from '../../drawing/layout/settle.js';
import { opened, viewOf } from '../../drawing/view.js';
import { recorded } from './edits/membership.js';

let settled: { view: readonly CircuitNode[]; layout: Circuit['layout']; boxes: Boxes } | undefined;

export function documentBoxes(): Boxes {
  const { circuit } = useDocument.getState();
  if (settled?.view !== viewOf(circuit) || settled.layout !== circuit.layout)
    settled = { view: viewOf(circuit), layout: circuit.layout, boxes: settle(circuit) };
  return settled.boxes;
}

const drawnSteps = new WeakMap<Circuit, Circuit>();

/** The laws work inside subcircuits, so a step shows them open. Notes are about the document, and are left out. */
function drawnStep(step: Circuit): Circuit {
  if (!drawnSteps.has(step)) drawnSteps.set(step, { ...recorded(opened(step)), notes: undefined });
  return drawnSteps.get(step)!;
}

export function drawnCircuit(): Circuit {
  const step = shownStep(useDerivation.getState());
  return step ? drawnStep(step.circuit) : useDocument.getState().circuit;
}

/** For each step's nodes, their boxes and the document's boxes from which those descend. */
const placedSteps = new WeakMap<readonly CircuitNode[], { readonly origin: Boxes; readonly boxes: Boxes }>();

/** A jump over more than this many nodes, summed over the steps, is placed in one go so as not to stall the page. */
const MOST_NODES_ON_THE_WAY = 1500;

export function shownBoxes(): Boxes {
  const derivation = useDerivation.getState();
  const origin = documentBoxes();
  if (!shownStep(derivation)) return origin;
  const steps = derivation.steps.slice(0, derivation.index + 1);
  const way = steps.map(({ circuit }) => viewOf(drawnStep(circuit)));
  const { circuit } = useDocument.getState();
  const start = opened(circuit) === circuit ? origin : storedBoxes(opened(circuit));
  const known = way.findLastIndex((nodes) => placedSteps.get(nodes)?.origin === origin);
  const ahead = way.slice(known + 1);
  let boxes = known < 0 ? start : placedSteps.get(way[known]!)!.boxes;
  for (const nodes of ahead.flat().length > MOST_NODES_ON_THE_WAY ? ahead.slice(-1) : ahead) {
    // Step 0 lags behind the document while an edit is being derived.
    const isDocument =
      start === origin &&
      nodes === way[0] &&
      nodes.length === origin.size &&
      nodes.every(({ id }) => origin.has(id));
    const isLast = nodes === way[derivation.steps.length - 1];
    boxes = isDocument ? origin : makeRoom(nodes, boxes, isLast ? 'always' : 'when worthwhile');
    placedSteps.set(nodes, { origin, boxes });
  }
  return boxes;
}

/** The shown step, with the positions that it has on the canvas. */
export function withPositions(circuit: Circuit): Circuit {
  return { ...withBoxes(drawnStep(circuit), shownBoxes(), new Set()), notes: circuit.notes };
}

/** The circuit on the canvas: the document, or a step of its derivation. */
import type { Circuit, CircuitNode } from '@deltaboard/engine';
import { shownStep, useDerivation } from './derivation.js';
import { useDocument } from './document.js';
import { useSelection } from './selection.js';

export function shownCircuit(): Circuit {
  return shownStep(useDerivation.getState())?.circuit ?? useDocument.getState().circuit;
}

export function useShownCircuit(): Circuit {
  const document = useDocument(({ circuit }) => circuit);
  return useDerivation((state) => shownStep(state)?.circuit) ?? document;
}

/** For those that need not redraw when a node is dragged or a tick is edited. */
export function useShownNodes(): readonly CircuitNode[] {
  const document = useDocument(({ circuit }) => circuit.nodes);
  return useDerivation((state) => shownStep(state)?.circuit.nodes) ?? document;
}

/** A step cannot be edited. The ticks, which it shares with the document, can. */
export function isReadOnly(): boolean {
  return shownStep(useDerivation.getState()) !== undefined;
}

export function useReadOnly(): boolean {
  return useDerivation((state) => shownStep(state) !== undefined);
}

/** The selected node, where there is exactly one. */
export function useSelectedNode(): CircuitNode | undefined {
  const id = useSelection(({ nodes }) => (nodes.length === 1 ? nodes[0] : undefined));
  return useShownNodes().find((node) => node.id === id);
}

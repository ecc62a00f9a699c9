/** The Δ-rewrite of the document. It follows every edit; the document itself is never changed by it. */
import {
  own,
  withoutScript,
  type Choice,
  type Circuit,
  type Diagnostic,
  type Step,
} from '@deltaboard/engine';
import { useMemo } from 'react';
import { create } from 'zustand';
import type { Derived, Focus, Hand } from '../worker/protocol.js';
import { useDocument } from './document.js';

export interface DerivationState {
  readonly open: boolean;
  /** None until the worker has answered, or where there are obstacles. Their circuits have the document's ticks. */
  readonly steps: readonly Step[];
  readonly obstacles: readonly Diagnostic[];
  readonly index: number;
  /** The canvas has flipped back to the document, which can be edited. */
  readonly editing: boolean;
  /** Which step runs beside the document. */
  readonly compared: 'shown' | 'last';
  /** Set while the laws are chosen by hand. */
  readonly hand: Hand | undefined;
  /** Set while the optimizations are on offer: those that are switched in. */
  readonly optimize: Focus['optimize'];
}

const CLOSED: DerivationState = {
  open: false,
  steps: [],
  obstacles: [],
  index: 0,
  editing: false,
  compared: 'last',
  hand: undefined,
  optimize: undefined,
};

export const useDerivation = create<DerivationState>(() => CLOSED);

export function openDerivation(): void {
  useDerivation.setState({ open: true, index: 0, editing: false });
}

export function closeDerivation(): void {
  useDerivation.setState(CLOSED);
}

/** The last step that can be asked for. Until the worker answers, any can, so that no press is lost. */
export function lastIndex({ steps, obstacles }: DerivationState): number {
  return steps.length > 0 || obstacles.length > 0 ? steps.length - 1 : Infinity;
}

export function showStep(index: number): void {
  if (lastIndex(useDerivation.getState()) < 0) return;
  useDerivation.setState((state) => ({
    index: Math.max(0, Math.min(lastIndex(state), index)),
    editing: false,
  }));
}

export function nextRule(): void {
  showStep(useDerivation.getState().index + 1);
}

export function previousRule(): void {
  showStep(useDerivation.getState().index - 1);
}

/** From the shown step on the laws are chosen by hand, or the guided steps come back. */
export function toggleByHand(): void {
  useDerivation.setState(({ hand, steps, index }) =>
    hand
      ? { hand: undefined, steps: [], index: Math.min(index, hand.from) }
      : { hand: { from: index, choices: [] }, steps: steps.slice(0, index + 1), editing: false },
  );
}

/** Applies a law to the shown step. The steps after it go. */
export function chooseLaw(choice: Choice): void {
  const { hand, steps, index } = useDerivation.getState();
  const from = Math.min(index, hand?.from ?? index);
  const choices = [...(hand?.choices.slice(0, index - from) ?? []), choice];
  if (JSON.stringify(hand) === JSON.stringify({ from, choices })) return showStep(index + 1);
  useDerivation.setState({ hand: { from, choices }, steps: steps.slice(0, index + 1) });
}

/** The step on the canvas, unless the document is. */
export function shownStep({ steps, index, editing }: DerivationState): Step | undefined {
  return editing ? undefined : steps[index];
}

export function focusOf(state: DerivationState): Focus | undefined {
  const { open, index, editing, compared, hand } = state;
  if (!open) return undefined;
  return {
    shown: editing ? undefined : index,
    compared: compared === 'last' ? Number.MAX_SAFE_INTEGER : index,
    awaitsSteps: lastIndex(state) === Infinity,
    hand,
    optimize: state.optimize,
  };
}

/** The steps with the document's title, ticks and positions. */
function dressed(steps: readonly Step[], document: Circuit): Step[] {
  return steps.map((step) => {
    const { nodes } = step.circuit;
    const placed = nodes.flatMap(({ id }) => {
      const position = own(document.layout, id);
      return position ? [[id, position] as const] : [];
    });
    return { ...step, circuit: { ...withoutScript(document), nodes, layout: Object.fromEntries(placed) } };
  });
}

export function receiveDerived({ steps, obstacles }: Derived): void {
  const { open, index, steps: before, editing, hand } = useDerivation.getState();
  if (!open) return;
  const last = steps.length - 1;
  const wasAtEnd = (index > 0 || hand !== undefined) && index === before.length - 1;
  // A step that is the same keeps its identity, and with it its places on the canvas.
  const isKept = ({ circuit }: Step, i: number): boolean =>
    hand !== undefined && JSON.stringify(circuit.nodes) === JSON.stringify(before[i]?.circuit.nodes);
  const kept = steps.map((step, i) => (isKept(step, i) ? { ...step, circuit: before[i]!.circuit } : step));
  useDerivation.setState({
    steps: dressed(kept, useDocument.getState().circuit),
    obstacles,
    index: last < 0 ? index : wasAtEnd ? last : Math.min(index, last),
    // Whoever is mending the circuit must not have it taken from under their hands once it derives.
    editing: editing || last < 0,
  });
}

useDocument.subscribe(({ circuit, identity }, before) => {
  const { open, steps } = useDerivation.getState();
  if (!open) return;
  if (identity !== before.identity) closeDerivation();
  else useDerivation.setState({ steps: dressed(steps, circuit) });
});

export interface MarkedNodes {
  /** Made or changed by the step on the canvas. */
  readonly touched: ReadonlySet<string>;
  /** About to be rewritten by the next. */
  readonly next: ReadonlySet<string>;
}

export function useMarkedNodes(): MarkedNodes {
  const touched = useDerivation((state) => shownStep(state)?.after);
  const next = useDerivation((state) => shownStep(state) && state.steps[state.index + 1]?.before);
  return useMemo(() => ({ touched: new Set(touched), next: new Set(next) }), [touched, next]);
}

export function useLifted(): boolean {
  return useDerivation((state) => shownStep(state)?.lifted ?? false);
}

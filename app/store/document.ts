/** The document and its undo history. Nothing else is undoable: the cursor and the selection are views of it. */
import { circuitOf, type Circuit } from '@deltaboard/engine';
import { temporal } from 'zundo';
import { create } from 'zustand';

const HISTORY_LIMIT = 200;

/** A `sample` can be had again, as an example can, and is the user's `own` from its first edit. */
export type Origin = 'own' | 'sample';

interface DocumentState {
  readonly circuit: Circuit;
  /** Changes whenever another document is opened, and goes back with undo. */
  readonly identity: number;
  readonly origin: Origin;
}

export const useDocument = create<DocumentState>()(
  temporal((): DocumentState => ({ circuit: circuitOf([]), identity: 0, origin: 'sample' }), {
    limit: HISTORY_LIMIT,
  }),
);

const history = useDocument.temporal;
let lastMergeKey: string | undefined;
let lastIdentity = 0;

/** Changes the document as part of the latest undo step. */
export function amendCircuit(circuit: Circuit): void {
  // A subscriber may amend an amendment, and must then leave the history paused.
  const { isTracking, pause, resume } = history.getState();
  pause();
  useDocument.setState({ circuit });
  if (isTracking) resume();
}

/** One undo step. Consecutive edits with the same `mergeKey`, such as typing, share a step. */
export function editCircuit(change: (circuit: Circuit) => Circuit, mergeKey?: string): void {
  const before = useDocument.getState().circuit;
  const circuit = change(before);
  if (circuit === before) return;
  if (mergeKey !== undefined && mergeKey === lastMergeKey) amendCircuit(circuit);
  else useDocument.setState({ circuit });
  lastMergeKey = mergeKey;
}

/** Replaces the document, undoably. The page then rewinds, leaves any derivation and fits the view. */
export function openCircuit(circuit: Circuit, origin: Origin = 'own'): void {
  lastMergeKey = undefined;
  useDocument.setState({ circuit, identity: ++lastIdentity, origin });
}

/** Sets the document that a visit starts with, which has nothing before it to go back to. */
export function startWith(circuit: Circuit): void {
  openCircuit(circuit);
  history.getState().clear();
}

export function undo(): void {
  lastMergeKey = undefined;
  history.getState().undo();
}

export function redo(): void {
  lastMergeKey = undefined;
  history.getState().redo();
}

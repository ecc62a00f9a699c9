/** The document and its undo history. Nothing else is undoable: the cursor and the selection are views of it. */
import { circuitOf, type Circuit } from '@deltaboard/engine';
import { temporal } from 'zundo';
import { create } from 'zustand';

const HISTORY_LIMIT = 200;

/**
 * The library lists the user's `own` documents. A `sample` can be had again, as an example can, and becomes their own
 * at its first edit. A `scratch` document is never saved.
 */
export type Origin = 'own' | 'sample' | 'scratch';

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
/** While a scratch document is open: the undo history from before, ending with the document that was open. */
let setAside: Partial<DocumentState>[] | undefined;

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
  const { circuit: before, origin } = useDocument.getState();
  const circuit = change(before);
  if (circuit === before) return;
  if (mergeKey !== undefined && mergeKey === lastMergeKey) amendCircuit(circuit);
  else useDocument.setState({ circuit, origin: origin === 'sample' ? 'own' : origin });
  lastMergeKey = mergeKey;
}

/** `past`, if given, takes the place of the undo history. */
function show(document: Partial<DocumentState>, past?: Partial<DocumentState>[]): void {
  lastMergeKey = undefined;
  useDocument.setState(document);
  if (past) history.setState({ pastStates: past, futureStates: [] });
}

function takeAside(): typeof setAside {
  const past = setAside;
  setAside = undefined;
  return past;
}

/** Starts another document, undoably. The page then rewinds, leaves any derivation and fits the view. */
export function openCircuit(circuit: Circuit, origin: Exclude<Origin, 'scratch'> = 'own'): void {
  show({ circuit, identity: ++lastIdentity, origin }, takeAside());
}

/** Opens a circuit to play with. Undo does not reach past it. */
export function openScratch(circuit: Circuit): void {
  setAside ??= [...history.getState().pastStates, useDocument.getState()];
  show({ circuit, identity: ++lastIdentity, origin: 'scratch' }, []);
}

/** Goes back to the document from before the scratch ones, if one of those is open. */
export function leaveScratch(): void {
  const past = takeAside();
  if (past) show(past.at(-1)!, past.slice(0, -1));
}

/** The document that a visit starts with has nothing before it to go back to. */
export function forgetHistory(): void {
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

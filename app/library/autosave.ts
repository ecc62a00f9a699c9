/** Saves each document that this tab opens, after every change. What cannot be saved is held, and tried again. */
import type { Circuit } from '@deltaboard/engine';
import { reasonOf } from '../bulk/reason.js';
import { exportDocument } from '../files/download.js';
import { showDialog } from '../shell/dialogs.js';
import { openCircuit, useDocument } from '../store/document.js';
import { notify, retract } from '../ui/Toast.js';
import { rememberPlace } from './place.js';
import { claimOn, workOf, type Claim } from './record.js';
import { writeWork } from './storage.js';

const TOPIC = 'unsaved';
/** After writing a large document, saving rests for this many times as long. */
const REST_FACTOR = 10;
/** Room can come back without an edit, and some time after a deletion. */
const RETRY_MILLISECONDS = 15_000;

/** One opening of a document in this tab. Undo can come back to it. */
export interface Copy {
  claim: Claim;
  saved?: WeakRef<Circuit>;
}

export interface Draft {
  readonly circuit: Circuit;
  readonly listed: boolean;
}

export const SHOW_LIBRARY = { label: 'Library', run: () => showDialog('library') };

/** The latest state of each copy that storage lacks. */
export const unsaved = new Map<Copy, Draft>();
const byIdentity = new Map<number, Copy>();
let resumed: Copy | undefined;
let saving: Promise<void> | undefined;
let hasFailed = false;
let retry: number | undefined;

export function openCopy(): Copy | undefined {
  return byIdentity.get(useDocument.getState().identity);
}

export function isFailing(): boolean {
  return hasFailed;
}

export function storageFault(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  return isFull ? 'Its storage is full. Deleting circuits from the library makes room.' : reasonOf(error);
}

function complain(error: unknown): void {
  const message = `This browser cannot save your work. ${storageFault(error)}\nKeep a copy as a file.`;
  if (!hasFailed)
    notify(message, 'error', { topic: TOPIC, action: { label: 'Download', run: exportDocument } });
  hasFailed = true;
}

async function write(copy: Copy, draft: Draft): Promise<void> {
  const start = performance.now();
  const work = workOf(draft.circuit, draft.listed);
  const rest = (performance.now() - start) * REST_FACTOR;
  const { id } = copy.claim;
  copy.claim = await writeWork(copy.claim, work);
  copy.saved = new WeakRef(draft.circuit);
  if (unsaved.get(copy) === draft) unsaved.delete(copy);
  if (copy.claim.id !== id) {
    rememberPlace(openCopy());
    const message = 'This circuit was also changed in another tab. Both versions are now in the library.';
    if (draft.listed) notify(message, 'info', { action: SHOW_LIBRARY, stays: true });
  }
  await new Promise((resume) => setTimeout(resume, rest));
}

async function writeAll(): Promise<void> {
  // A copy that changes meanwhile moves to the end of the map, where this loop meets it again.
  for (const [copy, draft] of unsaved) await write(copy, draft).catch(complain);
  saving = undefined;
  clearTimeout(retry);
  if (unsaved.size > 0) {
    retry = window.setTimeout(save, RETRY_MILLISECONDS);
    return;
  }
  hasFailed = false;
  retract(TOPIC);
}

/** Resolves once every change has been saved or has failed to be. */
export function save(): Promise<void> {
  return (saving ??= Promise.resolve().then(writeAll));
}

function track(): void {
  const { circuit, identity, origin } = useDocument.getState();
  if (origin === 'scratch') return;
  const copy = openCopy() ?? resumed ?? { claim: claimOn() };
  byIdentity.set(identity, copy);
  if (!unsaved.delete(copy) && copy.saved?.deref() === circuit) return;
  unsaved.set(copy, { circuit, listed: origin === 'own' });
  void save();
}

/** Opens a document that has its place in the library already. */
export function resume(copy: Copy, { circuit, listed }: Draft): void {
  resumed = copy;
  try {
    openCircuit(circuit, listed ? 'own' : 'sample');
  } finally {
    // Whatever happens, the next document must not be saved in this one's place.
    resumed = undefined;
  }
}

/** For a document being deleted. Should Undo come back to it, it is saved anew. */
export function forget(id: string): void {
  for (const copy of [...byIdentity.values(), ...unsaved.keys()]) {
    if (copy.claim.id !== id) continue;
    unsaved.delete(copy);
    copy.saved = undefined;
  }
}

export function startAutosave(): void {
  useDocument.subscribe(track);
}

/** Keeps the document and the cursor in IndexedDB. Nothing stored is overwritten unless it was read or kept aside. */
import type { Circuit } from '@deltaboard/engine';
import { get, set } from 'idb-keyval';
import { reasonOf } from '../bulk/reason.js';
import { showDialog } from '../shell/dialogs.js';
import { useCursor } from '../store/cursor.js';
import { useDocument } from '../store/document.js';
import { notify } from '../ui/Toast.js';
import { exportDocument } from './download.js';
import { readCursor, type Linked } from './link.js';
import { circuitIn, hasEveryPiece, workOf, type SavedRecord, type Work } from './record.js';
import { shelve, shelveUnreadable, withShelved } from './shelf.js';
import { changeRecords, readWork, storage } from './storage.js';

const CURSOR_KEY = 'cursor';
/** A page that is closing cannot wait for IndexedDB, so its last edit goes to the tab's own storage. */
const LAST_EDIT_KEY = 'deltaboard-last-edit';
/** After writing a large document, saving rests for this many times as long. */
const REST_FACTOR = 10;

let isAvailable = true;
let saved: Circuit | undefined;
/** The text in the record when this tab last read or wrote it. */
let storedText: unknown;
let isSaving = false;

function complain(error: unknown): void {
  const message = `This browser cannot save your work: ${reasonOf(error)}\nKeep a copy as a file.`;
  notify(message, 'error', { action: { label: 'Download', run: exportDocument } });
}

function takeLastEdit(): unknown {
  try {
    const text = sessionStorage.getItem(LAST_EDIT_KEY);
    sessionStorage.removeItem(LAST_EDIT_KEY);
    return text === null ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

function keepLastEdit(): void {
  const { circuit } = useDocument.getState();
  try {
    if (circuit !== saved) sessionStorage.setItem(LAST_EDIT_KEY, JSON.stringify(workOf(circuit).record));
  } catch {
    // Too large for the tab's storage: the record in IndexedDB, an edit older, remains.
  }
}

/** The last edit, unless the page closed before its pieces were stored. */
async function latestWork(lastEdit = takeLastEdit()): Promise<Work<unknown>> {
  const work = await readWork(({ document }) => {
    storedText = (Object(document) as Partial<SavedRecord>).text;
    return lastEdit ?? document;
  });
  return lastEdit && !hasEveryPiece(work) ? latestWork(null) : work;
}

/** What was saved, if there is something and it can be read. */
export async function restore(): Promise<Linked | undefined> {
  try {
    const [work, cursor] = await Promise.all([latestWork(), get<unknown>(CURSOR_KEY, storage)]);
    if (work.record === undefined) return undefined;
    try {
      return { circuit: await circuitIn(work), cursor: readCursor(cursor) };
    } catch (error) {
      await shelveUnreadable(work.record);
      const message = `Your saved work could not be read, and has been kept aside.\n${reasonOf(error)}`;
      notify(message, 'error', { action: { label: 'Show', run: () => showDialog('shelf') } });
    }
  } catch (error) {
    isAvailable = false;
    complain(error);
  }
  return undefined;
}

let hasComplained = false;

function onFailure(error: unknown): void {
  if (!hasComplained) complain(error);
  hasComplained = true;
}

/** Tabs share one record, so what another has written since is shelved. */
async function write({ record, pieces }: Work): Promise<void> {
  await changeRecords(pieces, ({ document, shelf }) => {
    const replaced = document as SavedRecord | undefined;
    const isAnothers = replaced && replaced.text !== storedText && replaced.text !== record.text;
    return isAnothers ? { document: record, shelf: withShelved(shelf, replaced) } : { document: record };
  });
  storedText = record.text;
}

async function save(): Promise<void> {
  if (isSaving) return;
  isSaving = true;
  try {
    for (let { circuit } = useDocument.getState(); circuit !== saved; { circuit } = useDocument.getState()) {
      const start = performance.now();
      const work = workOf(circuit);
      const rest = (performance.now() - start) * REST_FACTOR;
      await write(work);
      saved = circuit;
      hasComplained = false;
      await new Promise((resume) => setTimeout(resume, rest));
    }
  } catch (error) {
    onFailure(error);
  } finally {
    isSaving = false;
  }
}

/** `isOwnWork`: the present document is the user's, and not an example that can be had again. */
export function startAutosave(isOwnWork: boolean): void {
  if (!isAvailable) return;
  let isWorthKeeping = isOwnWork;
  useDocument.subscribe(({ circuit, identity }, before) => {
    const isReplaced = identity !== before.identity;
    if (isReplaced && isWorthKeeping && (before.circuit.nodes.length > 0 || before.circuit.sql))
      shelve(workOf(before.circuit)).catch(onFailure);
    if (isReplaced) isWorthKeeping = identity < before.identity;
    else isWorthKeeping ||= circuit !== before.circuit;
    queueMicrotask(() => void save());
  });
  const saveCursor = (): void =>
    void set(CURSOR_KEY, readCursor(useCursor.getState()), storage).catch(onFailure);
  useCursor.subscribe(saveCursor);
  addEventListener('pagehide', keepLastEdit);
  saveCursor();
  void save();
}

/** Opening documents that the library holds. */
import type { Circuit, Cursor } from '@deltaboard/engine';
import { pack } from '../bulk/packing.js';
import { reasonOf } from '../bulk/reason.js';
import type { Task } from '../bulk/task.js';
import { goTo, readCursor } from '../sharing/cursor.js';
import { useCursor } from '../store/cursor.js';
import { openCircuit, useDocument } from '../store/document.js';
import { notify } from '../ui/Toast.js';
import {
  openCopy,
  resume,
  save,
  SHOW_LIBRARY,
  startAutosave,
  unsaved,
  type Copy,
  type Draft,
} from './autosave.js';
import { lastPlace, rememberPlace } from './place.js';
import { circuitIn, claimOn } from './record.js';
import { adoptUnsaved, guardUnsaved } from './rescue.js';
import { readEntries, readWork } from './storage.js';

interface Loaded extends Draft {
  readonly copy: Copy;
  readonly cursor: Cursor;
}

/** The latest that this tab knows of a document: its own unsaved changes, or else the stored one. */
export async function load(id: string, task?: Task): Promise<Loaded | undefined> {
  const [copy, draft] = [...unsaved].findLast(([{ claim }]) => claim.id === id) ?? [];
  if (copy && draft) return { ...draft, copy, cursor: readCursor(undefined) };
  const work = await readWork(id);
  if (!work) return undefined;
  const circuit = await circuitIn(work, task);
  return {
    circuit,
    listed: work.entry.listed !== false,
    copy: { claim: claimOn(id, work.entry.revision), saved: new WeakRef(circuit) },
    cursor: readCursor(work.cursor),
  };
}

export function show(loaded: Loaded, cursor = loaded.cursor): void {
  resume(loaded.copy, loaded);
  goTo(cursor);
}

const noEntries = (): [] => [];

/** Opens a file's or a link's circuit. One that the library has already is not listed again until it is edited. */
export async function openArrival(circuit: Circuit): Promise<void> {
  let isKnown = false;
  for (const [id, { listed, title, nodes }] of await readEntries().catch(noEntries)) {
    if (listed && title === (circuit.title ?? '') && nodes === circuit.nodes.length)
      isKnown ||= (await readWork(id).catch(() => undefined))?.text === pack(circuit).text;
  }
  openCircuit(circuit, isKnown ? 'sample' : 'own');
}

/** On coming back to this tab, shows what another has made of its document, unless both have changed it. */
async function catchUp(): Promise<void> {
  const [copy, document] = [openCopy(), useDocument.getState()];
  if (!copy || unsaved.has(copy)) return;
  const { id, base } = copy.claim;
  if ((await readEntries()).get(id)?.revision === base) return;
  const loaded = await load(id);
  if (!loaded?.listed || useDocument.getState() !== document) return;
  show(loaded, useCursor.getState());
  notify('This circuit now shows the changes made in another tab.');
}

/** Starts saving, and opens the document that was open last. Says whether there was one. */
export async function openLibrary(): Promise<boolean> {
  const place = lastPlace();
  await adoptUnsaved();
  startAutosave();
  guardUnsaved();
  useCursor.subscribe(() => queueMicrotask(() => rememberPlace(openCopy())));
  addEventListener('focus', () => {
    rememberPlace(openCopy());
    catchUp().catch(() => undefined);
  });
  const known = [...unsaved.keys()].map(({ claim }) => claim.id);
  for (const [id] of await readEntries().catch(noEntries)) known.push(id);
  const id = known.includes(place.id) ? place.id : known[0];
  try {
    const loaded = id === undefined ? undefined : await load(id);
    if (loaded) show(loaded, id === place.id ? place.cursor : undefined);
    return loaded !== undefined;
  } catch (error) {
    const message = `The circuit that was open last could not be read. The library keeps it as it is.\n${reasonOf(error)}`;
    notify(message, 'error', { action: SHOW_LIBRARY });
    return false;
  } finally {
    void save();
  }
}

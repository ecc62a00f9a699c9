/** What the library's dialog lists, and does. Documents are renamed and copied as text, without reading their rows. */
import { circuitOf, parseCircuit, printAsTyped } from '@deltaboard/engine';
import { fileOf } from '../bulk/packing.js';
import { watched } from '../bulk/watched.js';
import { fileNameOf, saveFile } from '../files/download.js';
import { editCircuit, openCircuit } from '../store/document.js';
import { forget, openCopy, save, unsaved } from './autosave.js';
import { load, show } from './opening.js';
import { claimOn, isEntry, workOf, type Work } from './record.js';
import { deleteWork, readEntries, readWork, writeWork, type StoredEntry } from './storage.js';

export interface Listing {
  readonly id: string;
  readonly title: string;
  readonly nodes?: number;
  readonly savedAt?: number;
  readonly state: 'saved' | 'unsaved' | 'unreadable' | 'deleted';
}

const UNTITLED = 'Untitled circuit';
const GONE = 'It has been deleted in another tab.';

/** Deleting frees the storage at once, and can be undone for as long as this tab is open. */
const deleted = new Map<string, Work<StoredEntry>>();

export function isOpen(id: string): boolean {
  return openCopy()?.claim.id === id;
}

function listingOf(id: string, entry: StoredEntry, state: Listing['state']): Listing {
  if (!isEntry(entry))
    return { id, title: 'Unreadable record', state: state === 'saved' ? 'unreadable' : state };
  return { id, title: entry.title || UNTITLED, nodes: Number(entry.nodes), savedAt: entry.savedAt, state };
}

function unsavedWork(): Map<string, Work> {
  const own = [...unsaved].filter(([, { listed }]) => listed);
  return new Map(own.map(([{ claim }, { circuit }]) => [claim.id, workOf(circuit, true)]));
}

/** The latest first. */
export async function listDocuments(): Promise<Listing[]> {
  await save();
  const stored = [...(await readEntries().catch(() => []))].filter(([, { listed }]) => listed !== false);
  const all = [
    ...[...deleted].map(([id, { entry }]) => listingOf(id, entry, 'deleted')),
    ...stored.map(([id, entry]) => listingOf(id, entry, 'saved')),
    ...[...unsavedWork()].map(([id, { entry }]) => listingOf(id, entry, 'unsaved')),
  ];
  const latest = new Map(all.map((listing) => [listing.id, listing]));
  return [...latest.values()].sort((a, b) => (b.savedAt ?? 0) - (a.savedAt ?? 0));
}

async function workAt(id: string): Promise<Work<StoredEntry>> {
  const work = unsavedWork().get(id) ?? (await readWork(id));
  if (!work) throw new Error(GONE);
  return work;
}

function retitled(work: Work<StoredEntry>, title: string): Work<StoredEntry> {
  const text = printAsTyped({ ...parseCircuit(work.text), title: title || undefined });
  return { ...work, text, entry: { ...work.entry, title } };
}

export async function openDocument({ id, title }: Listing): Promise<void> {
  if (isOpen(id)) return;
  const loaded = await watched('opening', `Opening ${title}`, async (task) => {
    const found = await load(id, task);
    if (!found) throw new Error(GONE);
    return found;
  });
  if (loaded) show(loaded);
}

export async function renameDocument({ id }: Listing, title: string): Promise<void> {
  if (isOpen(id)) return editCircuit((circuit) => ({ ...circuit, title: title || undefined }));
  const work = await workAt(id);
  await writeWork(claimOn(id, work.entry.revision), retitled(work, title));
}

export async function duplicateDocument({ id, title }: Listing): Promise<void> {
  const taken = new Set((await listDocuments()).map((listing) => listing.title));
  const stem = title.replace(/ \(copy(?: \d+)?\)$/, '');
  let name = `${stem} (copy)`;
  for (let n = 2; taken.has(name); n++) name = `${stem} (copy ${n})`;
  const work = retitled(await workAt(id), name);
  await writeWork(claimOn(), { ...work, entry: { ...work.entry, savedAt: Date.now() } });
}

export async function downloadDocument({ id, title }: Listing): Promise<void> {
  saveFile(fileNameOf(title), fileOf(await workAt(id)));
}

export async function deleteDocument({ id }: Listing): Promise<void> {
  await save();
  const work = await workAt(id);
  // What was never saved can be given up even where there is no storage.
  await deleteWork(id).catch((error: unknown) => {
    if (work.entry.revision) throw error;
  });
  deleted.set(id, work);
  forget(id);
  if (isOpen(id)) openCircuit(circuitOf([]), 'sample');
}

export async function undoDeletion({ id }: Listing): Promise<void> {
  await writeWork(claimOn(id), deleted.get(id)!);
  deleted.delete(id);
}

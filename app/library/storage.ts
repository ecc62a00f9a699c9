/** Reading and writing documents. No write replaces a revision that its writer has not seen. */
import type { Cursor } from '@deltaboard/engine';
import { promisifyRequest as awaited } from 'idb-keyval';
import { PIECE_ID, type Piece } from '../bulk/pieces.js';
import { transaction, type Stores } from './database.js';
import { isEntry, randomId, type Claim, type Entry, type Work } from './record.js';

/** Enough for each of a few tabs to find its own after a reload. */
const MOST_SAMPLES = 8;

/** As it was found, which may be damaged. */
export type StoredEntry = Partial<Entry & { readonly writer: string; readonly revision: string }>;

export interface StoredWork extends Work<StoredEntry> {
  readonly cursor: unknown;
}

async function entriesIn({ entries }: Stores): Promise<Map<string, StoredEntry>> {
  const [ids, found] = await Promise.all([awaited(entries.getAllKeys()), awaited(entries.getAll())]);
  const timeOf = (i: number): number => (isEntry(found[i]) ? found[i].savedAt : 0);
  const order = [...ids.keys()].sort((a, b) => timeOf(b) - timeOf(a));
  return new Map(order.map((i) => [String(ids[i]), Object(found[i]) as StoredEntry]));
}

/** By id, the latest first. */
export function readEntries(): Promise<Map<string, StoredEntry>> {
  return transaction('readonly', entriesIn);
}

/** Those that the text names, so that they are found even where its entry is damaged. */
async function piecesIn({ pieces }: Stores, text: string): Promise<Piece[]> {
  const ids = new Set(text.match(new RegExp(PIECE_ID, 'g')));
  const found = await Promise.all([...ids].map(async (id) => ({ id, text: await awaited(pieces.get(id)) })));
  return found.filter(({ text }) => typeof text === 'string');
}

export function readPieces(text: string): Promise<Piece[]> {
  return transaction('readonly', (stores) => piecesIn(stores, text));
}

export function readWork(id: string): Promise<StoredWork | undefined> {
  return transaction('readonly', async (stores) => {
    const [entry, found, cursor] = await Promise.all(
      [stores.entries, stores.texts, stores.cursors].map((store) => awaited<unknown>(store.get(id))),
    );
    if (entry === undefined) return undefined;
    const text = typeof found === 'string' ? found : (JSON.stringify(found) ?? '');
    return { entry: Object(entry) as StoredEntry, text, cursor, pieces: await piecesIn(stores, text) };
  });
}

/** Removes documents, and the pieces that nothing lists. A damaged entry may need any piece, so it keeps them all. */
async function sweep(stores: Stores, unwanted?: string): Promise<void> {
  const [entries, stored] = await Promise.all([entriesIn(stores), awaited(stores.pieces.getAllKeys())]);
  let samples = 0;
  for (const [id, { listed }] of entries) {
    if (id !== unwanted && (listed !== false || ++samples <= MOST_SAMPLES)) continue;
    for (const store of [stores.entries, stores.texts, stores.cursors]) store.delete(id);
    entries.delete(id);
  }
  const kept = [...entries.values()];
  if (!kept.every(isEntry)) return;
  const needed = new Set<IDBValidKey>(kept.flatMap(({ pieces }) => pieces));
  for (const id of stored) if (!needed.has(id)) stores.pieces.delete(id);
}

/** Gives the claim for the next write. Where this one has lapsed, the work is stored as a new document. */
export function writeWork(claim: Claim, { entry, text, pieces }: Work<StoredEntry>): Promise<Claim> {
  return transaction('readwrite', async (stores) => {
    const [stored, storedText, pieceIds] = await Promise.all([
      awaited<StoredEntry | undefined>(stores.entries.get(claim.id)),
      awaited<unknown>(stores.texts.get(claim.id)),
      awaited(stores.pieces.getAllKeys()),
    ]);
    if (storedText === text && stored?.listed === entry.listed) return { ...claim, base: stored?.revision };
    const { writer, base } = claim;
    const holds = !stored || stored.writer === writer || stored.revision === base;
    const id = holds ? claim.id : randomId();
    const revision = randomId();
    const known = new Set(pieceIds);
    for (const piece of pieces) if (!known.has(piece.id)) stores.pieces.put(piece.text, piece.id);
    stores.texts.put(text, id);
    stores.entries.put({ ...entry, writer, revision }, id);
    await sweep(stores);
    return { id, writer, base: revision };
  });
}

export function deleteWork(id: string): Promise<void> {
  return transaction('readwrite', (stores) => sweep(stores, id));
}

export function writeCursor(id: string, cursor: Cursor): Promise<void> {
  return transaction('readwrite', ({ cursors }) => void cursors.put(cursor, id));
}

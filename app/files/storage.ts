/**
 * What the browser keeps: the document, the shelf, and the pieces of their large entries. Each change is one
 * transaction that leaves exactly the pieces that some record lists, whatever other tabs are doing.
 */
import { createStore, promisifyRequest } from 'idb-keyval';
import { PIECE_ID, type Piece } from '../bulk/pieces.js';
import { pieceIdsOf, type Work } from './record.js';

export const storage = createStore('deltaboard', 'work');

/** By their keys, and as they were found. */
export interface Records {
  readonly document: unknown;
  readonly shelf: unknown;
}

async function recordsIn(store: IDBObjectStore): Promise<Records> {
  const [document, shelf] = await Promise.all(
    ['document', 'shelf'].map((key) => promisifyRequest<unknown>(store.get(key))),
  );
  return { document, shelf };
}

export function readWork(choose: (records: Records) => unknown): Promise<Work<unknown>> {
  return storage('readonly', async (store) => {
    const record = choose(await recordsIn(store));
    const found = await Promise.all(
      pieceIdsOf(record).map(async (id) => ({ id, text: await promisifyRequest<unknown>(store.get(id)) })),
    );
    return { record, pieces: found.filter((piece): piece is Piece => typeof piece.text === 'string') };
  });
}

/** `pieces` are those of the record being added. The ones already stored are not written again. */
export function changeRecords(
  pieces: readonly Piece[],
  change: (records: Records) => Partial<Records>,
): Promise<void> {
  return storage('readwrite', async (store) => {
    const [before, keys] = await Promise.all([recordsIn(store), promisifyRequest(store.getAllKeys())]);
    const changed = change(before);
    const { document, shelf } = { ...before, ...changed };
    const listed = new Set([document, shelf].flat().flatMap(pieceIdsOf));
    const stored = new Set(keys.map(String).filter((key) => PIECE_ID.test(key)));
    try {
      for (const { id, text } of pieces) if (!stored.has(id)) store.put(text, id);
      for (const [key, value] of Object.entries(changed)) store.put(value, key);
      for (const id of stored) if (!listed.has(id)) store.delete(id);
    } catch (error) {
      store.transaction.abort();
      throw error;
    }
    await promisifyRequest(store.transaction);
  });
}

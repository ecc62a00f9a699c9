/** The library's database. Its layout is described in docs/sharing.md, and every later release must read it. */
import { promisifyRequest } from 'idb-keyval';

const NAME = 'deltaboard-library';
const VERSION = 1;
/** Pieces are filed under their own ids, the rest under their document's. */
const STORES = ['entries', 'texts', 'cursors', 'pieces'] as const;

export type Stores = Readonly<Record<(typeof STORES)[number], IDBObjectStore>>;

let connection: Promise<IDBDatabase> | undefined;

async function connect(): Promise<IDBDatabase> {
  const request = indexedDB.open(NAME, VERSION);
  request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
  const database = await promisifyRequest(request);
  // The user may clear the site's data, and a newer release in another tab may change the layout.
  database.onclose = database.onversionchange = () => {
    database.close();
    connection = undefined;
  };
  return database;
}

/** All of `work` happens or none of it, with no other tab in between. It may await nothing but requests. */
export async function transaction<T>(
  mode: IDBTransactionMode,
  work: (stores: Stores) => Promise<T> | T,
): Promise<T> {
  const database = await (connection ??= connect()).catch((error: unknown) => {
    connection = undefined;
    throw error;
  });
  const opened = database.transaction(STORES, mode);
  const stores = Object.fromEntries(STORES.map((name) => [name, opened.objectStore(name)])) as Stores;
  const committed = new Promise((resolve, reject) => {
    opened.oncomplete = resolve;
    opened.onabort = () => reject(opened.error ?? new Error('The browser gave up the write.'));
  });
  const attempt = async (): Promise<T> => {
    try {
      return await work(stores);
    } catch (error) {
      // Requests fail as "aborted" when the transaction does, and only it knows why.
      if (opened.error) throw opened.error;
      opened.abort();
      throw error;
    }
  };
  const [result] = await Promise.all([attempt(), committed]);
  return result;
}

/** Work that something else replaced, and saved records that could not be read. Unlike undo, it outlives the tab. */
import { get, update } from 'idb-keyval';
import { storage, type SavedRecord } from './record.js';

const KEY = 'shelf';
/** Unreadable records do not count, and are never dropped. */
const MOST_RECORDS = 12;

export interface Shelved extends SavedRecord {
  readonly unreadable?: boolean;
}

function listOf(stored: unknown): Shelved[] {
  const isWhole = (item: Partial<Shelved> | null): boolean =>
    typeof item?.text === 'string' && typeof item.title === 'string';
  return Array.isArray(stored) ? stored.filter(isWhole) : [];
}

/** Latest first. */
export async function readShelf(): Promise<Shelved[]> {
  return listOf(await get(KEY, storage));
}

export async function shelve(record: Shelved): Promise<void> {
  await update(
    KEY,
    (stored: unknown) => {
      const all = [record, ...listOf(stored).filter(({ text }) => text !== record.text)];
      let readable = 0;
      return all.filter(({ unreadable }) => unreadable || ++readable <= MOST_RECORDS);
    },
    storage,
  );
}

export function shelveUnreadable(stored: unknown): Promise<void> {
  const { text } = Object(stored) as Partial<SavedRecord>;
  return shelve({
    version: 0,
    savedAt: Date.now(),
    title: 'Unreadable record',
    text: typeof text === 'string' ? text : JSON.stringify(stored),
    unreadable: true,
  });
}

/** Work that something else replaced, and saved records that could not be read. Unlike undo, it outlives the tab. */
import { get } from 'idb-keyval';
import { pieceIdsOf, type SavedRecord, type Work } from './record.js';
import { changeRecords, storage } from './storage.js';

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
  return listOf(await get('shelf', storage));
}

export function withShelved(shelf: unknown, record: Shelved): Shelved[] {
  const all = [record, ...listOf(shelf).filter(({ text }) => text !== record.text)];
  let readable = 0;
  return all.filter(({ unreadable }) => unreadable || ++readable <= MOST_RECORDS);
}

export function shelve({ record, pieces }: Work): Promise<void> {
  return changeRecords(pieces, ({ shelf }) => ({ shelf: withShelved(shelf, record) }));
}

/** If it is the stored document, it leaves that place. */
export function shelveUnreadable(stored: unknown): Promise<void> {
  const textOf = (found: unknown): string => {
    const { text } = Object(found) as Partial<SavedRecord>;
    return typeof text === 'string' ? text : JSON.stringify(found);
  };
  const record = {
    version: 0,
    savedAt: Date.now(),
    title: 'Unreadable record',
    text: textOf(stored),
    pieces: pieceIdsOf(stored),
    unreadable: true,
  };
  return changeRecords([], ({ document, shelf }) => ({
    document: textOf(document) === record.text ? undefined : document,
    shelf: withShelved(shelf, record),
  }));
}

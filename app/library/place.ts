/** The document and the moment that a tab was at. A reload comes back to its own, and a new tab to the latest. */
import type { Cursor } from '@deltaboard/engine';
import { readCursor } from '../sharing/cursor.js';
import { readPreference, writePreference } from '../shell/preferences.js';
import { useCursor } from '../store/cursor.js';
import type { Claim } from './record.js';
import { writeCursor } from './storage.js';

const TAB_KEY = 'deltaboard-place';

export interface Place {
  readonly id: string;
  readonly cursor: Cursor;
}

export function rememberPlace(copy: { readonly claim: Claim } | undefined): void {
  if (!copy) return;
  const place: Place = { id: copy.claim.id, cursor: readCursor(useCursor.getState()) };
  // Where storage fails, saving the document says so.
  writeCursor(place.id, place.cursor).catch(() => undefined);
  writePreference('place', place);
  try {
    sessionStorage.setItem(TAB_KEY, JSON.stringify(place));
  } catch {
    // The tab then shares the latest place.
  }
}

export function lastPlace(): Place {
  let found = readPreference('place');
  try {
    found = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? 'null') ?? found;
  } catch {
    // The latest place will do.
  }
  const { id, cursor } = Object(found) as Partial<Place>;
  return { id: String(id), cursor: readCursor(cursor) };
}

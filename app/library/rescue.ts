/** A page that is closing cannot wait for IndexedDB. It leaves its last edits in localStorage for the next to save. */
import { pack } from '../bulk/packing.js';
import { isFailing, unsaved, type Copy } from './autosave.js';
import { circuitIn, workOf, type Claim, type Work } from './record.js';
import { readPieces } from './storage.js';

const PREFIX = 'deltaboard-unsaved-';
/** Browsers give localStorage about five million. */
const MOST_CHARACTERS = 2_000_000;

/** It holds only the pieces that the database lacks. */
interface Rescued extends Work {
  readonly claim: Claim;
}

function rescued({ claim, saved }: Copy, work: Work): Rescued | undefined {
  const before = saved?.deref();
  const stored = new Set(before && pack(before).pieces);
  const pieces = work.pieces.filter((piece) => !stored.has(piece));
  const size = pieces.reduce((sum, { text }) => sum + text.length, work.text.length);
  return size > MOST_CHARACTERS ? undefined : { ...work, pieces, claim };
}

function leaveUnsaved(): void {
  for (const [copy, { circuit, listed }] of unsaved) {
    const left = rescued(copy, workOf(circuit, listed));
    try {
      if (left && (listed || !isFailing()))
        localStorage.setItem(PREFIX + copy.claim.writer, JSON.stringify(left));
    } catch {
      // The record in the database, an edit older, remains.
    }
  }
}

function takeLeft(writer = ''): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX + writer));
    const texts = keys.flatMap((key) => localStorage.getItem(key) ?? []);
    for (const key of keys) localStorage.removeItem(key);
    return texts;
  } catch {
    return [];
  }
}

/** Takes over what closed pages left, as unsaved work of this one. */
export async function adoptUnsaved(): Promise<void> {
  for (const text of takeLeft()) {
    try {
      const { claim, ...work } = JSON.parse(text) as Rescued;
      const pieces = [...work.pieces, ...(await readPieces(work.text).catch(() => []))];
      const draft = { circuit: await circuitIn({ ...work, pieces }), listed: work.entry.listed };
      if (typeof claim.id === 'string') unsaved.set({ claim }, draft);
    } catch {
      // The record in the database, an edit older, remains.
    }
  }
}

export function guardUnsaved(): void {
  addEventListener('pagehide', leaveUnsaved);
  // A page that comes back from the history goes on saving for itself.
  addEventListener('pageshow', () => unsaved.forEach((_, { claim }) => takeLeft(claim.writer)));
  addEventListener('beforeunload', (event) => {
    for (const [copy, { circuit, listed }] of unsaved)
      if (listed && (isFailing() || !rescued(copy, workOf(circuit, listed)))) event.preventDefault();
  });
}

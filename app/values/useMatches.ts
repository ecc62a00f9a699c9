import { useEffect, useState } from 'react';
import { mapInSlices } from '../bulk/task.js';
import { plainText, type Pair } from '../timeline/entries.js';
import { span } from './range.js';

const BATCH_ROWS = 10_000;

/** The places, from `from` up to `to`, of the rows that contain every word. */
function placesMatching(pairs: readonly Pair[], search: string, from: number, to: number): number[] {
  const words = search.toLowerCase().split(/\s+/);
  return span({ from, to: Math.min(to, pairs.length) }).filter((place) => {
    const text = pairs[place]![0].map((cell) => plainText(cell) ?? 'NULL')
      .join('\n')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

export interface Matches {
  readonly count: number;
  readonly isSearching: boolean;
  /** Where a match stands among all the rows. */
  placeOf(index: number): number;
}

function listed(places: readonly number[], isSearching = false): Matches {
  return { count: places.length, isSearching, placeOf: (index) => places[index]! };
}

/** The rows that a search finds. Many rows are searched a slice at a time, so that typing is never held up. */
export function useMatches(pairs: readonly Pair[], search: string): Matches {
  const [found, setFound] = useState<{ pairs: readonly Pair[]; search: string; places: number[] }>();
  const isBlank = search.trim() === '';
  const isSlow = !isBlank && pairs.length > BATCH_ROWS;
  useEffect(() => {
    if (!isSlow) return;
    const controller = new AbortController();
    const starts = span({ from: 0, to: Math.ceil(pairs.length / BATCH_ROWS) }).map((i) => i * BATCH_ROWS);
    mapInSlices(starts, (from) => placesMatching(pairs, search, from, from + BATCH_ROWS), controller).then(
      (batches) => setFound({ pairs, search, places: batches.flat() }),
      () => undefined,
    );
    return () => controller.abort();
  }, [pairs, search, isSlow]);

  if (isBlank) return { count: pairs.length, isSearching: false, placeOf: (index) => index };
  if (!isSlow) return listed(placesMatching(pairs, search, 0, pairs.length));
  return found?.pairs === pairs && found.search === search ? listed(found.places) : listed([], true);
}

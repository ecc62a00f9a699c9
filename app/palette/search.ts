import { operators, type Operator } from '@deltaboard/engine';
import { flushSync } from 'react-dom';
import { foldPanel } from '../shell/panels.js';

export const SEARCH_BOX_ID = 'palette-search';

/** The operators that match every word, those that match by name first. */
export function searchOperators(query: string): Operator[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (...texts: string[]): boolean =>
    words.every((word) => texts.join(' ').toLowerCase().includes(word));
  const all = [...operators.values()];
  return [
    ...new Set([
      ...all.filter(({ name }) => name.toLowerCase().startsWith(words.join(' '))),
      ...all.filter(({ name, op, glyph }) => matches(name, op, glyph)),
      ...all.filter(({ name, family, help }) => matches(name, family, help)),
    ]),
  ];
}

export function focusPaletteSearch(): void {
  flushSync(() => foldPanel('palette', false));
  document.getElementById(SEARCH_BOX_ID)?.focus();
}

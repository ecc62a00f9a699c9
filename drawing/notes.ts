/** Notes are set in the monospaced font, so that their size too is known without a browser. */
import type { Note } from '@deltaboard/engine';
import { columnsOf, paragraphLines } from './caption.js';
import { shifted, type Box } from './geometry.js';
import { wayOut } from './layout/separate.js';

export const NOTE = { fontSize: 12, characterWidth: 7.2, lineHeight: 16, padding: 8, columns: 32 };
const FEWEST_COLUMNS = 4;

export interface DrawnNote extends Box {
  readonly lines: readonly string[];
}

function measured({ text, at: [x, y] }: Note): DrawnNote {
  const lines = text.split(/\r\n?|\n/).flatMap((paragraph) => paragraphLines(paragraph, NOTE.columns));
  const columns = lines.reduce((most, line) => Math.max(most, columnsOf(line)), FEWEST_COLUMNS);
  const width = Math.ceil(columns * NOTE.characterWidth) + 2 * NOTE.padding;
  return { x, y, width, height: lines.length * NOTE.lineHeight + 2 * NOTE.padding, lines };
}

/** Each note where it was put, or else at the nearest place that is clear of the `solid` boxes and earlier notes. */
export function placeNotes(notes: readonly Note[], solid: readonly Box[]): DrawnNote[] {
  const placed: DrawnNote[] = [];
  for (const note of notes.map(measured))
    placed.push({ ...note, ...shifted(note, wayOut(note, [...solid, ...placed])) });
  return placed;
}

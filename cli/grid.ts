/** Lines up cells in columns, as a terminal shows them. */
import { escapeControls } from './terminal.js';

export interface GridColumn {
  readonly heading: string;
  readonly align: 'left' | 'right';
}

const DOUBLE_WIDTH =
  /\p{Emoji_Presentation}|\ufe0f|[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}]/u;

/** A longer value overhangs its column, so that it does not pad every other row. */
const WIDEST_COLUMN = 80;

let graphemes: Intl.Segmenter | undefined;

export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  graphemes ??= new Intl.Segmenter();
  let width = 0;
  for (const { segment } of graphemes.segment(text.slice(0, 10 * WIDEST_COLUMN))) {
    width += DOUBLE_WIDTH.test(segment) ? 2 : 1;
  }
  return width;
}

export function gridLines(columns: readonly GridColumn[], rows: readonly (readonly string[])[]): string[] {
  const cells = [columns.map(({ heading }) => heading), ...rows].map((row) => row.map(escapeControls));
  const widths = columns.map((_, i) =>
    cells.reduce((widest, row) => Math.max(widest, Math.min(displayWidth(row[i]!), WIDEST_COLUMN)), 0),
  );
  const pad = (cell: string, i: number): string => {
    const gap = ' '.repeat(Math.max(0, widths[i]! - displayWidth(cell)));
    return columns[i]!.align === 'left' ? cell + gap : gap + cell;
  };
  const lines = cells.map((row) => row.map(pad).join('  ').trimEnd());
  return lines.toSpliced(1, 0, widths.map((width) => '─'.repeat(width)).join('  '));
}

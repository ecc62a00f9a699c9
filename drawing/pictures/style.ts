import type { Size } from '../geometry.js';

/** The app's light colours, since a picture goes on paper. */
export const COLOURS = {
  paper: 'ffffff',
  frame: 'f8f8f7',
  raised: 'f1f1ee',
  wire: '8b8d93',
  ink: '1c1d21',
  soft: '5c5f67',
  accent: '4446ce',
  wash: 'ecedfd',
  note: 'fdf3dc',
} as const;

export type Colour = keyof typeof COLOURS;

export const DASHES = [6, 2.5] as const;

/** Without what no format can hold, and the marks that reorder the text around them. */
export function printable(text: string): string {
  return text.replace(/\s/g, ' ').replace(/[\p{Cc}\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function escapeXml(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return printable(text).replace(/[&<>"]/g, (character) => entities[character]!);
}

export function rounded(length: number): string {
  return String(Math.round(length * 100) / 100);
}

export interface Run {
  readonly text: string;
  readonly level: 'base' | 'raised' | 'lowered';
}

const SCRIPTS: Partial<Record<string, Run>> = {
  '⁻¹': { text: '−1', level: 'raised' },
  '₀': { text: '0', level: 'lowered' },
  '^Δ': { text: 'Δ', level: 'raised' },
};

/** The parts of a notation such as `(↑z⁻¹)^Δ`. */
export function runsOf(notation: string): Run[] {
  const parts = notation.split(/(⁻¹|₀|\^Δ)/).filter(Boolean);
  return parts.map((text) => (Object.hasOwn(SCRIPTS, text) ? SCRIPTS[text]! : { text, level: 'base' }));
}

/** What browsers can hold in one canvas. */
const MOST_PIXELS = { side: 16_384, area: 100_000_000 };

/** Pixels for each unit of a PNG: two, or as many as fit. */
export function pixelRatio({ width, height }: Size): number {
  return Math.min(
    2,
    MOST_PIXELS.side / Math.max(width, height),
    Math.sqrt(MOST_PIXELS.area / (width * height)),
  );
}

/** The text on a node, broken into lines here so that its size is known without a browser. */
import { operators, type CircuitNode, type Parameter } from '@deltaboard/engine';

/** The width of a character of the canvas's monospaced text. */
export const CHARACTER_WIDTH = 6;

const SHORT_ID_COLUMNS = 12;
const ID_COLUMNS = 18;
const PARAMETER_COLUMNS = 20;
/** What comes before the parameters that would not be understood bare. */
const LEADS: Partial<Record<string, string>> = {
  select: '→',
  order: 'order by',
  limit: 'limit',
  offset: 'offset',
};
const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\uffe6\u{1f000}-\u{3ffff}]/u;

export function columnsOf(text: string): number {
  let columns = 0;
  for (const character of text) columns += WIDE_CHARACTER.test(character) ? 2 : 1;
  return columns;
}

function fill(words: readonly string[], columns: number): string[] {
  const lines = [''];
  for (const word of words) {
    const line = lines.at(-1)!;
    if (line !== '' && columnsOf((line + word).trimEnd()) > columns) lines.push(word);
    else lines[lines.length - 1] = line + word;
  }
  return lines.map((line) => line.trimEnd());
}

/** A word is broken only where it is longer than a line. */
function wordsOf(text: string, breaks: RegExp, columns: number): string[] {
  return text.split(breaks).flatMap((word) => (columnsOf(word.trimEnd()) > columns ? [...word] : word));
}

export function paragraphLines(text: string, columns: number): string[] {
  return fill(wordsOf(text.replaceAll('\t', '  '), /(?<= )/, columns), columns);
}

/** The narrowest way to set the text in so few lines. */
function wrap(
  text: string,
  breaks: RegExp,
  columns: number,
  fewestLines: number,
  mostLines: number,
): string[] {
  const start = text.slice(0, 4 * columns * mostLines);
  const words = wordsOf(start.replace(/\s+/g, ' ').trim(), breaks, columns);
  const lines = fill(words, columns);
  if (lines.length > mostLines) return [...lines.slice(0, mostLines - 1), `${lines[mostLines - 1]}…`];
  let narrowest = columns;
  while (narrowest > 1 && fill(words, narrowest - 1).length <= Math.max(fewestLines, lines.length))
    narrowest--;
  return fill(words, narrowest);
}

function textOf({ kind, label }: Parameter, value: unknown): string {
  if (value === undefined || kind === 'clock') return '';
  if (typeof value === 'boolean' && kind !== 'value') return value ? label.toLowerCase() : '';
  if (kind === 'count') return `${label.toLowerCase()}: ${JSON.stringify(value)}`;
  if (kind === 'columns' && Array.isArray(value)) {
    return value
      .map((column: { name?: unknown } | null) => (typeof column?.name === 'string' ? column.name : '?'))
      .join(', ');
  }
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Each parameter that is set, in full. The clock is part of the notation instead. */
export function parameterTexts(node: CircuitNode): string[] {
  return (operators.get(node.op)?.parameters ?? [])
    .map((parameter) => ({ ...parameter, text: textOf(parameter, node[parameter.name]) }))
    .filter(({ text }) => text.trim() !== '')
    .map(({ name, kind, text }, i) => {
      const lead = kind === 'count' || (name === 'select' && i === 0) ? undefined : LEADS[name];
      return lead ? `${lead} ${text}` : text;
    });
}

export function parameterLines(node: CircuitNode): string[] {
  return parameterTexts(node).flatMap((text) => wrap(text, /(?<=[ (])(?<!→ )/, PARAMETER_COLUMNS, 1, 3));
}

export function idLines(id: string): string[] {
  return wrap(id, /(?<=[ _])/, ID_COLUMNS, columnsOf(id) > SHORT_ID_COLUMNS ? 2 : 1, 2);
}

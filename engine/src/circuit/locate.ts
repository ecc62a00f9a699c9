/** Finding places in a circuit file's text. This is the slow path, taken only when there is something to report. */
import { parse } from '@humanwhocodes/momoa';
import { firstWhere } from '../algebra/search.js';
import type { Diagnostic } from './diagnostic.js';
import type { Circuit } from './document.js';
import type { Path } from './schema.js';

export interface Location {
  readonly line: number;
  readonly column: number;
}

export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, '');
}

/** In valid JSON: where the string that opens at `start` closes. */
function closingQuote(text: string, start: number): number {
  let at = start + 1;
  while (text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

/** Where each value of the list or object at `start` begins. No tree is built, since the file may be very large. */
function childrenOf(text: string, start: number): Map<string | number, number> {
  const children = new Map<string | number, number>();
  const isList = text[start] === '[';
  if (!isList && text[start] !== '{') return children;
  let key: string | number | undefined = isList ? 0 : undefined;
  let isDue = true;
  for (let at = start + 1, depth = 1; depth > 0; at++) {
    const character = text[at]!;
    if (character <= ' ' || character === ':') continue;
    const end = character === '"' ? closingQuote(text, at) : at;
    if (character === ']' || character === '}') depth--;
    else if (character === ',') {
      if (depth === 1) [key, isDue] = [isList ? children.size : undefined, true];
    } else if (key === undefined) key = JSON.parse(text.slice(at, end + 1)) as string;
    else {
      if (isDue) children.set(key, at);
      isDue = false;
      if (character === '[' || character === '{') depth++;
    }
    at = end;
  }
  return children;
}

function lineFinder(text: string): (offset: number) => Location {
  const starts = [0];
  for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) starts.push(index + end.length);
  return (offset) => {
    const line = firstWhere(starts, (start) => start > offset);
    return { line, column: offset - starts[line - 1]! + 1 };
  };
}

/** For valid JSON: where a path leads, or as far along it as the text goes. */
export function locator(text: string): (path: Path) => Location {
  const locationOf = lineFinder(text);
  const known = new Map<number, ReturnType<typeof childrenOf>>();
  return (path) => {
    let at = text.search(/\S/);
    for (const part of path) {
      if (!known.has(at)) known.set(at, childrenOf(text, at));
      const child = known.get(at)!.get(part);
      if (child === undefined) break;
      at = child;
    }
    return locationOf(at);
  };
}

/** The parser that explains a syntax error builds a tree, which takes a hundred times the text's memory. */
const MOST_EXPLAINED_CHARACTERS = 3_000_000;

const TOKENS: Readonly<Record<string, string>> = {
  RBrace: '"}". Is there a comma too many before it?',
  RBracket: '"]". Is there a comma too many before it?',
  LBrace: '"{". Is a comma missing before it?',
  LBracket: '"[". Is a comma missing before it?',
  String: 'text. Is a comma or a colon missing before it?',
  Number: 'number. Is a comma or a colon missing before it?',
  Comma: '","',
  Colon: '":"',
};

/** For invalid JSON: where it goes wrong, and how. */
export function syntaxFlaw(text: string, failure: Error): Partial<Location> & { readonly message: string } {
  if (text.trim() === '') return { message: 'The file is empty' };
  const offset = /at position (\d+)/.exec(failure.message)?.[1];
  let cause: Partial<Location> & { message: string } = {
    message: failure.message.replace(/( in JSON)? at position.*/s, ''),
    ...(offset && lineFinder(text)(Number(offset))),
  };
  try {
    if (text.length <= MOST_EXPLAINED_CHARACTERS) parse(text);
  } catch (error) {
    if (error instanceof Error && 'line' in error) cause = error as Error & Location;
  }
  if (/EOF|end of input|end of JSON/.test(cause.message + failure.message)) {
    return {
      message: 'This is not valid JSON: the file ends too soon',
      ...lineFinder(text)(text.trimEnd().length),
    };
  }
  const detail = cause.message
    .replace(/( found)?\.? \(\d+:\d+\)$/, '')
    .replace(/token (\w+)/, (whole, token: string) => TOKENS[token] ?? whole);
  return { message: `This is not valid JSON: ${detail}`, line: cause.line, column: cause.column };
}

/** Gives each diagnostic about a circuit the line of its node, or of its entry in the ticks. */
export function locateDiagnostics(text: string, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  if (diagnostics.every(({ line, node, tick }) => line !== undefined || (node ?? tick) === undefined))
    return [...diagnostics];
  const json = withoutByteOrderMark(text);
  const { nodes } = JSON.parse(json) as Circuit;
  const locate = locator(json);
  const positions = new Map(nodes.map(({ id }, i) => [id, i]));
  return diagnostics.map((diagnostic) => {
    const { node, tick, line } = diagnostic;
    const position = positions.get(node!) ?? -1;
    const isAboutEntry =
      tick !== undefined && (position < 0 || ['table', 'input'].includes(nodes[position]!.op));
    const path = isAboutEntry ? ['ticks', tick, node ?? ''] : position >= 0 ? ['nodes', position] : undefined;
    return line === undefined && path ? { ...diagnostic, line: locate(path).line } : diagnostic;
  });
}

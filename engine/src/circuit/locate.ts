/** Finding places in a circuit file's text. This is the slow path, taken only when there is something to report. */
import { parse, type ValueNode } from '@humanwhocodes/momoa';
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

function childOf(value: ValueNode, part: string | number): ValueNode | undefined {
  if (value.type === 'Array') return value.elements[part as number]?.value;
  if (value.type !== 'Object') return undefined;
  return value.members.findLast(({ name }) => name.type === 'String' && name.value === part)?.value;
}

/** For valid JSON: where a path leads, or as far along it as the text goes. */
export function locator(text: string): (path: Path) => Location | undefined {
  let root: ValueNode;
  try {
    root = parse(text).body;
  } catch {
    return () => undefined;
  }
  return (path) => {
    let value = root;
    for (const part of path) {
      const child = childOf(value, part);
      if (!child) break;
      value = child;
    }
    return { line: value.loc.start.line, column: value.loc.start.column };
  };
}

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
  let cause: Error & Partial<Location> = failure;
  try {
    parse(text);
  } catch (error) {
    if (error instanceof Error && 'line' in error) cause = error as typeof cause;
  }
  if (/EOF|end of input|end of JSON/.test(cause.message + failure.message)) {
    const lines = text.trimEnd().split(/\r\n?|\n/);
    const message = 'This is not valid JSON: the file ends too soon';
    return { message, line: lines.length, column: lines.at(-1)!.length + 1 };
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
  return diagnostics.map((diagnostic) => {
    const { node, tick, line } = diagnostic;
    const position = nodes.findIndex(({ id }) => id === node);
    const isAboutEntry =
      tick !== undefined && (position < 0 || ['table', 'input'].includes(nodes[position]!.op));
    const path = isAboutEntry ? ['ticks', tick, node ?? ''] : position >= 0 ? ['nodes', position] : undefined;
    return line === undefined && path ? { ...diagnostic, line: locate(path)?.line } : diagnostic;
  });
}

/** Places in a text, as a compiler shows them. */
import type { Span } from '@deltaboard/engine';
import { displayWidth } from './grid.js';
import { escapeControls } from './terminal.js';

const LINE_END = /\r\n?|\n/;
/** A longer line is cut this far before and after the place. */
const MOST_CONTEXT = 70;

/** Both count from 1. */
export function placeOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(LINE_END);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

function printable(text: string): string {
  return escapeControls(text.replaceAll('\t', '  '));
}

/** The line on which a span starts, and beneath it carets for the span's part of that line. */
export function excerptLines(text: string, { start, end }: Span): string[] {
  const { line, column } = placeOf(text, start);
  const whole = text.slice(start - column + 1).split(LINE_END, 1)[0]!;
  const [head, tail] = [whole.slice(0, column - 1), whole.slice(column - 1)];
  const before = printable(head.length > MOST_CONTEXT ? `…${head.slice(-MOST_CONTEXT)}` : head);
  const after = tail.length > MOST_CONTEXT ? `${tail.slice(0, MOST_CONTEXT)}…` : tail;
  const carets = '^'.repeat(Math.max(1, displayWidth(printable(after.slice(0, end - start)))));
  return [
    `  ${line} | ${before}${printable(after)}`,
    `  ${' '.repeat(String(line).length)} | ${' '.repeat(displayWidth(before))}${carets}`,
  ];
}

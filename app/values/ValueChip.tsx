import type { Summary } from '@deltaboard/engine';
import { Fragment, type ReactElement } from 'react';
import { counted, describeSummary, formatInteger, formatRow, formatWeight } from './format.js';
import { Weight } from './Weight.js';

interface ValueChipProps {
  readonly summary: Summary;
  /** The rows are written out if they fit in this many characters, and counted otherwise. */
  readonly room?: number;
  /** A snapshot is counted as `3 rows`, where a change is `+3`. */
  readonly snapshot?: boolean;
  /** Leaves the tooltip to what is around it. */
  readonly untitled?: boolean;
}

/** Text, or a number that is shown as a weight. */
type Part = string | number;

function textOf(parts: readonly Part[]): string {
  return parts.map((part) => (typeof part === 'number' ? formatWeight(part) : part)).join(' ');
}

function partsOf({ integer, positive, negative, rows }: Summary, room: number, snapshot: boolean): Part[] {
  if (integer !== undefined) return [formatInteger(integer)];
  if (positive + negative === 0) return ['∅'];
  const written = rows?.flatMap((row) => [row.weight, formatRow(row)]);
  if (written && textOf(written).length <= room) return written;
  if (snapshot && negative === 0) return [counted(positive, 'row')];
  return [positive, -negative].filter((count) => count !== 0);
}

export function chipText(summary: Summary, room: number, snapshot: boolean): string {
  return textOf(partsOf(summary, room, snapshot));
}

/** A wire's value in brief: an integer, its rows where they are few, or how many rows have each sign. */
export function ValueChip({ summary, room = 22, snapshot = false, untitled }: ValueChipProps): ReactElement {
  const parts = partsOf(summary, room, snapshot);
  return (
    <span
      className={parts[0] === '∅' ? 'value-chip empty' : 'value-chip'}
      title={untitled ? undefined : describeSummary(summary)}
    >
      {parts.map((part, i) => (
        <Fragment key={i}>
          {i > 0 && ' '}
          {typeof part === 'number' ? <Weight value={part} plain={snapshot && part > 0} /> : part}
        </Fragment>
      ))}
    </span>
  );
}

import type { Summary } from '@deltaboard/engine';
import { Fragment, type ReactElement } from 'react';
import { counted, describeSummary, formatInteger, formatRow, formatWeight } from './format.js';
import { Weight } from './Weight.js';

export interface Wording {
  /** The rows are written out if they fit in this many characters, and counted otherwise. */
  readonly room?: number;
  /** A snapshot is counted as `3 rows`, where a change is `+3`. */
  readonly snapshot?: boolean;
  /** A change is counted as `+3 rows`, where there is room. */
  readonly worded?: boolean;
}

interface ValueChipProps extends Wording {
  readonly summary: Summary;
  /** Leaves the tooltip to what is around it. */
  readonly untitled?: boolean;
}

/** Text, or a number that is shown as a weight. */
type Part = string | number;

function textOf(parts: readonly Part[]): string {
  return parts.map((part) => (typeof part === 'number' ? formatWeight(part) : part)).join(' ');
}

function partsOf(
  { integer, positive, negative, rows }: Summary,
  { room = 22, snapshot, worded }: Wording,
): Part[] {
  if (integer !== undefined) return [formatInteger(integer)];
  if (positive + negative === 0) return ['∅'];
  const written = rows?.flatMap((row) => [row.weight, formatRow(row)]);
  if (written && textOf(written).length <= room) return written;
  if (snapshot && negative === 0) return [counted(positive, 'row')];
  const counts = [positive, -negative].filter((count) => count !== 0);
  const words = [...counts, positive + negative === 1 ? 'row' : 'rows'];
  return worded && textOf(words).length <= room ? words : counts;
}

export function chipText(summary: Summary, wording: Wording): string {
  return textOf(partsOf(summary, wording));
}

/** A wire's value in brief: an integer, its rows where they are few, or how many rows have each sign. */
export function ValueChip({ summary, untitled, ...wording }: ValueChipProps): ReactElement {
  const parts = partsOf(summary, wording);
  return (
    <span
      className={parts[0] === '∅' ? 'value-chip empty' : 'value-chip'}
      title={untitled ? undefined : describeSummary(summary)}
    >
      {parts.map((part, i) => (
        <Fragment key={i}>
          {i > 0 && ' '}
          {typeof part === 'number' ? <Weight value={part} plain={wording.snapshot && part > 0} /> : part}
        </Fragment>
      ))}
    </span>
  );
}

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
}

function Contents({ summary, room = 22, snapshot }: ValueChipProps): ReactElement {
  const { integer, positive, negative, rows } = summary;
  if (integer !== undefined) return <>{formatInteger(integer)}</>;
  if (positive + negative === 0) return <span className="weight zero">∅</span>;
  const written = rows?.map((row) => `${formatWeight(row.weight)} ${formatRow(row)}`).join(' ');
  if (rows && written!.length <= room) {
    return (
      <>
        {rows.map((row, i) => (
          <Fragment key={i}>
            {i > 0 && ' '}
            <span className="value-row">
              <Weight value={row.weight} plain={snapshot} /> {formatRow(row)}
            </span>
          </Fragment>
        ))}
      </>
    );
  }
  if (snapshot && negative === 0) return <>{counted(positive, 'row')}</>;
  return (
    <>
      {positive > 0 && <Weight value={positive} />}
      {positive > 0 && negative > 0 && ' '}
      {negative > 0 && <Weight value={-negative} />}
    </>
  );
}

/** A wire's value in brief: an integer, its rows where they are few, or how many rows have each sign. */
export function ValueChip(props: ValueChipProps): ReactElement {
  return (
    <span className="value-chip" title={describeSummary(props.summary)}>
      <Contents {...props} />
    </span>
  );
}

import type { Rows } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { useTraceable } from '../why/traceable.js';
import { counted, formatInteger } from './format.js';
import { ColumnHeads, ValueCells } from './RowTable.js';
import { toneOf, Weight } from './Weight.js';

interface RowsPreviewProps {
  readonly wire: string;
  readonly rows: Rows;
  readonly snapshot: boolean;
}

/** The first rows of a value, and how many more there are. */
export function RowsPreview({ wire, rows: { type, rows, total }, snapshot }: RowsPreviewProps): ReactElement {
  const label = `Value of ${wire}`;
  const traceable = useTraceable(wire);
  if (type.kind === 'integer')
    return <output aria-label={label}>{formatInteger(rows[0]?.weight ?? 0)}</output>;
  if (total === 0) return <p className="hint">{snapshot ? 'No rows' : 'No change'}</p>;
  return (
    <div className="row-table">
      <table aria-label={label}>
        <thead>
          <tr>
            <ColumnHeads {...type} />
            <th scope="col" className="pinned">
              weight
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i} className={snapshot ? '' : `${toneOf(row.weight)}-row`} {...traceable(row, i === 0)}>
              <ValueCells type={type} row={row} previous={rows[i - 1]} />
              <td className="pinned">
                <Weight value={row.weight} plain={snapshot} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {total > rows.length && (
        <p className="row-table-more">and {counted(total - rows.length, 'more row')}</p>
      )}
    </div>
  );
}

import type { Trail } from '@deltaboard/engine';
import type { ReactElement } from 'react';
import { Button } from '../ui/Button.js';
import { formatCount } from '../values/format.js';
import { ColumnHeads, ValueCells } from '../values/RowTable.js';
import { Weight } from '../values/Weight.js';

interface TrailTableProps {
  readonly label: string;
  readonly trail: Trail;
  /** Its rows are picked out. */
  readonly tick: number;
  onMore(): void;
}

/** Traced rows, each with its time and weight. */
export function TrailTable({
  label,
  trail: { type, rows, total },
  tick,
  onMore,
}: TrailTableProps): ReactElement {
  const isNested = rows.some(({ time }) => time.length > 1);
  return (
    <div className="row-table" tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            <th scope="col">{isNested ? 'tick › iteration' : 'tick'}</th>
            <ColumnHeads columns={type.columns} />
            <th scope="col" className="pinned">
              {type.kind === 'integer' ? 'value' : 'weight'}
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i} className={row.time[0] === tick ? 'this-tick' : ''}>
              <td className="when">{row.time.join(' › ')}</td>
              <ValueCells type={{ ...type, keys: 0 }} row={row} />
              <td className="pinned">
                <Weight value={row.weight} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {total > rows.length && (
        <p className="row-table-more">
          <Button small onClick={onMore}>
            Show more of {formatCount(total)}
          </Button>
        </p>
      )}
    </div>
  );
}

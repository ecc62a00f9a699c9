import type { Diff } from '@deltaboard/engine';
import type { CSSProperties, HTMLAttributes, ReactElement } from 'react';
import { formatInteger } from '../values/format.js';
import { ColumnHeads, RowTable, ValueCells } from '../values/RowTable.js';
import type { PagedAnswer } from '../values/usePagedQuery.js';
import { toneOf, Weight } from '../values/Weight.js';
import { useTraceable } from '../why/traceable.js';

const SIDES = ['before', 'change', 'after'] as const;
const NO_INTEGER = { before: 0, change: 0, after: 0 };

function pinned(place: number): CSSProperties {
  return { '--place': SIDES.length - 1 - place } as CSSProperties;
}

function SideHeads({ wire }: Pick<Diff, 'wire'>): ReactElement[] {
  return SIDES.map((side, place) => (
    <th
      key={side}
      scope="col"
      className={side === wire ? 'pinned on-wire' : 'pinned'}
      style={pinned(place)}
      title={side === wire ? 'What the wire carries' : 'before + change = after'}
    >
      {side}
    </th>
  ));
}

interface IntegerDiffProps {
  readonly diff: Diff;
  readonly label: string;
  readonly rowProps: HTMLAttributes<HTMLTableRowElement>;
}

function IntegerDiff({ diff, label, rowProps }: IntegerDiffProps): ReactElement {
  const values = diff.rows[0] ?? NO_INTEGER;
  return (
    <table className="integer-diff" aria-label={label}>
      <thead>
        <tr>
          <SideHeads wire={diff.wire} />
        </tr>
      </thead>
      <tbody>
        <tr {...rowProps}>
          {SIDES.map((side) => (
            <td key={side} className={side === diff.wire ? 'on-wire' : ''}>
              {side === 'change' ? (
                <span className={`weight ${toneOf(values.change)}`}>
                  {values.change > 0 && '+'}
                  {formatInteger(values.change)}
                </span>
              ) : (
                formatInteger(values[side])
              )}
            </td>
          ))}
        </tr>
      </tbody>
    </table>
  );
}

interface DiffTableProps {
  readonly wire: string;
  readonly clock: string;
  readonly paged: PagedAnswer<'diff'>;
  readonly empty: string | undefined;
}

/** Each row with its weight before, its change and its weight after. Rows that changed come first. */
export function DiffTable({
  wire,
  clock,
  paged: { view, answer: diff, rowAt },
  empty,
}: DiffTableProps): ReactElement {
  const label = `Value of ${wire}`;
  const traceable = useTraceable(wire, clock);
  if (diff?.type.kind === 'integer')
    return <IntegerDiff diff={diff} label={label} rowProps={traceable({ cells: [], json: [] }, true)} />;
  return (
    <RowTable
      {...{ view, label, empty }}
      head={
        diff && (
          <>
            <ColumnHeads {...diff.type} />
            <SideHeads wire={diff.wire} />
          </>
        )
      }
      row={(index) => {
        const row = rowAt(index);
        if (!row || !diff) return undefined;
        return (
          <tr
            key={index}
            className={`${toneOf(row.change)}-row`}
            aria-rowindex={index + 2}
            {...traceable(row, index === view.drawn.from)}
          >
            <ValueCells type={diff.type} row={row} previous={rowAt(index - 1)} />
            {SIDES.map((side, place) => (
              <td key={side} className="pinned" style={pinned(place)}>
                <Weight value={row[side]} plain={side !== 'change'} />
              </td>
            ))}
          </tr>
        );
      }}
    />
  );
}

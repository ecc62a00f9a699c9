import type { Diff } from '@deltaboard/engine';
import type { CSSProperties, ReactElement } from 'react';
import { formatInteger } from '../values/format.js';
import { ColumnHeads, RowTable, ValueCells } from '../values/RowTable.js';
import type { PagedAnswer } from '../values/usePagedQuery.js';
import { toneOf, Weight } from '../values/Weight.js';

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

function IntegerDiff({ diff, label }: { readonly diff: Diff; readonly label: string }): ReactElement {
  const values = diff.rows[0] ?? NO_INTEGER;
  return (
    <table className="integer-diff" aria-label={label}>
      <thead>
        <tr>
          <SideHeads wire={diff.wire} />
        </tr>
      </thead>
      <tbody>
        <tr>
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
  readonly label: string;
  readonly paged: PagedAnswer<'diff'>;
  readonly empty: string | undefined;
}

/** Each row with its weight before, its change and its weight after. Rows that changed come first. */
export function DiffTable({
  label,
  paged: { view, answer: diff, rowAt },
  empty,
}: DiffTableProps): ReactElement {
  if (diff?.type.kind === 'integer') return <IntegerDiff diff={diff} label={label} />;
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
          <tr key={index} className={`${toneOf(row.change)}-row`} aria-rowindex={index + 2}>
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

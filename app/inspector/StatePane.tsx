import { useState, type ReactElement } from 'react';
import { useNodeInfo } from '../store/analysis.js';
import { useMoment } from '../store/cursor.js';
import { counted, formatInteger } from '../values/format.js';
import { ColumnHeads, RowTable, ValueCells } from '../values/RowTable.js';
import { SearchBox } from '../values/SearchBox.js';
import { usePagedQuery } from '../values/usePagedQuery.js';
import { Weight } from '../values/Weight.js';
import { useQuery } from '../worker/useQuery.js';
import { describeMoment, useAbsence } from './WirePane.js';

interface StoreProps {
  readonly id: string;
  readonly part: number;
  readonly title: string;
  readonly search: string;
}

function Store({ id, part, title, search }: StoreProps): ReactElement {
  const moment = useMoment();
  const { view, answer, rowAt } = usePagedQuery('stored', search, (page) => [id, moment, part, page]);
  const isInteger = answer?.type.kind === 'integer';
  return (
    <div className={isInteger ? 'store integer' : 'store'}>
      <h3>
        {title} {answer && !isInteger && <span className="hint">{counted(answer.total, 'row')}</span>}
      </h3>
      {isInteger ? (
        <output>{formatInteger(answer.rows[0]?.weight ?? 0)}</output>
      ) : (
        <RowTable
          view={view}
          label={title}
          head={
            answer && (
              <>
                <ColumnHeads {...answer.type} />
                <th scope="col" className="pinned">
                  weight
                </th>
              </>
            )
          }
          row={(index) => {
            const row = rowAt(index);
            if (!row || !answer) return undefined;
            return (
              <tr key={index} aria-rowindex={index + 2}>
                <ValueCells type={answer.type} row={row} previous={rowAt(index - 1)} />
                <td className="pinned">
                  <Weight value={row.weight} plain />
                </td>
              </tr>
            );
          }}
        />
      )}
    </div>
  );
}

/** What a stateful node remembers once the moment at the cursor has passed. */
export function StatePane({ id }: { readonly id: string }): ReactElement {
  const moment = useMoment();
  const absence = useAbsence();
  const info = useNodeInfo(id);
  const [search, setSearch] = useState('');
  const { answer: titles, asked } = useQuery('stores', [id, moment]);
  if (moment.tick < 0 || !titles?.length) return <p className="row-table-empty">{asked && absence}</p>;
  return (
    <>
      <div className="wire-facts">
        <p className="moment">Held after {describeMoment(asked?.[1] ?? moment, info?.clocks ?? [])}</p>
        {info?.type?.kind !== 'integer' && (
          <SearchBox label="Find rows" value={search} onChange={setSearch} />
        )}
      </div>
      <div className="stores">
        {titles.map((title, part) => (
          <Store key={part} {...{ id, part, title, search }} />
        ))}
      </div>
    </>
  );
}

import type { Column } from '@deltaboard/engine';
import { Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { counted, formatCount } from '../values/format.js';
import { RowEditor } from '../values/RowEditor.js';
import { RowTable } from '../values/RowTable.js';
import { SearchBox } from '../values/SearchBox.js';
import { usePagedQuery } from '../values/usePagedQuery.js';
import { EditorHeads } from '../values/ZSetEditor.js';
import { ask } from '../worker/sync.js';
import type { Pair } from './entries.js';

interface HeldRowsProps {
  readonly source: string;
  readonly tick: number;
  readonly columns: readonly Column[];
  /** Adds changes to the tick. */
  readonly onAdd: (changes: readonly Pair[]) => void;
}

/** What a source holds after a tick. Deleting or retyping a row here writes the changes that do so into the tick. */
export function HeldRows({ source, tick, columns, onAdd }: HeldRowsProps): ReactElement {
  const [search, setSearch] = useState('');
  // These rows follow from the ticks alone, so they need not wait for the circuit to run.
  const ticks = useDocument(({ circuit }) => circuit.ticks);
  const { view, answer, asked, rowAt } = usePagedQuery('held', search, (page) => [source, tick, page], ticks);
  // Rows on view may lag behind the document, and a second click must not delete one twice.
  const [spent] = useState(() => new WeakSet<object>());
  const once = (shown: object, changes: readonly Pair[]): void => {
    if (!spent.has(shown)) onAdd(changes);
    spent.add(shown);
  };
  const deleteAll = async (): Promise<void> => {
    const all = await ask('held', source, tick, { offset: 0, limit: Number.MAX_SAFE_INTEGER, search });
    if (all && answer)
      once(
        answer,
        all.rows.map(({ json, weight }) => [json, -weight]),
      );
  };
  const { total } = view;
  const none = search ? 'No row matches.' : 'No rows.';
  return (
    <div className="entry-pane" role="group" aria-label="Held rows">
      <h3>
        Held after this tick{' '}
        <span className="hint">{answer && counted(total, search ? 'matching row' : 'row')}</span>
      </h3>
      <div className="entry-tools">
        <SearchBox label="Find held rows" value={search} onChange={setSearch} />
        <Button small icon={Trash2} disabled={total === 0} onClick={() => void deleteAll()}>
          {search ? `Delete ${formatCount(total)} matching` : 'Delete all'}
        </Button>
      </div>
      <RowTable
        view={view}
        label={`Rows of ${source}`}
        head={<EditorHeads columns={columns} />}
        empty={asked && (answer ? none : 'An entry up to this tick cannot be read.')}
        row={(index) => {
          const held = rowAt(index);
          if (!held) return undefined;
          const removal: Pair = [held.json, -held.weight];
          const text = JSON.stringify(held.json);
          return (
            <RowEditor
              key={index}
              {...{ columns, index }}
              row={held.json}
              weight={held.weight}
              draftKey={`held ${source} ${tick} ${text}`}
              commit={(...pair) => once(held, [removal, pair])}
              action={() => (
                <IconButton
                  small
                  icon={Trash2}
                  label="Delete this row"
                  onClick={() => once(held, [removal])}
                />
              )}
            />
          );
        }}
      />
    </div>
  );
}

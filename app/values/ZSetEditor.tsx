import type { Column } from '@deltaboard/engine';
import { Plus, X } from 'lucide-react';
import { useEffect, useRef, type ClipboardEvent, type ReactElement } from 'react';
import { withPairsAdded, type Pair } from '../timeline/entries.js';
import { IconButton } from '../ui/IconButton.js';
import { causeOf, readPastedRows } from './cell-text.js';
import { draftOf, setDraft } from './drafts.js';
import { RowEditor } from './RowEditor.js';
import { ColumnHeads, RowTable, useRowView } from './RowTable.js';
import { useMatches } from './useMatches.js';

export function EditorHeads({ columns }: { readonly columns: readonly Column[] }): ReactElement {
  return (
    <>
      <ColumnHeads columns={columns} />
      <th scope="col" className="number">
        weight
      </th>
      <th scope="col" className="row-action">
        <span className="visually-hidden">action</span>
      </th>
    </>
  );
}

interface ZSetEditorProps {
  readonly label: string;
  readonly columns: readonly Column[];
  readonly pairs: readonly Pair[];
  readonly search?: string;
  readonly draftKey: string;
  readonly onChange: (pairs: readonly Pair[]) => void;
}

/** A written Z-set as a spreadsheet, with a last row for adding to it. */
export function ZSetEditor({
  label,
  columns,
  pairs,
  search = '',
  draftKey,
  onChange,
}: ZSetEditorProps): ReactElement {
  const matches = useMatches(pairs, search);
  const view = useRowView(matches.count);
  const { scroller } = view;
  const added = useRef(false);
  useEffect(() => {
    if (added.current) scroller.current?.scrollTo({ top: scroller.current.scrollHeight, left: 0 });
    added.current = false;
  }, [pairs, scroller]);

  const key = `${draftKey} ${columns.map(({ name }) => name).join()}`;
  const add = (rows: readonly Pair[]): void => {
    added.current = true;
    onChange(withPairsAdded(pairs, rows));
  };
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData('text/plain').replace(/[\r\n]+$/, '');
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    try {
      add(readPastedRows(text, columns));
      setDraft(key, undefined);
    } catch (error) {
      setDraft(key, { texts: draftOf(key)?.texts ?? {}, causes: [causeOf(error)] });
    }
  };
  const none = matches.isSearching ? 'Searching…' : 'No row matches.';
  return (
    <RowTable
      view={view}
      label={label}
      head={<EditorHeads columns={columns} />}
      empty={search ? none : 'Type a row and press Enter, or paste rows from a spreadsheet.'}
      row={(index) => {
        const place = matches.placeOf(index);
        const [row, weight] = pairs[place]!;
        return (
          <RowEditor
            key={place}
            {...{ columns, row, weight, index }}
            tinted
            draftKey={`${key} ${JSON.stringify(row)}`}
            commit={(...pair) => onChange(pairs.with(place, pair))}
            action={() => (
              <IconButton
                small
                icon={X}
                label="Remove this line"
                onClick={() => onChange(pairs.toSpliced(place, 1))}
              />
            )}
          />
        );
      }}
      foot={
        <RowEditor
          columns={columns}
          weight={1}
          index={matches.count}
          draftKey={key}
          commit={(...pair) => add([pair])}
          onPaste={paste}
          action={(submit) => <IconButton small icon={Plus} label="Add row" onClick={submit} />}
        />
      }
    />
  );
}

import type { Column } from '@deltaboard/engine';
import { Plus, X } from 'lucide-react';
import { useEffect, useMemo, useRef, type ClipboardEvent, type ReactElement } from 'react';
import { plainText, withPairsAdded, type Pair } from '../timeline/entries.js';
import { IconButton } from '../ui/IconButton.js';
import { causeOf, readPastedRows } from './cell-text.js';
import { draftOf, setDraft } from './drafts.js';
import { RowEditor } from './RowEditor.js';
import { ColumnHeads, RowTable, useRowView } from './RowTable.js';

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

/** The places of the rows that contain every word. */
function matching(pairs: readonly Pair[], search: string): number[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const places = pairs.map((_, place) => place);
  if (words.length === 0) return places;
  return places.filter((place) => {
    const text = pairs[place]![0].map((cell) => plainText(cell) ?? 'NULL')
      .join('\n')
      .toLowerCase();
    return words.every((word) => text.includes(word));
  });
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
  const places = useMemo(() => matching(pairs, search), [pairs, search]);
  const view = useRowView(places.length);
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
  return (
    <RowTable
      view={view}
      label={label}
      head={<EditorHeads columns={columns} />}
      empty={search ? 'No row matches.' : 'Type a row and press Enter, or paste rows from a spreadsheet.'}
      row={(index) => {
        const place = places[index]!;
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
          index={places.length}
          draftKey={key}
          commit={(...pair) => add([pair])}
          onPaste={paste}
          action={(submit) => <IconButton small icon={Plus} label="Add row" onClick={submit} />}
        />
      }
    />
  );
}

import type { CircuitNode, Json } from '@deltaboard/engine';
import { ChevronLeft, ChevronRight, Eraser, X } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { nestingOf } from '../../drawing/scopes.js';
import { useNodeProblems } from '../store/analysis.js';
import { editCircuit, useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import { declaredColumns, typedColumns } from '../values/cell-text.js';
import { counted } from '../values/format.js';
import { SearchBox } from '../values/SearchBox.js';
import { ZSetEditor } from '../values/ZSetEditor.js';
import { editEntry, stopEditing } from './editing.js';
import { entryOf, pairsOf, valueAt, withEntry, withPairsAdded, withValueAt, type Pair } from './entries.js';
import { HeldRows } from './HeldRows.js';
import { IterationPicker } from './IterationPicker.js';
import { LoadDataButton } from '../import/LoadData.js';
import { offerUnlessPlain } from '../import/offer.js';
import './entry-editor.css';

const COLUMN_WIDTH = 92;
const LEAST_PANE_WIDTH = 300;

interface EntryEditorProps {
  readonly source: CircuitNode;
  readonly tick: number;
}

/** One source's rows at one tick, on a sheet above the timeline. The rest of the page stays live behind it. */
export function EntryEditor({ source, tick }: EntryEditorProps): ReactElement {
  const { id } = source;
  const nodes = useDocument(({ circuit }) => circuit.nodes);
  const entry = useDocument(({ circuit }) => entryOf(circuit, id, tick));
  const problem = useNodeProblems(id).find((found) => found.tick === tick);
  const scopes = nestingOf(nodes).around(id);
  const [picked, setPicked] = useState<readonly number[]>([]);
  const [search, setSearch] = useState('');
  const path = scopes.map((_, level) => picked[level] ?? 0);
  const columns = useMemo(() => typedColumns(declaredColumns(source) ?? []), [source]);
  const value = valueAt(entry, path);
  const pairs = useMemo(() => pairsOf(value), [value]);

  const sheet = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = sheet.current!;
    (element.querySelector<HTMLElement>('tfoot input') ?? element).focus();
    const closeFromOutside = ({ target }: PointerEvent): void => {
      if (!(target as Element).closest('.timeline, dialog')) stopEditing();
    };
    addEventListener('pointerdown', closeFromOutside, true);
    // It grows with its rows but never shrinks, which would move them from under the pointer.
    const growth = new ResizeObserver(() => (element.style.minHeight = `${element.offsetHeight}px`));
    growth.observe(element);
    return () => {
      removeEventListener('pointerdown', closeFromOutside, true);
      growth.disconnect();
    };
  }, []);

  const setEntry = (next: Json | undefined): void =>
    editCircuit((circuit) => withEntry(circuit, id, tick, next));
  const add = (changes: readonly Pair[]): void =>
    editCircuit((circuit) =>
      withEntry(circuit, id, tick, withPairsAdded(pairsOf(entryOf(circuit, id, tick)) ?? [], changes)),
    );
  const outside = scopes.length === 0;
  // A clock takes nothing back, so its earlier times are not offered.
  const offersHeld = outside && source.op !== 'clock';
  const paneWidth = Math.max(LEAST_PANE_WIDTH, ((columns?.length ?? 0) + 1.2) * COLUMN_WIDTH);

  return (
    <div
      ref={sheet}
      className="entry-editor"
      role="dialog"
      aria-label={`${id} at tick ${tick}`}
      tabIndex={-1}
      style={{ width: paneWidth * (offersHeld ? 2 : 1.4) }}
      onPasteCapture={(event) => {
        const text = event.clipboardData.getData('text/plain');
        if (!outside || !columns || !offerUnlessPlain(text, columns, { source: id, tick })) return;
        event.preventDefault();
        event.stopPropagation();
      }}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.stopPropagation();
        stopEditing();
      }}
    >
      <header>
        <h2>
          {id} <span className="hint">at tick {tick}</span>
        </h2>
        <IconButton
          small
          icon={ChevronLeft}
          label="Edit the tick before"
          disabled={tick === 0}
          onClick={() => editEntry(id, tick - 1)}
        />
        <IconButton
          small
          icon={ChevronRight}
          label="Edit the tick after"
          onClick={() => editEntry(id, tick + 1)}
        />
        <span className="spacer" />
        {outside && <LoadDataButton source={id} tick={tick} />}
        <Button small icon={Eraser} disabled={entry === undefined} onClick={() => setEntry(undefined)}>
          Clear
        </Button>
        <IconButton small icon={X} label="Close the editor" onClick={stopEditing} />
      </header>
      <IterationPicker scopes={scopes} entry={entry} path={path} onPick={setPicked} onChange={setEntry} />
      {columns && pairs ? (
        <div className="entry-panes">
          <div className="entry-pane" role="group" aria-label="Changes">
            <h3>
              Changes in this {outside ? 'tick' : 'iteration'}{' '}
              <span className="hint">{counted(pairs.length, 'row')}</span>
            </h3>
            <div className="entry-tools">
              <SearchBox label="Find changes" value={search} onChange={setSearch} />
            </div>
            <ZSetEditor
              label={`Changes to ${id}`}
              {...{ columns, pairs, search }}
              draftKey={`entry ${id} ${tick} ${path.join()}`}
              onChange={(next) => setEntry(withValueAt(entry, path, next))}
            />
          </div>
          {offersHeld && <HeldRows source={id} tick={tick} columns={columns} onAdd={add} />}
        </div>
      ) : (
        <p className="entry-unreadable">
          {columns
            ? 'This entry is not a list of rows. Clear it to start again.'
            : 'A column has an unknown type. Mend it in the inspector first.'}
        </p>
      )}
      {problem && <p className="entry-problem refusal">{problem.message}</p>}
    </div>
  );
}

import type { Json } from '@deltaboard/engine';
import { CircleAlert, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { editCircuit } from '../store/document.js';
import { readIntegers, writeIntegers } from '../values/cell-text.js';
import { useDraft } from '../values/drafts.js';
import { TextField } from '../values/TextField.js';
import { ValueChip } from '../values/ValueChip.js';
import { stopEditing } from './editing.js';
import { summarizeEntry, withEntry } from './entries.js';

export function integerDraftKey(source: string, tick: number): string {
  return `integer ${source} ${tick}`;
}

interface EntryCellProps {
  readonly source: string;
  readonly tick: number;
  readonly entry: Json | undefined;
  /** How many scopes the source is inside. */
  readonly depth: number;
  readonly integers: boolean;
  readonly editing: boolean;
  readonly room: number;
}

/** What is written for a source at a tick. Integers are typed in place; rows have an editor of their own. */
export function EntryCell({
  source,
  tick,
  entry,
  depth,
  integers,
  editing,
  room,
}: EntryCellProps): ReactElement {
  const draftKey = integerDraftKey(source, tick);
  const draft = useDraft(draftKey);
  if (integers && editing) {
    return (
      <TextField
        label={`${source} at tick ${tick}`}
        value={writeIntegers(entry)}
        draftKey={draftKey}
        placeholder={depth === 0 ? '0' : 'one for each iteration'}
        autoFocus
        onFocus={({ target }) => draft || target.select()}
        commit={(text) => {
          const value = text.trim() === '' ? undefined : readIntegers(text, depth);
          editCircuit((circuit) => withEntry(circuit, source, tick, value));
        }}
        onDone={stopEditing}
      />
    );
  }
  if (draft?.causes) {
    return (
      <span className="refused" title={draft.causes[0]}>
        <CircleAlert size={12} aria-label="Refused" /> {draft.texts[0]}
      </span>
    );
  }
  if (entry === undefined) return <Plus className="empty-entry" size={12} aria-label="Empty" />;
  const summary = integers ? undefined : summarizeEntry(entry, depth);
  if (summary) return <ValueChip summary={summary} room={room} worded />;
  const text = writeIntegers(entry).slice(0, 200).replaceAll('-', '−');
  return <span title={text}>{text}</span>;
}

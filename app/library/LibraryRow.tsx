import { Copy, Download, Pencil, Trash2, Undo2 } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { Button } from '../ui/Button.js';
import { IconButton } from '../ui/IconButton.js';
import {
  deleteDocument,
  downloadDocument,
  duplicateDocument,
  isOpen,
  renameDocument,
  undoDeletion,
  type Listing,
} from './actions.js';

const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

interface RowProps {
  readonly listing: Listing;
  readonly onOpen: () => void;
  /** `done` completes "It could not be". */
  readonly attempt: (done: string, action: (listing: Listing) => Promise<void>) => void;
}

function describe({ id, nodes, savedAt, state }: Listing): string {
  if (state === 'deleted') return 'Deleted';
  if (state === 'unreadable') return 'Damaged, or saved by a newer Deltaboard. Download gives what is left.';
  const when = state === 'unsaved' ? 'Not saved' : TIME.format(savedAt);
  return `${isOpen(id) ? 'Open now · ' : ''}${when} · ${nodes} ${nodes === 1 ? 'node' : 'nodes'}`;
}

/** Gives the new name on Enter or on leaving it, and none on Escape. */
function NameField({
  title,
  onDone,
}: {
  readonly title: string;
  onDone(title?: string): void;
}): ReactElement {
  return (
    <input
      autoFocus
      aria-label="New name"
      defaultValue={title}
      onFocus={({ target }) => target.select()}
      onBlur={({ target }) => onDone(target.value === title ? undefined : target.value.trim())}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== 'Escape') return;
        event.preventDefault();
        if (event.key === 'Escape') event.currentTarget.value = title;
        event.currentTarget.closest('li')?.focus();
      }}
    />
  );
}

export function LibraryRow({ listing, onOpen, attempt }: RowProps): ReactElement {
  const { id, title, state } = listing;
  const row = useRef<HTMLLIElement>(null);
  const [isRenaming, setRenaming] = useState(false);
  const rename = (name?: string): void => {
    setRenaming(false);
    if (name !== undefined) attempt('renamed', () => renameDocument(listing, name));
  };
  /** The button is about to go, and must not take the keyboard's place with it. */
  const fromRow: RowProps['attempt'] = (done, action) => {
    row.current?.focus();
    attempt(done, action);
  };
  const isSaved = state === 'saved';
  return (
    <li ref={row} tabIndex={-1} className={`library-row ${state}`} aria-current={isOpen(id) || undefined}>
      {isRenaming ? (
        <NameField title={title} onDone={rename} />
      ) : (
        <button className="library-name" disabled={!isSaved && state !== 'unsaved'} onClick={onOpen}>
          <b title={title}>{title}</b>
          <small>{describe(listing)}</small>
        </button>
      )}
      {state === 'deleted' ? (
        <Button icon={Undo2} onClick={() => fromRow('brought back', undoDeletion)}>
          Undo
        </Button>
      ) : (
        <>
          {isSaved && <IconButton icon={Pencil} label="Rename" onClick={() => setRenaming(true)} />}
          {isSaved && (
            <IconButton icon={Copy} label="Duplicate" onClick={() => attempt('copied', duplicateDocument)} />
          )}
          <IconButton
            icon={Download}
            label="Download"
            onClick={() => attempt('downloaded', downloadDocument)}
          />
          <IconButton icon={Trash2} label="Delete" onClick={() => fromRow('deleted', deleteDocument)} />
        </>
      )}
    </li>
  );
}

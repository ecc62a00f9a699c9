import { ExternalLink, Triangle } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { CommandButton } from '../commands/CommandButton.js';
import { EDIT_COMMANDS } from '../commands/edit.js';
import { useMoment } from '../store/cursor.js';
import { useDocument } from '../store/document.js';
import { incrementalize } from '../topbar/TopBar.js';
import { Button } from '../ui/Button.js';
import { currentLink } from './outgoing.js';
import './embed.css';

/** The circuit as it is now, so that what a reader has tried goes with them. */
function useWayOut(): string {
  const circuit = useDocument((document) => document.circuit);
  const moment = useMoment();
  const [link, setLink] = useState<string>();
  useEffect(() => {
    let isLatest = true;
    void currentLink().then((made) => isLatest && setLink(made));
    return () => void (isLatest = false);
  }, [circuit, moment]);
  return link ?? location.pathname + location.hash;
}

export function EmbedBar(): ReactElement {
  const title = useDocument(({ circuit }) => circuit.title);
  const isEdited = useDocument(({ origin }) => origin === 'own');
  return (
    <header className="top-bar embed-bar">
      <span className="brand" title="Deltaboard">
        <Triangle size={14} strokeWidth={3} aria-hidden />
      </span>
      <h1>{title ?? 'Untitled circuit'}</h1>
      {isEdited && (
        <>
          <small>Changes are not saved here</small>
          <CommandButton command={EDIT_COMMANDS.undo} iconOnly />
        </>
      )}
      <a className="button quiet" href={useWayOut()} target="_blank" rel="noopener">
        <ExternalLink size={15} aria-hidden />
        <span className="button-text">Open in Deltaboard</span>
      </a>
      <Button variant="primary" onClick={incrementalize}>
        Incrementalize
      </Button>
    </header>
  );
}

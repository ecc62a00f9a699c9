import { Copy, Download } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { currentMoment } from '../store/cursor.js';
import { useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { exportDocument } from './download.js';
import { encodeFragment } from './link.js';
import './files.css';

/** Browsers take far longer addresses, but mail and chat programs do not. */
const LONGEST_LINK = 16_000;

async function copy(link: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(link);
    return true;
  } catch {
    return false;
  }
}

async function makeLink(): Promise<{ link: string; copied: boolean }> {
  const fragment = await encodeFragment({ circuit: useDocument.getState().circuit, cursor: currentMoment() });
  const link = new URL(fragment, location.href).href;
  return { link, copied: link.length <= LONGEST_LINK && (await copy(link)) };
}

function Contents(): ReactElement {
  const [made, setMade] = useState<{ link: string; copied: boolean }>();
  useEffect(() => void makeLink().then(setMade), []);
  if (!made) return <p>Making the link…</p>;
  const { link, copied } = made;
  if (link.length > LONGEST_LINK) {
    return (
      <>
        <p>
          This circuit and its data would need a link of {link.length.toLocaleString('en')} characters, which
          is too long to send. Send the file instead.
        </p>
        <Button variant="primary" icon={Download} onClick={exportDocument}>
          Download the file
        </Button>
      </>
    );
  }
  return (
    <>
      <div className="link-row">
        <input readOnly autoFocus aria-label="Link" value={link} onFocus={({ target }) => target.select()} />
        <Button icon={Copy} onClick={() => void copy(link).then((copied) => setMade({ link, copied }))}>
          Copy
        </Button>
      </div>
      <p role="status">
        <b>{copied ? 'Copied.' : 'Copy the selected link.'}</b> It holds the whole circuit, its ticks and the
        moment on view. Nothing is uploaded.
      </p>
    </>
  );
}

export function ShareDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  return (
    <Dialog title="Send this circuit" onClose={onClose}>
      <div className="file-dialog">
        <Contents />
      </div>
    </Dialog>
  );
}

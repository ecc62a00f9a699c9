import { Check, Copy, Download } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { exportDocument } from '../files/download.js';
import { useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { LONGEST_FRAGMENT } from './link.js';
import { currentLink, frameOf } from './outgoing.js';
import './share-dialog.css';

const OWN_COMPUTER = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** Gives the text, if the browser let it be copied. */
async function copy(text: string): Promise<string | undefined> {
  try {
    await navigator.clipboard.writeText(text);
    return text;
  } catch {
    return undefined;
  }
}

function Ways({ link }: { readonly link: string }): ReactElement {
  const title = useDocument(({ circuit }) => circuit.title);
  const [copied, setCopied] = useState<string>();
  useEffect(() => void copy(link).then(setCopied), [link]);
  const row = (label: string, text: string, action: string): ReactElement => (
    <div className="share-row">
      <input
        readOnly
        autoFocus={text === link}
        aria-label={label}
        value={text}
        onFocus={({ target }) => target.setSelectionRange(0, text.length, 'backward')}
      />
      <Button icon={copied === text ? Check : Copy} onClick={() => void copy(text).then(setCopied)}>
        {action}
      </Button>
    </div>
  );
  return (
    <>
      {row('Link', link, 'Copy')}
      <p role="status">
        {copied === link && <b>Copied. </b>}
        The link holds the whole circuit, its ticks and the moment on view. Nothing is uploaded.
      </p>
      <h3>In a course page</h3>
      {row('HTML to embed', frameOf(link, title), 'Copy HTML')}
      <p>Readers step the circuit inside your page. Their own circuits are left alone.</p>
      {OWN_COMPUTER.test(location.hostname) && (
        <p className="share-note">
          This Deltaboard runs on your computer, so the link opens only where it runs at the same address.
          Send anyone else the file from Export JSON.
        </p>
      )}
    </>
  );
}

function TooLong(): ReactElement {
  return (
    <>
      <p>
        This circuit and its data would need a link of over {LONGEST_FRAGMENT.toLocaleString('en')}{' '}
        characters, which is too long to send. Send the file instead.
      </p>
      <Button variant="primary" icon={Download} onClick={exportDocument}>
        Download the file
      </Button>
    </>
  );
}

export default function ShareDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [made, setMade] = useState<{ link?: string }>();
  useEffect(() => void currentLink().then((link) => setMade({ link })), []);
  return (
    <Dialog title="Send this circuit" onClose={onClose}>
      <div className="share">
        {!made ? <p>Making the link…</p> : made.link ? <Ways link={made.link} /> : <TooLong />}
      </div>
    </Dialog>
  );
}

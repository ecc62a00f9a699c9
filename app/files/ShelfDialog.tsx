import { Download } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { fileOf } from '../bulk/packing.js';
import { reasonOf } from '../bulk/reason.js';
import { watched } from '../bulk/watched.js';
import { openCircuit } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { IconButton } from '../ui/IconButton.js';
import { notify } from '../ui/Toast.js';
import { fileNameOf, saveFile } from './download.js';
import { circuitIn } from './record.js';
import { readShelf, type Shelved } from './shelf.js';
import { readWork } from './storage.js';
import './files.css';

async function download(record: Shelved): Promise<void> {
  const { pieces } = await readWork(() => record);
  saveFile(fileNameOf(record.title), fileOf({ text: record.text, pieces }));
}

export function ShelfDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [records, setRecords] = useState<readonly Shelved[]>([]);
  useEffect(() => void readShelf().then(setRecords, () => setRecords([])), []);
  const restore = async (record: Shelved): Promise<void> => {
    onClose();
    try {
      const circuit = await watched('opening', 'Restoring', async (task) =>
        circuitIn(await readWork(() => record), task),
      );
      if (circuit) openCircuit(circuit);
    } catch (error) {
      notify(`That circuit could not be read.\n${reasonOf(error)}`, 'error');
    }
  };
  return (
    <Dialog title="Earlier work" onClose={onClose}>
      <div className="file-dialog">
        <p>
          When a file, an example, a link or another tab replaces a circuit that you have worked on, this
          browser keeps it here.
        </p>
        <ul className="shelf">
          {records.map((record, i) => (
            <li key={i}>
              <span>
                {record.title || 'Untitled circuit'}
                <small>{new Date(record.savedAt).toLocaleString()}</small>
              </span>
              {!record.unreadable && <Button onClick={() => void restore(record)}>Restore</Button>}
              <IconButton icon={Download} label="Download" onClick={() => void download(record)} />
            </li>
          ))}
        </ul>
      </div>
    </Dialog>
  );
}

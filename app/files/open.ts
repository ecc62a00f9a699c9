/** Opening circuits from outside. Whatever is wrong with one, the document stays as it was. */
import { readCircuitFile } from '../bulk/reading.js';
import { reasonOf } from '../bulk/reason.js';
import { watched } from '../bulk/watched.js';
import { openCircuit } from '../store/document.js';
import { notify, retract } from '../ui/Toast.js';
import { isScriptFile, readScriptFile } from './script-file.js';

export const FILE_INPUT_ID = 'circuit-file';
const TOPIC = 'unreadable file';

export function chooseFile(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}

export async function openFile(file: File): Promise<void> {
  try {
    const circuit = isScriptFile(file)
      ? await readScriptFile(file)
      : await watched('opening', `Reading ${file.name}`, (task) => readCircuitFile(file, task));
    if (circuit) openCircuit(circuit);
    retract(TOPIC);
  } catch (error) {
    notify(`${file.name} could not be read, so your circuit is unchanged.\n${reasonOf(error)}`, 'error', {
      topic: TOPIC,
    });
  }
}

/** A file dropped anywhere is opened, unless a panel has taken it as data. */
export function listenForDrops(): void {
  addEventListener(
    'dragover',
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    if (/\.[ct]sv$/i.test(file.name))
      notify(`To load ${file.name}, select a table and choose the file in its panel.`);
    else void openFile(file);
  });
}

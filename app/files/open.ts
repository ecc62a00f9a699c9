/** Opening circuits from outside. Whatever is wrong with one, the document stays as it was. */
import { CircuitError, decodeText, describeDiagnostic, parseCircuit } from '@deltaboard/engine';
import { openCircuit } from '../store/document.js';
import { notify, retract } from '../ui/Toast.js';

export const FILE_INPUT_ID = 'circuit-file';
const MOST_REASONS = 3;
const TOPIC = 'unreadable file';

export function reasonOf(error: unknown): string {
  if (!(error instanceof CircuitError)) return error instanceof Error ? error.message : String(error);
  const { diagnostics } = error;
  const more = diagnostics.length > MOST_REASONS ? [`and ${diagnostics.length - MOST_REASONS} more`] : [];
  return [...diagnostics.slice(0, MOST_REASONS).map(describeDiagnostic), ...more].join('\n');
}

export function chooseFile(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}

export async function openFile(file: File): Promise<void> {
  try {
    openCircuit(parseCircuit(decodeText(new Uint8Array(await file.arrayBuffer()))));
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

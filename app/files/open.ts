/** Opening files from outside. Whatever is wrong with one, the document stays as it was. */
import { create } from 'zustand';
import { reasonOf } from '../bulk/reason.js';
import { notify, retract } from '../ui/Toast.js';
import { formatOf } from './json-format.js';
import { FILE_KINDS, type FileKind } from './kinds.js';

export const FILE_INPUT_ID = 'circuit-file';
const TOPIC = 'unreadable file';

/** How many files are being read. Until they are, what is on view may be about to go. */
export const useFilesOpening = create<number>(() => 0);

export function chooseFile(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}

async function kindOf(file: File): Promise<FileKind> {
  const [circuit] = FILE_KINDS;
  const name = file.name.toLowerCase();
  const named = FILE_KINDS.find(({ extensions }) => extensions.some((ending) => name.endsWith(ending)));
  if (named && named !== circuit) return named;
  const format = await formatOf(file);
  return FILE_KINDS.find(({ formats }) => format && formats?.includes(format)) ?? circuit;
}

export async function openFile(file: File): Promise<void> {
  useFilesOpening.setState((count) => count + 1);
  try {
    const reader = await (await kindOf(file)).load();
    await reader.openFile(file);
    retract(TOPIC);
  } catch (error) {
    notify(`${file.name} could not be read, so your circuit is unchanged.\n${reasonOf(error)}`, 'error', {
      topic: TOPIC,
    });
  } finally {
    useFilesOpening.setState((count) => count - 1);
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
    void openFile(file);
  });
}

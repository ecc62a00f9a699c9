import { printCircuit } from '@deltaboard/engine';
import { fileOf, pack } from '../bulk/packing.js';
import { canonicalFile } from '../bulk/reading.js';
import { watched } from '../bulk/watched.js';
import { useDocument } from '../store/document.js';

const LONGEST_NAME = 60;
/** The browser reads the address some time after the click. */
const ADDRESS_MILLISECONDS = 60_000;

export function saveFile(name: string, contents: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), ADDRESS_MILLISECONDS);
}

export function fileNameOf(title = ''): string {
  const words = title
    .toLowerCase()
    .slice(0, LONGEST_NAME)
    .match(/[\p{L}\p{N}]+/gu);
  return `${words?.join('-') ?? 'circuit'}.json`;
}

export function exportDocument(): void {
  const { circuit } = useDocument.getState();
  const name = fileNameOf(circuit.title);
  const packed = pack(circuit);
  if (packed.pieces.length === 0) return saveFile(name, fileOf({ ...packed, text: printCircuit(circuit) }));
  const asTyped = fileOf(packed);
  watched('exporting', `Writing ${name}`, (task) => canonicalFile(asTyped, task)).then(
    (file) => file && saveFile(name, file),
    // Without a worker, as when offline, the work must still get out: only its rows' order differs.
    () => saveFile(name, asTyped),
  );
}

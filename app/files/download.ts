import { fileOf, pack } from '../bulk/packing.js';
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
  saveFile(fileNameOf(circuit.title), fileOf(pack(circuit)));
}

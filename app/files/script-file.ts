import { circuitOf, decodeText } from '@deltaboard/engine';
import { openCircuit } from '../store/document.js';

/** Opens a document with only a script. Its circuit follows when the SQL tab has compiled it. */
export async function openFile(file: File): Promise<void> {
  const lines = decodeText(await file.arrayBuffer()).split(/\r\n?|\n/);
  openCircuit({ ...circuitOf([]), title: file.name.replace(/\.sql$/i, ''), sql: { lines } });
}

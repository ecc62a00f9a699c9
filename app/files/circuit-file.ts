import { readCircuitFile } from '../bulk/reading.js';
import { watched } from '../bulk/watched.js';
import { openCircuit } from '../store/document.js';

export async function openFile(file: File): Promise<void> {
  const circuit = await watched('opening', `Reading ${file.name}`, (task) => readCircuitFile(file, task));
  if (circuit) openCircuit(circuit);
}

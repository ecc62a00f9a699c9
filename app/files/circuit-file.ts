import { readCircuitFile } from '../bulk/reading.js';
import { watched } from '../bulk/watched.js';
import { openArrival } from '../library/opening.js';

export async function openFile(file: File): Promise<void> {
  const circuit = await watched('opening', `Reading ${file.name}`, (task) => readCircuitFile(file, task));
  if (circuit) await openArrival(circuit);
}

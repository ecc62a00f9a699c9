import { showConsole } from '../console/panel.js';
import { moveTo } from '../store/cursor.js';
import { openCircuit } from '../store/document.js';
import { select } from '../store/selection.js';
import { notify } from '../ui/Toast.js';
import { EXAMPLES, type ExampleName } from './catalog.js';
import { loadExample } from './load.js';

let latestRequest = 0;

/** Opens an example already stepped, and says whether it did. A slow load gives way to a later choice. */
export async function openExample(name: ExampleName, tick = EXAMPLES[name].tick): Promise<boolean> {
  const request = ++latestRequest;
  try {
    const circuit = await loadExample(name);
    if (request !== latestRequest) return false;
    openCircuit(circuit, 'sample');
    const { iteration, focus, opensConsoles } = EXAMPLES[name];
    if (opensConsoles) showConsole(true, true);
    moveTo({ tick, iterations: iteration ? { loop: iteration } : {} });
    select([focus]);
    return true;
  } catch (error) {
    notify(`The example did not load. ${(error as Error).message}`, 'error');
    return false;
  }
}

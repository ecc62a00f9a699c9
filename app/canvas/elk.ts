import ELK from 'elkjs/lib/elk-api.js';
import workerUrl from 'elkjs/lib/elk-worker.min.js?url';
import type { LayoutEngine } from '../../drawing/layout/arrange.js';

let engine: LayoutEngine | undefined;

/** ELK in a worker of its own, started at the first layout. */
export function elkInWorker(): LayoutEngine {
  if (engine) return engine;
  const worker = new Worker(workerUrl);
  const elk = new ELK({ workerFactory: () => worker });
  const failure = new Promise<never>((_, reject) => {
    worker.addEventListener('error', () => {
      engine = undefined;
      reject(new Error('the layout engine did not load'));
    });
  });
  engine = { layout: (graph) => Promise.race([elk.layout(graph), failure]) };
  return engine;
}

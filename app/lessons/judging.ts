/** The page's line to the worker that checks answers. */
import { wrap, type Remote } from 'comlink';
import type { Questions, Service } from './judge.worker.js';

interface Line {
  readonly answer: Remote<Service>;
  /** A dead worker would never answer the calls under way. */
  readonly ended: Promise<never>;
  end(cause: string): void;
}

let line: Line | undefined;

function connect(): Line {
  const worker = new Worker(new URL('./judge.worker.ts', import.meta.url), { type: 'module' });
  let reject: (error: Error) => void;
  const end = (cause: string): void => {
    line = undefined;
    worker.terminate();
    reject(new Error(cause));
  };
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    end(`The checker stopped: ${event.message || 'it could not be loaded'}`);
  });
  return { answer: wrap(worker), ended: new Promise((_, fail) => (reject = fail)), end };
}

export function askJudge<Name extends keyof Questions>(
  name: Name,
  ...args: Parameters<Questions[Name]>
): Promise<ReturnType<Questions[Name]>> {
  line ??= connect();
  return Promise.race([line.answer(name, args) as Promise<ReturnType<Questions[Name]>>, line.ended]);
}

export function stopJudging(): void {
  line?.end('The check was stopped.');
}

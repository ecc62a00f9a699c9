/** The page's line to one console's worker. */
import type { Circuit, Reply } from '@deltaboard/engine';
import { wrap, type Remote } from 'comlink';
import { PatchWriter } from '../worker/patches.js';
import type { Request, Service } from './server.worker.js';

export class Line {
  isOpen = true;
  private readonly worker = new Worker(new URL('./server.worker.ts', import.meta.url), { type: 'module' });
  private readonly service: Remote<Service> = wrap(this.worker);
  private readonly writer = new PatchWriter();
  /** Rejects the call under way, which a dead worker would never answer. */
  private abort: ((error: Error) => void) | undefined;

  constructor() {
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.close(`the console stopped: ${event.message || 'it could not be loaded'}`);
    });
  }

  close(cause: string): void {
    this.isOpen = false;
    this.worker.terminate();
    this.abort?.(new Error(cause));
  }

  split(text: string): Promise<string[]> {
    return this.unlessClosed(this.service.split(text));
  }

  send(document: Circuit, request: Omit<Request, 'patch' | 'sql'>): Promise<Reply> {
    const sql = document.sql && { lines: document.sql.lines };
    return this.unlessClosed(this.service.send({ ...request, sql, patch: this.writer.write(document) }));
  }

  private unlessClosed<Answer>(call: Promise<Answer>): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.abort = reject;
      call.then(resolve, reject);
    });
  }
}

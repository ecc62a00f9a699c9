/** The page's line to the worker, which is started when first needed and can be replaced at any time. */
import type { Circuit } from '@deltaboard/engine';
import { wrap, type Remote } from 'comlink';
import type { Service } from './engine.worker.js';
import { PatchWriter } from './patches.js';
import type { Listener, Report, Request } from './protocol.js';
import type { Queries } from './queries.js';

export type Question = keyof Queries;
export type Answer<Name extends Question> = ReturnType<Queries[Name]>;

export class Connection {
  private readonly worker = new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module' });
  private readonly service: Remote<Service> = wrap(this.worker);
  private readonly writer = new PatchWriter();

  constructor(listener: Listener, onCrash: (cause: string) => void) {
    this.worker.addEventListener(
      'message',
      ({ data }: MessageEvent<{ revision: number; report?: Report }>) => {
        if (data.report) listener(data.revision, data.report);
      },
    );
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      onCrash(event.message || 'it could not be loaded');
    });
  }

  request(document: Circuit, request: Omit<Request, 'patch'>): void {
    void this.service.request({ ...request, patch: this.writer.write(document) });
  }

  /** A question that fails has no answer. One put to a worker that is then closed never resolves. */
  async ask<Name extends Question>(
    name: Name,
    args: Parameters<Queries[Name]>,
  ): Promise<Answer<Name> | undefined> {
    const queries = this.service.queries as unknown as Record<
      Name,
      (...args: unknown[]) => Promise<Answer<Name>>
    >;
    return queries[name](...args).catch(() => undefined);
  }

  close(): void {
    this.worker.terminate();
  }
}

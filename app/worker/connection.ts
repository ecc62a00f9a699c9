/** The page's line to the worker, which is started when first needed and can be replaced at any time. */
import type { Circuit } from '@deltaboard/engine';
import { wrap, type Remote } from 'comlink';
import type { Service } from './engine.worker.js';
import { PatchWriter } from './patches.js';
import type { Listener, Report, Request } from './protocol.js';
import type { Queries } from './queries.js';

const SLOW_MILLISECONDS = 500;

export type Question = keyof Queries;
export type Answer<Name extends Question> = ReturnType<Queries[Name]>;

export class Connection {
  private readonly worker = new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module' });
  private readonly service: Remote<Service> = wrap(this.worker);
  private readonly writer = new PatchWriter();

  private unanswered = 0;
  private slowTimer: number | undefined;

  constructor(
    listener: Listener,
    onCrash: (cause: string) => void,
    /** Told when questions have been waiting for long, and when none is any more. */
    private readonly onSlow: (isSlow: boolean) => void,
  ) {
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
    if (this.unanswered++ === 0) this.slowTimer = window.setTimeout(this.onSlow, SLOW_MILLISECONDS, true);
    const answer = await queries[name](...args).catch(() => undefined);
    if (--this.unanswered === 0) this.stopWaiting();
    return answer;
  }

  close(): void {
    this.worker.terminate();
    this.stopWaiting();
  }

  private stopWaiting(): void {
    clearTimeout(this.slowTimer);
    this.onSlow(false);
  }
}

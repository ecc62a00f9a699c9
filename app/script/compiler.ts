/** The page's line to the compiler's worker. One script compiles at a time. */
import type { CompiledScript, Script, ScriptLanguage } from '@deltaboard/engine';
import { wrap, type Remote } from 'comlink';
import type { Service } from './compiler.worker.js';

/** How long the worker may go on with a script that has since been changed. */
const PATIENCE_MILLISECONDS = 1500;

/** All that a compilation depends on. */
export interface Source {
  readonly language: ScriptLanguage;
  readonly text: string;
  readonly data: Script['data'];
}

class Compiler {
  private readonly worker = new Worker(new URL('./compiler.worker.ts', import.meta.url), { type: 'module' });
  private readonly service: Remote<Service> = wrap(this.worker);
  /** Rejects the call under way, which a dead worker would never answer. */
  private abort: ((error: Error) => void) | undefined;
  private loaded: Script['data'];

  constructor() {
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.end(event.message || 'it could not be loaded');
    });
  }

  end(cause: string): void {
    this.worker.terminate();
    this.abort?.(new Error(cause));
  }

  async compile({ language, text, data }: Source, isWanted: () => boolean): Promise<CompiledScript> {
    const ended = new Promise<never>((_, reject) => (this.abort = reject));
    await Promise.race([this.service.ready(), ended]);
    if (data !== this.loaded) void this.service.load((this.loaded = data));
    const watch = setInterval(() => isWanted() || this.end('it was given up'), PATIENCE_MILLISECONDS);
    return Promise.race([this.service.compile(language, text), ended]).finally(() => clearInterval(watch));
  }
}

let compiler: Compiler | undefined;

/** A worker that fails is replaced, and its failure is the script's diagnostic. */
export async function compileInWorker(source: Source, isWanted: () => boolean): Promise<CompiledScript> {
  compiler ??= new Compiler();
  try {
    return await compiler.compile(source, isWanted);
  } catch (error) {
    const cause = (error as Error).message;
    compiler.end(cause);
    compiler = undefined;
    const message = `The compiler stopped: ${cause}`;
    return { diagnostics: [{ severity: 'error', message }], spans: new Map(), tickSpans: [], relations: [] };
  }
}

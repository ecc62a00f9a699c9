/** One circuit given a load and then some updates, several times over. */
import { start, type Circuit, type Entries, type Outputs } from '../src/index.js';
import { heapUsed, median, timed } from './measure.js';

export interface Trial {
  /** Milliseconds, for the load and for one update. */
  readonly load: number;
  readonly update: number;
  /** Bytes held after the last update. */
  readonly heap: number;
  /** At each tick, in SQL order. */
  readonly outputs: readonly Outputs[];
}

/** Quick trials are repeated for this long, and slow ones run at least twice. */
const MILLISECONDS = 1000;

export function loadAndUpdate(circuit: Circuit, load: Entries, updates: readonly Entries[]): Trial {
  const [loads, steps]: [number[], number[]] = [[], []];
  for (const began = performance.now(); loads.length < 2 || performance.now() - began < MILLISECONDS;) {
    const run = start(circuit, { history: false });
    loads.push(timed(() => run.step(load)));
    steps.push(timed(() => updates.forEach((update) => run.step(update))) / updates.length);
  }

  const empty = heapUsed();
  const run = start(circuit, { history: false, sorted: true });
  const outputs = [load, ...updates].map((entries) => run.step(entries));
  const heap = heapUsed() - empty;
  run.step({});
  return { load: median(loads), update: median(steps), heap, outputs };
}

/** How far the worker has got. */
import type { Progress } from '@deltaboard/engine';
import { create } from 'zustand';

interface RunState {
  /** Counts the times that the worker's data has changed. */
  readonly version: number;
  /** Earlier ticks have left the history, and going back to one replays the run. */
  readonly since: number;
  /** The last tick that can be read, if only in part because it failed. */
  readonly reached: number;
  /** The worker has not yet caught up with the document and the cursor. */
  readonly pending: boolean;
  /** It has been behind for long enough to say so. */
  readonly busy: boolean;
  readonly progress?: Progress;
  /** A question has waited long enough to say so, as the first about a large table does. */
  readonly answering: boolean;
  /** Why the cursor is not where it was sent. */
  readonly notice?: string;
  /** Counts the presses of Stop, each of which the worker must answer or be replaced. */
  readonly stops: number;
  /** How many iterations each scope ran at the cursor. */
  readonly loops: ReadonlyMap<string, number>;
}

export const useRun = create<RunState>(() => ({
  version: 0,
  since: 0,
  reached: -1,
  pending: false,
  busy: false,
  answering: false,
  stops: 0,
  loops: new Map(),
}));

const REDRAW_MILLISECONDS = 100;

let running: Progress | undefined;
let redraw: number | undefined;

/** Where the worker last said it was. The store follows at a pace that can be read. */
export function currentProgress(): Progress | undefined {
  return running;
}

export function noteAnswering(answering: boolean): void {
  if (answering !== useRun.getState().answering) useRun.setState({ answering });
}

export function noteProgress(progress: Progress | undefined): void {
  running = progress;
  redraw ??= window.setTimeout(() => {
    redraw = undefined;
    useRun.setState({ progress: running });
  }, REDRAW_MILLISECONDS);
}

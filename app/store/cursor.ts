/**
 * The moment that the user has asked for. It may be ahead of what the worker has run, or beyond a tick that fails;
 * what is on view is then the last moment there is, and mending the circuit brings back the one asked for.
 */
import { own, type Cursor } from '@deltaboard/engine';
import { useMemo } from 'react';
import { create } from 'zustand';
import { useAnalysis } from './analysis.js';
import { useDocument } from './document.js';
import { currentProgress, useRun } from './run.js';

interface CursorState {
  /** −1 before any tick has run. */
  readonly tick: number;
  readonly iterations: Readonly<Record<string, number>>;
  readonly playing: boolean;
  /** The latest tick visited since the last reset. */
  readonly furthest: number;
}

const START: CursorState = { tick: -1, iterations: {}, playing: false, furthest: -1 };
const BEAT_MILLISECONDS = 450;
/** Many ticks play faster, so that the whole takes about this long. */
const PLAY_MILLISECONDS = 3000;
/** Beyond this many ticks, a beat runs several and shows the last. */
const MOST_BEATS = 40;

export const useCursor = create<CursorState>(() => START);

/** The moment on view. */
export function currentMoment(): Required<Cursor> {
  const { tick, iterations } = useCursor.getState();
  return { tick: Math.min(tick, useRun.getState().reached), iterations };
}

export function useMoment(): Required<Cursor> {
  const asked = useCursor((cursor) => cursor.tick);
  const iterations = useCursor((cursor) => cursor.iterations);
  const tick = useRun(({ reached }) => Math.min(asked, reached));
  return useMemo(() => ({ tick, iterations }), [tick, iterations]);
}

/** The last tick that tables of ticks show: going back leaves the later ones on view. */
export function useHorizon(): number {
  const furthest = useCursor((cursor) => cursor.furthest);
  return useRun(({ reached }) => Math.min(furthest, reached));
}

function move(change: Partial<CursorState>): void {
  if (useRun.getState().notice) useRun.setState({ notice: undefined });
  useCursor.setState(({ furthest }) => ({ furthest: Math.max(furthest, change.tick ?? -1), ...change }));
}

/** The last tick that the cursor can usefully be at. */
function barrier(): number {
  if (useRun.getState().pending) return Infinity;
  const { analysis, lastFailure } = useAnalysis.getState();
  if (analysis?.runnable === false) return -1;
  return lastFailure?.tick ?? Infinity;
}

function lastWrittenTick(): number {
  return Math.max(0, (useDocument.getState().circuit.ticks?.length ?? 0) - 1);
}

export function step(): void {
  const { tick } = useCursor.getState();
  move({ tick: tick < barrier() ? tick + 1 : tick, playing: false });
}

export function stepBack(): void {
  move({ tick: Math.max(-1, Math.min(useCursor.getState().tick, barrier()) - 1), playing: false });
}

export function reset(): void {
  move(START);
}

/** Scopes that the cursor does not list stay where they are. */
export function moveTo({ tick, iterations }: Cursor): void {
  move({ tick, iterations: { ...useCursor.getState().iterations, ...iterations }, playing: false });
}

export function stepIteration(scope: string, by: number): void {
  const { iterations } = useCursor.getState();
  const last = Math.max(0, (useRun.getState().loops.get(scope) ?? 0) - 1);
  const next = Math.max(0, Math.min(last, (own(iterations, scope) ?? 0) + by));
  move({ iterations: { ...iterations, [scope]: next } });
}

let beatTimer: number | undefined;

function beat(): void {
  const { tick, playing } = useCursor.getState();
  if (!playing) return;
  const count = lastWrittenTick() + 1;
  const stride = Math.ceil(count / MOST_BEATS);
  const last = Math.min(count - 1, barrier());
  const next = Math.max(tick, Math.min(last, tick + stride));
  if (!useRun.getState().pending) move({ tick: next, playing: next < last });
  beatTimer = window.setTimeout(beat, Math.min(BEAT_MILLISECONDS, (PLAY_MILLISECONDS * stride) / count));
}

/** Steps to the last written tick; from there or beyond, it starts over. */
export function play(): void {
  const { tick } = useCursor.getState();
  clearTimeout(beatTimer);
  move({ tick: tick >= lastWrittenTick() ? -1 : tick, playing: true });
  beat();
}

export function pause(): void {
  move({ playing: false });
}

/** Gives up the tick in progress. Moving the cursor before it is what makes the worker let go. */
export function stop(): void {
  const { pending, reached } = useRun.getState();
  if (!pending) return pause();
  const abandoned = currentProgress()?.tick ?? reached + 1;
  useCursor.setState(({ tick }) => ({ tick: Math.min(tick, abandoned - 1), playing: false }));
  const notice = `Stopped during tick ${abandoned}.${abandoned > 0 ? ' Earlier ticks are intact.' : ''}`;
  useRun.setState(({ stops }) => ({ stops: stops + 1, notice }));
}

useDocument.subscribe(({ identity }, before) => {
  if (identity === before.identity) return;
  // Nothing of the previous document's run may show through, even where ids are the same.
  useRun.setState({ reached: -1 });
  useAnalysis.setState({ lastFailure: undefined });
  reset();
});

/** What is being explained: one row or one tick, never both, since each lights the canvas in its own way. */
import type { Subject, Summary } from '@deltaboard/engine';
import { useEffect } from 'react';
import { create } from 'zustand';
import { moveTo, useCursor } from '../store/cursor.js';
import { useDocument } from '../store/document.js';
import { useSelection } from '../store/selection.js';

export interface TracedRow extends Subject {
  /** The row as it is shown. An integer has none. */
  readonly text?: string;
}

/** What the canvas and the timeline pick out. */
export interface Spotlight {
  readonly nodes: readonly string[];
  readonly links: readonly (readonly [source: string, reader: string])[];
  /** The wires show these in place of their values. */
  readonly values: ReadonlyMap<string, Summary | undefined>;
  /** For each source, the ticks whose entries are marked. */
  readonly entries?: ReadonlyMap<string, readonly number[]>;
  /** What moves along the links, anew whenever `key` changes. */
  readonly parcel?: { readonly key: string; readonly value: Summary; readonly change?: Summary };
}

interface WhyState {
  readonly traced?: TracedRow;
  /** The place in the tick, while it is walked node by node. */
  readonly move?: number;
  readonly showsCost?: boolean;
  readonly spotlight?: Spotlight;
}

export const useWhy = create<WhyState>(() => ({}));

export function trace(traced: TracedRow | undefined): void {
  useWhy.setState(traced ? { traced, move: undefined } : { traced });
}

export function walkTo(move: number | undefined): void {
  if (move !== undefined && useCursor.getState().tick < 0) moveTo({ tick: 0 });
  useWhy.setState(move === undefined ? { move } : { move, traced: undefined });
}

export function showCost(showsCost: boolean): void {
  useWhy.setState({ showsCost });
}

/** Holds the spotlight for as long as the caller is mounted. */
export function useSpotlight(spotlight: Spotlight | undefined): void {
  useEffect(() => {
    useWhy.setState({ spotlight });
    return () => useWhy.setState({ spotlight: undefined });
  }, [spotlight]);
}

useSelection.subscribe(({ nodes }, before) => nodes !== before.nodes && trace(undefined));
useDocument.subscribe(({ identity }, before) => {
  if (identity !== before.identity) useWhy.setState({ traced: undefined, move: undefined });
});
useCursor.subscribe(({ tick }, before) => {
  if (tick === before.tick || useWhy.getState().move === undefined) return;
  useWhy.setState({ move: tick < 0 ? undefined : 0 });
});

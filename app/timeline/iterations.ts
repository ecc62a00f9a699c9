import type { CircuitNode } from '@deltaboard/engine';
import { useEffect } from 'react';
import { nestingOf } from '../../drawing/scopes.js';
import { useMoment } from '../store/cursor.js';
import { useRun } from '../store/run.js';
import { useShownNodes } from '../store/shown.js';
import { useQuery } from '../worker/useQuery.js';

/** The scopes to step through, outermost first: those around the selection, or else the deepest nest. */
export function scopesInFocus(nodes: readonly CircuitNode[], selected: readonly string[]): string[] {
  const nesting = nestingOf(nodes);
  const chainOf = (id: string): string[] => [...nesting.around(id), ...(nesting.isFrame(id) ? [id] : [])];
  return [...selected, ...nesting.frames].map(chainOf).find((chain) => chain.length > 0) ?? [];
}

/** Keeps the store's count of each scope's iterations at the cursor. */
export function useLoopCounts(): void {
  const scopes = nestingOf(useShownNodes()).frames;
  const moment = useMoment();
  const { answer } = useQuery('loops', scopes.length > 0 && moment.tick >= 0 ? [scopes, moment] : undefined);
  useEffect(() => useRun.setState({ loops: answer ?? new Map() }), [answer]);
}

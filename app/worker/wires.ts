/** The wires at the cursor. All that are on view are fetched in one call, and one that is unchanged keeps its identity. */
import { useEffect } from 'react';
import { create } from 'zustand';
import { keepingEqual } from '../store/analysis.js';
import { currentMoment, useCursor } from '../store/cursor.js';
import { useRun } from '../store/run.js';
import { useWhy } from '../why/state.js';
import type { Wire } from './queries.js';
import { ask } from './sync.js';

export type { Wire };

const useWires = create<{ readonly wires: ReadonlyMap<string, Wire | undefined> }>(() => ({
  wires: new Map(),
}));

/** How many mounted hooks want each wire. */
const watchers = new Map<string, number>();
let scheduled = false;
let latest = 0;

async function fetchWires(): Promise<void> {
  scheduled = false;
  const call = ++latest;
  const ids = [...watchers.keys()];
  const moment = currentMoment();
  const answers = await ask('wires', ids, moment);
  if (call !== latest) return;
  const fetched = new Map(ids.map((id, i) => [id, answers?.[i]]));
  useWires.setState(({ wires }) => ({ wires: keepingEqual(wires, fetched) }));
}

function schedule(): void {
  if (scheduled) return;
  scheduled = true;
  queueMicrotask(() => void fetchWires());
}

useCursor.subscribe(schedule);
useRun.subscribe((run, before) => run.version !== before.version && schedule());

export function useWire(id: string): Wire | undefined {
  useEffect(() => {
    watchers.set(id, (watchers.get(id) ?? 0) + 1);
    schedule();
    return () => {
      const left = watchers.get(id)! - 1;
      if (left > 0) watchers.set(id, left);
      else watchers.delete(id);
    };
  }, [id]);
  const wire = useWires(({ wires }) => wires.get(id));
  const picked = useWhy(({ spotlight }) => spotlight?.values);
  return picked ? { ...wire, summary: picked.get(id) } : wire;
}

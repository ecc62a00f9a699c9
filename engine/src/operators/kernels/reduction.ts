/**
 * The incremental form of anything computed key by key. With P(t, j) the result on everything at or before
 * (t, j), the change is P(t, j) − P(t, j−1) − P(t−1, j) + P(t−1, j−1): one corner for each set of clocks stepped back.
 */
import type { Time } from '../../algebra/stream.js';
import { Terms } from '../../algebra/terms.js';
import { ZERO } from '../../algebra/zset.js';
import { Agenda } from '../../trace/agenda.js';
import { NONE } from '../../trace/row-store.js';
import { outermostOf, type Clocks, type Stamp } from '../../trace/stamp.js';
import type { Change, Trace } from '../../trace/trace.js';
import type { Kernel, Site } from './kernel.js';

export interface Corner {
  readonly delayed: Clocks;
  readonly sign: number;
}

/** A reduction over numbered groups of a trace's lines. */
export interface Reduction {
  /** The groups that a change touches, each once. `isFirst` at the first step of every clock. */
  groupsOf(change: Change, isFirst: boolean): readonly number[];
  linesOf(group: number): readonly number[];
  readonly emitsEachRowOnce?: boolean;
  /** Adds sign · P(corner) for each corner. */
  emit(output: Terms, group: number, time: Time, corners: readonly Corner[]): void;
}

/** The clocks that have a step before this one. */
function begun(time: Time, clocks: Clocks): Clocks {
  let found = 0;
  for (let clock = 0; clock < time.length; clock++) if (time[clock]! > 0) found |= 1 << clock;
  return found & clocks;
}

const CORNERS = new Map<Clocks, readonly Corner[]>([[0, [{ delayed: 0, sign: 1 }]]]);

function cornersOf(clocks: Clocks): readonly Corner[] {
  const known = CORNERS.get(clocks);
  if (known) return known;
  const first = 1 << outermostOf(clocks);
  const others = cornersOf(clocks - first);
  const corners = [
    ...others,
    ...others.map(({ delayed, sign }) => ({ delayed: delayed | first, sign: -sign })),
  ];
  CORNERS.set(clocks, corners);
  return corners;
}

export function reductionKernel(site: Site, trace: Trace, reduction: Reduction): Kernel {
  const agenda = new Agenda(site.incremental, () => new Set<number>());
  const innerClocks = site.incremental - (1 << outermostOf(site.incremental));

  /** A group's result also moves at each later iteration where earlier ticks touched it. */
  function revisit(group: number, now: Stamp): void {
    const { first, next, stamps } = trace.entries;
    for (const line of reduction.linesOf(group)) {
      for (let entry = first[line]!; entry !== NONE; entry = next[entry]!) {
        const due = agenda.meeting(stamps[entry]!, now);
        if (due && due !== now.time) agenda.at(due).add(group);
      }
    }
  }

  return {
    sums: [trace],
    memories: [trace, agenda],
    step(inputs, now) {
      const behind = begun(now.time, site.incremental);
      const changed = reduction.groupsOf(trace.append(inputs[0]!, now), behind === 0);
      const waiting = agenda.take(now);
      if (!waiting && changed.length === 0) return ZERO;
      if (waiting) for (const group of changed) waiting.add(group);

      const output = new Terms(waiting?.size ?? changed.length);
      const corners = cornersOf(behind);
      for (const group of waiting ?? changed) {
        site.meter.rows++;
        reduction.emit(output, group, now.time, corners);

        if (innerClocks > 0) revisit(group, now);
      }
      if (!reduction.emitsEachRowOnce) output.collected();
      return output.finish(true);
    },
  };
}

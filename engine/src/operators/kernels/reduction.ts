/**
 * The incremental form of anything computed key by key. With P(t, j) the result on everything at or before
 * (t, j), the change is P(t, j) − P(t, j−1) − P(t−1, j) + P(t−1, j−1): one corner for each set of clocks stepped back.
 */
import type { Time } from '../../algebra/stream.js';
import { ZERO, ZSet } from '../../algebra/zset.js';
import { Agenda } from '../../trace/agenda.js';
import type { Entry, Line } from '../../trace/line.js';
import { hasClock, outermostOf, type Clocks } from '../../trace/stamp.js';
import type { Trace } from '../../trace/trace.js';
import type { Kernel, Site } from './kernel.js';

export interface Corner {
  readonly delayed: Clocks;
  readonly sign: number;
}

/** A reduction over some notion of group. */
export interface Reduction<Group> {
  /** The groups that these changed lines belong to, each once. `isFirst` at the first step of every clock. */
  groupsOf(lines: readonly Line[], isFirst: boolean): readonly Group[];
  linesOf(group: Group): readonly Line[];
  /** Adds sign · P(corner) for each corner. */
  emit(output: ZSet, group: Group, time: Time, corners: readonly Corner[]): void;
}

function cornersAt(time: Time, clocks: Clocks): Corner[] {
  let corners = [{ delayed: 0, sign: 1 }];
  time.forEach((index, clock) => {
    if (!hasClock(clocks, clock) || index === 0) return;
    corners = [
      ...corners,
      ...corners.map(({ delayed, sign }) => ({ delayed: delayed | (1 << clock), sign: -sign })),
    ];
  });
  return corners;
}

export function reductionKernel<Group>(site: Site, trace: Trace, reduction: Reduction<Group>): Kernel {
  const agenda = new Agenda(site.incremental, () => new Set<Group>());
  const hasInnerClocks = site.incremental !== 1 << outermostOf(site.incremental);
  return {
    sums: [trace],
    memories: [trace, agenda],
    step([input], now) {
      const isFirst = now.time.every((index, clock) => index === 0 || !hasClock(site.incremental, clock));
      const changed = reduction.groupsOf(trace.append(input!.toZSet(), now), isFirst);
      const waiting = agenda.take(now.time);
      if (!waiting && changed.length === 0) return ZERO;
      if (waiting) for (const group of changed) waiting.add(group);

      const output = new ZSet();
      const corners = cornersAt(now.time, site.incremental);
      for (const group of waiting ?? changed) {
        site.meter.rows++;
        reduction.emit(output, group, now.time, corners);
        if (!hasInnerClocks) continue;
        // The group's result also moves at each later iteration where earlier ticks touched it.
        for (const line of reduction.linesOf(group)) {
          for (let entry: Entry | undefined = line; entry && entry.weight !== 0; entry = entry.next) {
            const due = agenda.meeting(entry.stamp, now);
            if (due && due !== now.time) agenda.at(due).add(group);
          }
        }
      }
      return output;
    },
  };
}

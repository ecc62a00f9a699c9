import { timesWithin } from './reference-check.js';
import type { Simulation } from './simulation.js';
import type { Agreement } from './views.js';

/** Whether a step of a derivation outputs what it should at one tick: the original's outputs, or their changes. */
export function agreement(
  original: Simulation,
  step: Simulation,
  expected: 'same' | 'changes',
  tick: number,
): Agreement | undefined {
  if (tick < Math.max(original.since, step.since) || tick >= Math.min(original.ticks, step.ticks))
    return undefined;
  const outputs = original.drawn.nodes
    .filter(({ operator }) => operator.role === 'output')
    .map(({ id }) => {
      const [ours, theirs] = [original.wire(id)!, step.wire(id)];
      if (!theirs) return { id, agree: false };
      const extents = [original.history.extent(ours, tick - 1), step.history.extent(theirs, tick)];
      const extent = original.history
        .extent(ours, tick)
        .map((length, i) => Math.max(length, ...extents.map((other) => other[i] ?? 0)));
      const agree = timesWithin(tick, extent).every((time) => {
        const wanted =
          expected === 'same' ? original.history.read(ours, time) : original.history.change(ours, time, 0);
        return wanted!.equals(step.history.read(theirs, time)!);
      });
      return { id, agree };
    });
  return { agree: outputs.every(({ agree }) => agree), outputs };
}

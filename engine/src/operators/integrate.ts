/**
 * ℐ(s) = s + z⁻¹(ℐ(s)).
 *
 *     s    1  2  3   4
 *     ℐs   1  3  6  10
 */
import { integrated } from '../algebra/stream.js';
import { hasClock } from '../trace/stamp.js';
import { Trace } from '../trace/trace.js';
import { View } from '../trace/view.js';
import { CLOCK } from './clock.js';
import { sumOf, type Kernel, type Site } from './kernels/kernel.js';
import type { Operator } from './operator.js';

function kernel(site: Site): Kernel {
  // ℐ(↑ℐ(s)) sums s over both clocks, so it stores the changes s and never the snapshots ↑ℐ(s).
  const shown = site.producer()?.shows;
  const inner = shown?.delayed === 0 && !hasClock(shown.trace.summed, site.clock) ? shown.trace : undefined;
  const trace =
    !inner && site.clock === site.depth
      ? sumOf({ ...site, incremental: 1 << site.clock })
      : new Trace((inner?.summed ?? 0) | (1 << site.clock), site, true);
  return {
    memories: [trace],
    shows: { trace, delayed: 0 },
    step([input], now) {
      trace.append(inner ? inner.latest : input!, now);
      return new View(trace, now.time, 0);
    },
  };
}

export const integrate: Operator = {
  op: 'integrate',
  name: 'Integrate',
  glyph: 'ℐ',
  family: 'Time',
  help: 'The running sum: it turns changes into snapshots.',
  equation: String.raw`\mathcal{I}(s)[t] = \sum_{i \le t} s[i]`,
  ports: ['s'],
  parameters: [CLOCK],
  algebra: 'linear',
  memory: 'sums',
  keepsType: true,
  nonNegative: 'inputs',
  check: (_, [type]) => ({ type: type!, define: ([s], { clock }) => integrated(s!, clock), kernel }),
};

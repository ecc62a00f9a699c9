/**
 * z⁻¹(s)[0] = 0, z⁻¹(s)[t] = s[t − 1].
 *
 *     s      1  2  3  4
 *     z⁻¹s   0  1  2  3
 */
import { delayed } from '../algebra/stream.js';
import { Register } from '../trace/register.js';
import { hasClock } from '../trace/stamp.js';
import { View } from '../trace/view.js';
import { CLOCK } from './clock.js';
import type { Kernel, Site } from './kernels/kernel.js';
import type { Operator } from './operator.js';

function kernel({ clock, producer }: Site): Kernel {
  const shown = producer()?.shows;
  if (shown && hasClock(shown.trace.summed, clock) && !hasClock(shown.delayed, clock)) {
    // z⁻¹ℐ stores nothing of its own: it reads ℐ's trace one step late.
    const shows = { trace: shown.trace, delayed: shown.delayed | (1 << clock) };
    return { shows, step: (_, now) => new View(shows.trace, now.time, shows.delayed) };
  }
  const register = new Register(clock);
  return {
    memories: [register],
    step: (_, now) => register.read(now),
    absorb: (input, now) => register.write(input, now),
  };
}

export const delay: Operator = {
  op: 'delay',
  name: 'Delay',
  glyph: 'z⁻¹',
  family: 'Time',
  help: 'Emits what it was given one step earlier, and zero at first. Every feedback loop needs one.',
  equation: String.raw`z^{-1}(s)[t] = \begin{cases} 0 & t = 0 \\ s[t-1] & t > 0 \end{cases}`,
  ports: ['s'],
  parameters: [CLOCK],
  algebra: 'linear',
  memory: 'delays',
  keepsType: true,
  nonNegative: 'inputs',
  check: (_, [type]) => ({ type: type!, define: ([s], { clock }) => delayed(s!, clock), kernel }),
};

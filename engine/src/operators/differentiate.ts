/**
 * 𝒟(s) = s − z⁻¹(s).
 *
 *     s    1  3  6  10
 *     𝒟s   1  2  3   4
 */
import { differentiated } from '../algebra/stream.js';
import { difference } from '../algebra/zset.js';
import { Register } from '../trace/register.js';
import { CLOCK } from './clock.js';
import type { Kernel, Site } from './kernels/kernel.js';
import type { Operator } from './operator.js';

export function differenceKernel({ clock, producer }: Site): Kernel {
  // 𝒟(ℐ(s)) = s, which ℐ's trace has just been given.
  const shown = producer()?.shows;
  if (shown?.delayed === 0 && shown.trace.summed === 1 << clock) return { step: () => shown.trace.latest };
  const register = new Register(clock);
  return {
    memories: [register],
    step([input], now) {
      const value = input!.toZSet();
      register.write(value, now);
      return difference(value, register.read(now));
    },
  };
}

export const differentiate: Operator = {
  op: 'differentiate',
  name: 'Differentiate',
  glyph: '𝒟',
  family: 'Time',
  help: 'What changed since the step before: it turns snapshots into changes.',
  equation: String.raw`\mathcal{D}(s)[t] = s[t] - s[t-1]`,
  ports: ['s'],
  parameters: [CLOCK],
  algebra: 'linear',
  memory: 'subtracts',
  keepsType: true,
  check: (_, [type]) => ({
    type: type!,
    define: ([s], { clock }) => differentiated(s!, clock),
    kernel: differenceKernel,
  }),
};

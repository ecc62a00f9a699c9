/**
 * ∫(s) = the sum of s over all iterations, which exists only if s ends in zeros.
 *
 *     ∫(3  2  0  0 …)  =  5
 */
import { Terms } from '../algebra/terms.js';
import { sum, ZERO } from '../algebra/zset.js';
import type { Kernel } from './kernels/kernel.js';
import type { Operator } from './operator.js';

/** Emits the sum so far. It is read from outside, once the loop has stopped and the sum no longer grows. */
function kernel(): Kernel {
  let total = new Terms();
  return {
    step([s], now) {
      if (now.index === 0) total = new Terms();
      return s === ZERO ? total : total.addAll(s!);
    },
  };
}

export const leave: Operator = {
  op: 'leave',
  name: 'Leave',
  glyph: '∫',
  family: 'Recursion',
  help: 'Takes a result out of a scope: the sum over all iterations. Its input must end in zeros, so feed it changes.',
  equation: String.raw`{\textstyle\int}(s) = \sum_{j \ge 0} s[j]`,
  ports: ['s'],
  parameters: [],
  algebra: 'linear',
  role: 'leave',
  keepsType: true,
  nonNegative: 'inputs',
  check: (_, [type]) => ({
    type: type!,
    define:
      ([s], { iterations }) =>
      (time) =>
        sum(iterations(time).map(s!)),
    kernel,
  }),
};

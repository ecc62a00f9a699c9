/**
 * δ₀(v)[0] = v, and 0 afterwards.
 *
 *     δ₀(5)   5  0  0  0
 */
import { ZERO } from '../algebra/zset.js';
import type { Operator } from './operator.js';

export const enter: Operator = {
  op: 'enter',
  name: 'Enter',
  glyph: 'δ₀',
  family: 'Recursion',
  help: 'Brings a value into a scope: it appears at iteration 0, and zeros follow. Put ℐ after it to hold the value at every iteration.',
  equation: String.raw`\delta_0(v)[j] = \begin{cases} v & j = 0 \\ 0 & j > 0 \end{cases}`,
  ports: ['v'],
  parameters: [],
  algebra: 'linear',
  role: 'enter',
  keepsType: true,
  nonNegative: 'inputs',
  check: (_, [type]) => ({
    type: type!,
    define:
      ([v]) =>
      (time) =>
        time.at(-1) === 0 ? v!(time.slice(0, -1)) : ZERO,
    kernel: () => ({ step: ([v], now) => (now.index === 0 ? v! : ZERO) }),
  }),
};

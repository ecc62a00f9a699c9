/** A nested clock. Its loop runs once for each step of the clock around it. */
import { DataError } from '../algebra/errors.js';
import { INTEGER_WIRE } from '../algebra/wire-type.js';
import { ZERO } from '../algebra/zset.js';
import type { Operator } from './operator.js';
import type { Parameters } from './parameters.js';

export const MOST_ITERATIONS = 10_000_000;

export function iterationCount(node: Parameters, parameter: 'iterations' | 'limit'): number | undefined {
  return node.read(parameter, (count) => {
    if (typeof count === 'number' && Number.isInteger(count) && count >= 1 && count <= MOST_ITERATIONS)
      return count;
    throw new DataError(
      `"${parameter}" must be a whole number from 1 to ${MOST_ITERATIONS.toLocaleString('en')}`,
    );
  });
}

export const scope: Operator = {
  op: 'scope',
  name: 'Scope',
  glyph: '↻',
  family: 'Recursion',
  help: 'A loop with its own clock, run within each tick until nothing can change any more. Wires come in through δ₀ and go out through ∫.',
  equation: String.raw`\textstyle\int \circ\; Q \circ \delta_0`,
  ports: [],
  parameters: [
    {
      name: 'iterations',
      label: 'Iterations',
      kind: 'count',
      optional: true,
      help: 'Run exactly this many, instead of running to a fixed point.',
    },
    {
      name: 'limit',
      label: 'Iteration limit',
      kind: 'count',
      optional: true,
      help: 'Give up after this many. By default the limit grows with the data.',
    },
  ],
  algebra: 'linear',
  role: 'frame',
  check(node) {
    iterationCount(node, 'iterations');
    iterationCount(node, 'limit');
    return { type: INTEGER_WIRE, define: () => () => ZERO };
  },
};

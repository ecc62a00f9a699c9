/** constant[t] = c at every time. It is not linear: its incremental form emits c once, at time 0. */
import { wireReader } from '../algebra/wire-type.js';
import { ZERO } from '../algebra/zset.js';
import { pointwise } from './kernels/kernel.js';
import type { Operator } from './operator.js';

export const constant: Operator = {
  op: 'constant',
  name: 'Constant',
  glyph: 'c',
  family: 'Data',
  help: 'The same integer or the same rows at every step.',
  equation: String.raw`\mathrm{constant}[t] = c`,
  ports: [],
  parameters: [
    {
      name: 'columns',
      label: 'Columns',
      kind: 'columns',
      optional: true,
      help: 'Without columns it is an integer.',
    },
    { name: 'value', label: 'Value', kind: 'value', optional: true, initial: 1, help: 'Zero when left out.' },
  ],
  algebra: 'source',
  check(node) {
    const type = node.declaredType();
    const value = node.read('value', (json) => wireReader(type)(json).toZSet()) ?? ZERO;
    return {
      type,
      isNonNegative: value.negatives === 0,
      define: () => () => value,
      kernel: pointwise(() => value),
    };
  },
};

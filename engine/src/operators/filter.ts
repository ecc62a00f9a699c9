/**
 * σ_P(m)[x] = m[x] where P(x) is true, else 0.
 *
 *     σ n > 1   {1 +1, 2 −3, NULL +1}  =  {2 −3}
 */
import { checkPredicate, compile, conjunctsOf } from '../expression/index.js';
import { columnItems } from './columns.js';
import { rowwise } from './kernels/rowwise.js';
import { scanning } from './kernels/scan.js';
import type { Operator } from './operator.js';
import { rowByRow } from './reach.js';

export const filter: Operator = {
  op: 'filter',
  name: 'Filter',
  glyph: 'σ',
  family: 'Relational',
  help: 'Keeps the rows for which the condition is true, with their weights. NULL is not true.',
  equation: String.raw`\sigma_P(m)[x] = \begin{cases} m[x] & \text{if } P(x) \\ 0 & \text{otherwise} \end{cases}`,
  ports: ['rows'],
  parameters: [
    {
      name: 'where',
      label: 'Condition',
      kind: 'expression',
      example: 'amount > 100',
      help: 'A boolean over the columns.',
    },
  ],
  algebra: 'linear',
  keepsType: true,
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs) {
    node.expect(inputs, 'zset', 'indexed');
    const input = inputs[0]!;
    const where = node.code('where', (text) => checkPredicate(text, [input]));
    const holds = compile(where);
    const kept = rowwise(node, input, input, (output, row, weight) => {
      if (holds(row) === true) output.add(row, weight);
    });
    const block = { conjuncts: conjunctsOf(where), items: columnItems(input.columns) };
    return {
      ...kept,
      block,
      reach: rowByRow(inputs, input),
      kernel: (site) => scanning(where, kept.kernel!(site), site),
    };
  },
};

/**
 * Agg_a(g) = one row a(k, g[k]) for each key k that has rows.
 *
 *     k, count(*), min(v)   {(a, 1) +2, (a, 5) +1}  =  {(a, 3, 1) +1}
 */
import { lift } from '../algebra/stream.js';
import { zsetOf } from '../algebra/wire-type.js';
import { checkAggregation, checkSelect } from '../expression/index.js';
import { columnItems } from './columns.js';
import { aggregateAll, inPlaceKernel, recomputingKernel, type AggregatePlan } from './kernels/aggregate.js';
import { pointwise } from './kernels/kernel.js';
import { keyingOf } from './kernels/keying.js';
import { columnsOf, projection } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

export const aggregate: Operator = {
  op: 'aggregate',
  name: 'Aggregate',
  glyph: 'Agg',
  family: 'Groups',
  help: 'GROUP BY: one row for each key, with count, sum, avg, min, max and the like of its rows. Without a key it gives one row, even for no input.',
  equation: String.raw`\mathrm{Agg}_a(g) = \sum_{k} \mathrm{makeset}\big(a(k, g[k])\big)`,
  ports: ['rows'],
  parameters: [
    {
      name: 'by',
      label: 'Key',
      kind: 'select',
      optional: true,
      example: 'city',
      help: 'What to group by. An indexed Z-set is grouped by its own key first.',
    },
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      initial: 'count(*)',
      example: 'city, sum(amount) AS total',
      help: 'Keys, aggregates, and expressions over them.',
    },
  ],
  algebra: 'keyed',
  nonNegative: 'always',
  check(node, inputs) {
    node.expect(inputs, 'zset', 'indexed');
    const input = inputs[0]!;
    const keys = [
      ...columnItems(input.columns).slice(0, input.keys),
      ...(node.optionalCode('by', (text) => checkSelect(text, inputs)) ?? []),
    ];
    const { calls, outputs } = node.code('select', (text) => checkAggregation(text, keys, input));
    const plan: AggregatePlan = {
      columns: input.columns,
      keying: keyingOf(keys.map(({ expr }) => ({ expr, nullsMatch: true }))),
      isGlobal: keys.length === 0,
      calls,
      finish: projection(outputs),
    };
    return {
      type: zsetOf(columnsOf(outputs)),
      define: lift((rows) => aggregateAll(plan, rows)),
      kernel: pointwise((rows) => aggregateAll(plan, rows)),
      incrementalKernel: (site) =>
        (site.incremental === 1 << site.depth ? inPlaceKernel : recomputingKernel)(plan, site),
    };
  },
};

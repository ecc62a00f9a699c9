/**
 * Agg_a(g) = one row a(k, g[k]) for each key k that has rows.
 *
 *     k, count(*), min(v)   {(a, 1) +2, (a, 5) +1}  =  {(a, 3, 1) +1}
 */
import type { Row } from '../algebra/row-map.js';
import { zsetOf } from '../algebra/wire-type.js';
import { checkAggregation, checkSelect, createAccumulator } from '../expression/index.js';
import type { Accumulator, AggregateCall } from '../expression/index.js';
import { columnItems } from './columns.js';
import { summaryKernel, type Summary } from './kernels/in-place.js';
import { keyingOf } from './kernels/keying.js';
import { partitioned, type PartitionPlan, type Weighted } from './kernels/partitions.js';
import { columnsOf, projection } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

/** One group's running aggregates. `finish` makes the output row from the key followed by each call's result. */
class Group implements Summary {
  private readonly accumulators: Accumulator[];

  constructor(
    private readonly key: Row,
    calls: readonly AggregateCall[],
    private readonly finish: (row: Row) => Row,
  ) {
    this.accumulators = calls.map((call) => createAccumulator(call));
  }

  add(row: Row, weight: number): void {
    let done = 0;
    try {
      for (; done < this.accumulators.length; done++) this.accumulators[done]!.add(row, weight);
    } catch (error) {
      while (done > 0) this.accumulators[--done]!.add(row, -weight);
      throw error;
    }
  }

  result(): Weighted[] {
    const values = this.key.slice();
    for (const accumulator of this.accumulators) values.push(accumulator.result());
    return [[this.finish(values), 1]];
  }
}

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
    const finish = projection(outputs);
    const summarize = (key: Row): Group => new Group(key, calls, finish);
    const plan: PartitionPlan = {
      noun: 'an aggregate',
      columns: input.columns,
      keying: keyingOf(keys.map(({ expr }) => ({ expr, nullsMatch: true }))),
      isGlobal: keys.length === 0,
      reduce(rows, key) {
        const group = summarize(key);
        for (const [row, weight] of rows) group.add(row, weight);
        return group.result();
      },
    };
    return {
      ...partitioned(zsetOf(columnsOf(outputs)), plan),
      incrementalKernel: (site) => summaryKernel(plan, summarize, site),
    };
  },
};

/**
 * Agg_a(g) = one row a(k, g[k]) for each key k that has rows.
 *
 *     k, count(*), min(v)   {(a, 1) +2, (a, 5) +1}  =  {(a, 3, 1) +1}
 */
import type { Row } from '../algebra/row-map.js';
import { Terms } from '../algebra/terms.js';
import { rowBuffer, type Value } from '../algebra/value.js';
import { zsetOf } from '../algebra/wire-type.js';
import type { TermList } from '../algebra/zset.js';
import {
  checkAggregation,
  checkSelect,
  prepareCall,
  type PreparedCall,
  type Tally,
} from '../expression/index.js';
import { columnItems } from './columns.js';
import { Summary, summaryKernel } from './kernels/in-place.js';
import { keyingOf } from './kernels/keying.js';
import { partitioned, type PartitionPlan } from './kernels/partitions.js';
import { columnsOf, projection, type Projection } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

/** What the groups of one node share. `finish` makes the output row from the key followed by each call's result. */
interface Aggregation {
  readonly calls: readonly PreparedCall[];
  readonly finish: Projection;
  readonly inputs: (Value | undefined)[];
  readonly results: Value[];
  readonly finished: Value[];
}

/** One group's running aggregates. */
class Group extends Summary {
  private readonly tallies: Tally<Value>[];

  constructor(private readonly aggregation: Aggregation) {
    super();
    this.tallies = aggregation.calls.map((call) => call.create());
  }

  add(row: Row, weight: number): boolean {
    const { calls, inputs } = this.aggregation;
    // Only reading can fail, so all is read before anything is added.
    for (let i = 0; i < calls.length; i++) inputs[i] = calls[i]!.read(row);
    let isUnchanged = true;
    for (let i = 0; i < calls.length; i++) {
      const input = inputs[i];
      if (input !== undefined && this.tallies[i]!.add(input, weight) !== true) isUnchanged = false;
    }
    return isUnchanged;
  }

  result(key: Row): TermList {
    const { finish, results, finished } = this.aggregation;
    for (let i = 0; i < key.length; i++) results[i] = key[i] as Value;
    for (let i = 0; i < this.tallies.length; i++) results[key.length + i] = this.tallies[i]!.result();
    const result = new Terms(1);
    result.add(finish(results, undefined, finished), 1);
    return result;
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
    const aggregation: Aggregation = {
      calls: calls.map(prepareCall),
      finish: projection(outputs),
      inputs: rowBuffer(),
      results: rowBuffer(),
      finished: rowBuffer(),
    };
    const summarize = (): Group => new Group(aggregation);
    const plan: PartitionPlan = {
      noun: 'an aggregate',
      columns: input.columns,
      keying: keyingOf(keys.map(({ expr }) => ({ expr, nullsMatch: true }))),
      isGlobal: keys.length === 0,
      reduce(rows, key) {
        const group = summarize();
        for (const [row, weight] of rows) group.add(row, weight);
        return [[group.result(key).rowOf(0), 1]];
      },
    };
    return {
      ...partitioned(zsetOf(columnsOf(outputs)), plan),
      incrementalKernel: (site) => summaryKernel(plan, () => summarize, site),
    };
  },
};

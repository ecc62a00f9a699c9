/**
 * top_k(m) = the first k rows of each partition of m, in a given order. A row of weight w takes w places.
 *
 *     top 2 by n   {1 +1, 2 +3, 3 +1}  =  {1 +1, 2 +1}
 */
import { DataError } from '../algebra/errors.js';
import { BIGINT } from '../algebra/sql/index.js';
import { checkExpression, checkSelect, compile } from '../expression/index.js';
import { checkOrderBy, compileOrdering, unpadded } from '../expression/windows/index.js';
import { keyingOf } from './kernels/keying.js';
import { partitioned, type PartitionPlan } from './kernels/partitions.js';
import { rankingKernel, sortAndTake, type Places } from './kernels/topk.js';
import type { Operator } from './operator.js';
import { NodeError, type Parameters } from './parameters.js';

/** As in SQL, NULL is the same as leaving the count out. */
function readCount(node: Parameters, parameter: string): number | undefined {
  return node.optionalCode(parameter, (text) => {
    const count = compile(checkExpression(text, [], BIGINT))([]);
    if (Number(count) < 0) throw new DataError(`${parameter.toUpperCase()} must not be negative`);
    return count === null ? undefined : Number(count);
  });
}

export const topk: Operator = {
  op: 'topk',
  name: 'Top-k',
  glyph: 'top-k',
  family: 'Groups',
  help: 'ORDER BY with LIMIT and OFFSET: the first rows in an order, overall or for each key. Its incremental form keeps every row, so that the next one moves up when one is deleted.',
  equation: String.raw`\mathrm{top}_k(m)[x] = \max\Big(0, \min\big(m[x],\ k - \sum_{y < x} m[y]\big)\Big)`,
  ports: ['rows'],
  parameters: [
    {
      name: 'by',
      label: 'Partition key',
      kind: 'select',
      optional: true,
      example: 'city',
      help: 'The rows of each key are ranked apart.',
    },
    {
      name: 'order',
      label: 'Order',
      kind: 'select',
      optional: true,
      example: 'amount DESC, id',
      help: 'As after ORDER BY. Rows that tie are ordered by all their columns, ascending.',
    },
    {
      name: 'limit',
      label: 'Limit',
      kind: 'expression',
      optional: true,
      initial: '3',
      example: '10',
      help: 'How many rows to keep. By default, all.',
    },
    {
      name: 'offset',
      label: 'Offset',
      kind: 'expression',
      optional: true,
      example: '20',
      help: 'How many rows to skip first.',
    },
    {
      name: 'ties',
      label: 'With ties',
      kind: 'flag',
      optional: true,
      help: 'Also keep the rows that tie with the last one.',
    },
  ],
  algebra: 'keyed',
  nonNegative: 'always',
  check(node, inputs) {
    node.expect(inputs, 'zset');
    const input = inputs[0]!;
    const keys = node.optionalCode('by', (text) => checkSelect(text, inputs)) ?? [];
    const order = node.optionalCode('order', (text) => checkOrderBy(text, input)) ?? [];
    const ties = node.flag('ties');
    if (ties && order.length === 0)
      throw new NodeError('Rows can tie only in an order: fill in "order"', { parameter: 'order' });
    const places: Places = {
      ordering: compileOrdering(order),
      offset: readCount(node, 'offset') ?? 0,
      limit: readCount(node, 'limit') ?? Infinity,
      ties,
    };
    const plan: PartitionPlan = {
      noun: 'a top-k',
      columns: input.columns,
      keying: keyingOf(keys.map(({ expr }) => ({ expr: unpadded(expr), nullsMatch: true }))),
      reduce: (rows) => sortAndTake(rows, places),
    };
    return {
      ...partitioned(input, plan),
      reach: { keys: [plan.keying], order: places.ordering.compareRows },
      incrementalKernel: (site) => rankingKernel(plan, places, site),
    };
  },
};

/**
 * ω_f(m) = each row x of m, rewritten by a function f of x and of the partition that x is in.
 * A row of weight w is w rows, and rows that tie are ordered by all their columns.
 *
 *     n, sum(n) OVER (ORDER BY n ROWS 1 PRECEDING)   {1 +1, 5 +2}  =  {(1, 1) +1, (5, 6) +1, (5, 10) +1}
 */
import { DataError } from '../algebra/errors.js';
import { MOST_ROWS, type Row } from '../algebra/row-map.js';
import { zsetOf } from '../algebra/wire-type.js';
import { checkWindowSelect, compileWindows, unpadded } from '../expression/windows/index.js';
import { keyingOf } from './kernels/keying.js';
import { partitioned, type Weighted } from './kernels/partitions.js';
import { columnsOf, projection } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

function copiesOf(rows: readonly Weighted[]): Row[] {
  if (rows.reduce((count, [, weight]) => count + weight, 0) > MOST_ROWS)
    throw new DataError(
      `a partition has more than ${MOST_ROWS.toLocaleString('en')} rows, which is the limit`,
    );
  const copies: Row[] = [];
  for (const [row, weight] of rows) for (let i = 0; i < weight; i++) copies.push(row);
  return copies;
}

export const window: Operator = {
  op: 'window',
  name: 'Window',
  glyph: 'ω',
  family: 'Groups',
  help: 'Window functions: gives each row a value from the rows around it, such as its rank or a running total. Its incremental form recomputes only the partitions that changed.',
  equation: String.raw`\omega_f(m) = \sum_{k} \sum_{x \in m_k} \mathrm{makeset}\big(f(x, m_k)\big)`,
  ports: ['rows'],
  parameters: [
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      initial: '*, row_number() OVER ()',
      example: '*, rank() OVER (PARTITION BY dept ORDER BY pay DESC) AS place',
      help: 'May hold calls with OVER (…). Their orders and frames may differ, but not their PARTITION BY.',
    },
  ],
  algebra: 'keyed',
  nonNegative: 'always',
  check(node, inputs) {
    node.expect(inputs, 'zset');
    const input = inputs[0]!;
    const { calls, outputs } = node.code('select', (text) => checkWindowSelect(text, input));
    const resultsOf = compileWindows(calls);
    const project = projection(outputs);
    return partitioned(zsetOf(columnsOf(outputs)), {
      noun: 'a window',
      columns: input.columns,
      keying: keyingOf(
        (calls[0]?.partitionBy ?? []).map((expr) => ({ expr: unpadded(expr), nullsMatch: true })),
      ),
      reduce(partition) {
        const rows = copiesOf(partition);
        return resultsOf(rows).map((results, i) => [project(rows[i]!, results), 1]);
      },
    });
  },
};

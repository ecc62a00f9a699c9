/**
 * table[t] = the sum of its entries up to t.
 *
 *     entry   {a +1}   {b +1}         {a −1}
 *     table   {a +1}   {a +1, b +1}   {b +1}
 */
import { DataError } from '../algebra/errors.js';
import { integrated } from '../algebra/stream.js';
import { describeRow } from '../algebra/wire-type.js';
import { ZERO, type ZSet } from '../algebra/zset.js';
import { Trace } from '../trace/trace.js';
import { View } from '../trace/view.js';
import type { Site } from './kernels/kernel.js';
import type { Behaviour, Operator } from './operator.js';

const entryOf = (site: Site): ZSet => (site.entry() as ZSet | undefined) ?? ZERO;

export const table: Operator = {
  op: 'table',
  name: 'Table',
  glyph: '▤',
  family: 'Data',
  help: 'A relation that changes over time. Each tick inserts and deletes rows, and the wire carries the whole table. Made incremental, it passes the changes on and stores nothing.',
  equation: String.raw`\mathrm{table}[t] = \sum_{i \le t} \mathrm{entry}[i]`,
  ports: [],
  parameters: [
    {
      name: 'columns',
      label: 'Columns',
      kind: 'columns',
      help: 'The name and type of each column.',
      initial: [
        { name: 'id', type: 'integer' },
        { name: 'name', type: 'text' },
      ],
    },
  ],
  algebra: 'source',
  role: 'entry',
  memory: 'sums',
  nonNegative: 'always',
  check(node) {
    const type = node.declaredType();
    if (type.kind === 'integer') node.missing('columns');
    const constraint: Behaviour['constraint'] = (change, total) => {
      if (change.negatives === 0) return;
      change.forEach((row, weight, hash) => {
        const left = weight < 0 ? total.weight(row, hash) : 0;
        if (left >= 0) return;
        const shown = describeRow(row, type.columns);
        if (left === weight)
          throw new DataError(`cannot delete the row ${shown}: the table does not hold it`);
        throw new DataError(
          `cannot delete ${-weight} copies of the row ${shown}: the table holds ${left - weight}`,
        );
      });
    };
    return {
      type,
      constraint,
      define: (_, { entries }) => integrated(entries, 0),
      kernel(site) {
        const trace = new Trace(1, site);
        return {
          memories: [trace],
          shows: { trace, delayed: 0 },
          step(_, now) {
            trace.append(entryOf(site), now);
            const snapshot = new View(trace, now.time, 0);
            constraint(trace.latest, snapshot);
            return snapshot;
          },
        };
      },
      incrementalKernel: (site) => ({ step: () => entryOf(site) }),
    };
  },
};

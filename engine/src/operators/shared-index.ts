/**
 * index(m) = m. Made incremental, it keeps ℐ of its input, and its readers use that in place of a copy each.
 *
 *     index {a +2, b −1}  =  {a +2, b −1}
 */
import { Trace } from '../trace/trace.js';
import { onWholeRows } from './columns.js';
import type { Operator } from './operator.js';

export const index: Operator = {
  op: 'index',
  name: 'Index',
  glyph: 'index',
  family: 'Joins',
  help: 'Passes its rows on unchanged. Made incremental, it stores them once for the joins, aggregates, distincts and ℐs that read it, with one look-up table for each key that they use.',
  equation: String.raw`\mathrm{index}(m) = m`,
  ports: ['rows'],
  parameters: [],
  algebra: 'keyed',
  keepsType: true,
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs) {
    node.expect(inputs, 'zset', 'indexed');
    return {
      ...onWholeRows(inputs, (rows) => rows),
      incrementalKernel(site) {
        const trace = new Trace(site.incremental, site);
        return {
          shares: trace,
          sums: [trace],
          memories: [trace],
          step([change], now) {
            trace.append(change!, now);
            return change!;
          },
        };
      },
    };
  },
};

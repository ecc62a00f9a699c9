/**
 * table[t] = the sum of its entries up to t.
 *
 *     entry   {a +1}   {b +1}         {a −1}
 *     table   {a +1}   {a +1, b +1}   {b +1}
 */
import { integrated } from '../algebra/stream.js';
import { ZERO, type Collection } from '../algebra/zset.js';
import { Stamp } from '../trace/stamp.js';
import { Trace } from '../trace/trace.js';
import { View } from '../trace/view.js';
import { checkConstraints, enforce } from './constraints.js';
import type { Site } from './kernels/kernel.js';
import type { Operator } from './operator.js';

const entryOf = (site: Site): Collection => (site.entry() as Collection | undefined) ?? ZERO;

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
    {
      name: 'constraints',
      label: 'Constraints',
      kind: 'select',
      optional: true,
      example: 'PRIMARY KEY (id), NOT NULL name',
      help: 'PRIMARY KEY, UNIQUE, NOT NULL and CHECK, as in CREATE TABLE. A tick that breaks one is refused.',
    },
  ],
  algebra: 'source',
  role: 'entry',
  memory: 'sums',
  nonNegative: 'always',
  check(node) {
    const type = node.declaredType();
    if (type.kind === 'integer') node.missing('columns');
    const constraints =
      node.optionalCode('constraints', (text) => checkConstraints(text, type.columns)) ?? [];
    const admit = (trace: Trace, entry: Collection, now: Stamp): View => {
      const snapshot = new View(trace, now.time, 0);
      enforce(constraints, type.columns, trace.append(entry, now), snapshot);
      return snapshot;
    };
    return {
      type,
      define: (_, { entries }) => integrated(entries, 0),
      kernel(site) {
        const trace = new Trace(1, site);
        return {
          memories: [trace],
          shows: { trace, delayed: 0 },
          step: (_, now) => admit(trace, entryOf(site), now),
        };
      },
      incrementalKernel: (site) => ({ step: () => entryOf(site) }),
      guard() {
        const trace = new Trace(1, { depth: 0, meter: { rows: 0, overhead: 0 }, history: false });
        return (change) => {
          // A refused entry is still there.
          trace.rewind();
          admit(trace, change, new Stamp(undefined, 0, 0));
          trace.advance(0);
        };
      },
    };
  },
};

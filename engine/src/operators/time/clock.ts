/**
 * clock[t] = one row: the latest time entered up to t.
 *
 *     entry   {}          {09:00 +1}   {}           {09:30 +1}
 *     clock   {NULL +1}   {09:00 +1}   {09:00 +1}   {09:30 +1}
 */
import { DataError } from '../../algebra/errors.js';
import { formatValue } from '../../algebra/sql/index.js';
import { compareValues, type Value } from '../../algebra/value.js';
import { ZERO, type Collection } from '../../algebra/zset.js';
import type { Kernel, Site } from '../kernels/kernel.js';
import type { Operator } from '../operator.js';
import { NodeError } from '../parameters.js';
import { handKernel, handOf, later, type Advance } from './hand.js';

export const CLOCK_COLUMNS = [{ name: 'now', type: 'timestamp' }];

export function requireForward(from: Value, to: Value, show: (time: Value) => string): void {
  if (from !== null && (to === null || compareValues(to, from) < 0))
    throw new DataError(`the clock cannot move back, from ${show(from)} to ${show(to)}`);
}

export const clock: Operator = {
  op: 'clock',
  name: 'Clock',
  glyph: 'now',
  family: 'Time',
  help: 'The time of day, which you set: enter a row at a tick to move it there. It is NULL until it is set, and cannot move back.',
  equation: String.raw`\mathrm{clock}[t] = \max_{i \le t} \mathrm{entry}[i]`,
  ports: [],
  parameters: [
    {
      name: 'columns',
      label: 'Column',
      kind: 'columns',
      help: 'One column: a timestamp, or any other type that counts time.',
      initial: CLOCK_COLUMNS,
    },
  ],
  algebra: 'source',
  role: 'entry',
  memory: 'sums',
  nonNegative: 'always',
  check(node) {
    const type = node.declaredType();
    const [column, other] = type.columns;
    if (!column || other) throw new NodeError('A clock has exactly one column', { parameter: 'columns' });
    const show = (time: Value): string => formatValue(time, column.type);
    const advance: Advance = (before, entry) => {
      let after = before;
      entry.forEach(([time], weight) => {
        if (weight < 0)
          throw new DataError(`the clock cannot take back ${show(time!)}: enter a later time instead`);
        requireForward(before, time!, show);
        after = later(after, time!);
      });
      return after;
    };
    const kernelFor =
      (emits: 'snapshots' | 'changes') =>
      (site: Site): Kernel =>
        handKernel(() => (site.entry() as Collection | undefined) ?? ZERO, advance, emits);
    return {
      type,
      define: (_, { entries }) => handOf(entries, advance),
      kernel: kernelFor('snapshots'),
      incrementalKernel: kernelFor('changes'),
      guard() {
        let time: Value = null;
        return (entry) => void (time = advance(time, entry));
      },
    };
  },
};

import { expect, test } from 'vitest';
import { Terms } from '../../src/algebra/terms.js';
import { ZSet } from '../../src/algebra/zset.js';
import { BIGINT } from '../../src/algebra/sql/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { keyingOf } from '../../src/operators/kernels/keying.js';
import { Stamp } from '../../src/trace/stamp.js';
import { Trace } from '../../src/trace/trace.js';
import { View } from '../../src/trace/view.js';

test('a trace holds the sum of its committed ticks, whole and by key, through bulk loads, deletions and rollbacks', () => {
  const below = seededRandom(11);
  const trace = new Trace(1, { depth: 0, meter: { rows: 0, overhead: 0 }, history: false });
  const keying = keyingOf([{ expr: { kind: 'column', side: 0, index: 0, type: BIGINT }, nullsMatch: true }]);
  let total = new ZSet();
  for (const [tick, size] of [3, 1500, 2, 9000, 40, 0, 5, 20_000, 7, 0, 3000, 1].entries()) {
    for (const isCommitted of [false, true]) {
      const change = new Terms();
      // A size of 0 empties the trace. Every third tick has many like terms.
      if (size === 0) total.forEach((row, weight) => change.add(row, -weight));
      for (let i = 0; i < size; i++)
        change.add([below(50), `row ${below(tick % 3 ? 1000 : 4)}`], below(4) - 1);
      const now = new Stamp(undefined, 0, tick);
      trace.append(change, now);
      const expected = new ZSet().addAll(total).addAll(change);
      expect(new View(trace, now.time, 0).toZSet().equals(expected)).toBe(true);
      expect(new View(trace, now.time, 1).toZSet().equals(total)).toBe(true);

      const found = new ZSet();
      new View(trace, now.time, 0).lookUp(keying, [7], (row, weight) => found.add([...row], weight));
      expect(found.sorted()).toEqual(expected.sorted().filter(([[key]]) => key === 7));

      if (isCommitted) total = expected;
      if (isCommitted) trace.advance(0);
      else trace.rewind();
      expect(trace.size).toBe(total.size);
    }
  }
});

/** What a clock and a watermark have in common: one row, holding the latest of some readings, or NULL before the first. */
import type { Row } from '../../algebra/row-map.js';
import { delayed, remembered, type Stream } from '../../algebra/stream.js';
import { compareValues, type Value } from '../../algebra/value.js';
import { difference, ZERO, ZSet, type Collection } from '../../algebra/zset.js';
import type { Stamp } from '../../trace/stamp.js';
import { NO_MEMORY, type Kernel } from '../kernels/kernel.js';

/** The time after a tick, from the time before it and what the tick brought. */
export type Advance = (time: Value, change: Collection) => Value;

export function later(a: Value, b: Value): Value {
  return a === null || (b !== null && compareValues(b, a) > 0) ? b : a;
}

function showing(time: Value): ZSet {
  return ZSet.of([[[time] as Row, 1]]);
}

/** hand[t] = advance(hand[t − 1], changes[t]) */
export function handOf(changes: Stream, advance: Advance): Stream {
  const hand: Stream = remembered((time) =>
    showing(advance(delayed(hand, 0)(time).rows[0]?.[0] ?? null, changes(time))),
  );
  return hand;
}

export function handKernel(
  changeAt: (inputs: readonly Collection[], now: Stamp) => Collection,
  advance: Advance,
  emits: 'snapshots' | 'changes',
): Kernel {
  let committed = ZERO;
  let current = ZERO;
  return {
    memories: [{ ...NO_MEMORY, size: 1, advance: () => void (committed = current) }],
    step(inputs, now) {
      const before = committed.rows[0]?.[0] ?? null;
      const after = advance(before, changeAt(inputs, now));
      current = after === before && committed !== ZERO ? committed : showing(after);
      return emits === 'snapshots' ? current : difference(current, committed);
    },
  };
}

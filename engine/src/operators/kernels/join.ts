/** The kernels of a bilinear operator: rows with equal keys are paired, and their weights multiplied. */
import { RowMap, type Row } from '../../algebra/row-map.js';
import { Terms } from '../../algebra/terms.js';
import { hashList, rowBuffer } from '../../algebra/value.js';
import { ZERO, type Collection, type ZSet } from '../../algebra/zset.js';
import { Agenda } from '../../trace/agenda.js';
import type { Keying } from '../../trace/line-index.js';
import { NONE } from '../../trace/row-store.js';
import type { Stamp } from '../../trace/stamp.js';

import { View } from '../../trace/view.js';
import { sumOf, type Kernel, type Site } from './kernel.js';

/** Neither row may be kept: each is valid only during the call. */
export type Pairing = (output: Terms, left: Row, right: Row, weight: number) => void;

export interface JoinPlan {
  readonly keys: readonly [Keying, Keying];
  readonly pair: Pairing;
}

type Lookup = (key: Row, visit: (row: Row, weight: number) => void) => void;

function flipped(pair: Pairing): Pairing {
  return (output, right, left, weight) => pair(output, left, right, weight);
}

/** A view is looked up through its trace's own index, which is why z⁻¹ℐa ⋈ b costs what b costs. */
function lookupInView(view: View, keying: Keying): Lookup {
  for (const line of view.trace.index(keying).unkeyable)
    if (view.weightOf(line) !== 0) keying.of(view.trace.lines.row(line));
  return (key, visit) => view.lookUp(keying, key, visit);
}

function lookupInZSet({ rows, values }: ZSet, keying: Keying): Lookup {
  const positions = new RowMap<number[]>();
  rows.forEach((row, i) => {
    const key = keying.of(row);
    if (!key) return;
    const hash = hashList(key);
    (positions.get(key, hash) ?? positions.insert(key, hash, [])).push(i);
  });
  return (key, visit) => {
    for (const i of positions.get(key) ?? []) visit(rows[i]!, values[i]!);
  };
}

/** Which input to scan: the one that has no index, else the smaller of two views or the larger of two Z-sets. */
function sideToScan(left: Collection, right: Collection): 0 | 1 {
  const indexed = left instanceof View;
  if (indexed !== right instanceof View) return indexed ? 1 : 0;
  return left.bound <= right.bound === indexed ? 0 : 1;
}

export function joinKernel({ keys, pair }: JoinPlan): Kernel {
  const pairs = [pair, flipped(pair)] as const;
  const canFail = keys.some((keying) => keying.canFail);
  const buffers = [rowBuffer(), rowBuffer()] as const;
  return {
    step(inputs) {
      const side = sideToScan(inputs[0]!, inputs[1]!);
      const scanned = inputs[side]!;
      const probed = inputs[1 - side]!;
      const scannedKey = keys[side];
      const probedKey = keys[1 - side]!;
      // A view is indexed from its first step, so that no later step pays for all its rows at once.
      const lookup =
        probed instanceof View ? lookupInView(probed, probedKey) : lookupInZSet(probed.toZSet(), probedKey);
      if ((scanned.bound === 0 || probed.bound === 0) && !canFail) return ZERO;
      const terms = scanned.collected();
      const output = new Terms(terms.size);
      for (let i = 0; i < terms.size; i++) {
        const row = terms.peek(i, buffers[side]);
        const key = scannedKey.peek(row);
        if (key) lookup(key, (match, times) => pairs[side](output, row, match, terms.weightOf(i) * times));
      }
      return output.finish();
    },
  };
}

/**
 * (a ⋈ b)^Δ on any number of clocks. Every pair of changes meets exactly once, when the later arrives, and its
 * result is due at the coordinate-wise maximum of their two times.
 */
export function incrementalJoinKernel({ keys, pair }: JoinPlan, site: Site): Kernel {
  const sums = [sumOf(site, 0), sumOf(site, 1)] as const;
  const agenda = new Agenda(site.incremental, () => new Terms());
  const pairs = [pair, flipped(pair)] as const;

  const buffers = [rowBuffer(), rowBuffer()] as const;

  function arrive(side: 0 | 1, change: Collection, now: Stamp, output: Terms): void {
    const other = sums[1 - side]!;
    const index = other.index(keys[1 - side]!);
    const { first, next, stamps, weights } = other.entries;
    const keying = keys[side];
    const pairWith = pairs[side];
    // Indexed from the start, so that no later step pays for all its rows at once.
    sums[side].index(keying);
    const { terms } = sums[side].append(change, now);
    for (let i = 0; i < terms.size; i++) {
      const row = terms.peek(i, buffers[side]);
      const key = keying.peek(row);
      for (let line = key ? index.first(key) : NONE; line !== NONE; line = index.next[line]!) {
        site.meter.rows++;
        const match = other.lines.peek(line);
        for (let entry = first[line]!; entry !== NONE; entry = next[entry]!) {
          // A shared index already holds the right input's change, which has yet to arrive here.
          if (side === 0 && stamps[entry] === now) continue;
          const due = agenda.meeting(stamps[entry]!, now);
          if (due)
            pairWith(
              due === now.time ? output : agenda.at(due),
              row,
              match,
              terms.weightOf(i) * weights[entry]!,
            );
        }
      }
    }
  }

  return {
    sums,
    memories: [...sums, agenda],
    step(inputs, now) {
      const a = inputs[0]!;
      const b = inputs[1]!;
      const waiting = agenda.take(now);
      if (a === ZERO && b === ZERO) return waiting ?? ZERO;
      const output = waiting ?? new Terms(Math.max(a.bound, b.bound));
      if (a !== ZERO) arrive(0, a, now, output); // a ⋈ z⁻¹ℐb
      if (b !== ZERO) arrive(1, b, now, output); // ℐa ⋈ b, which is z⁻¹ℐa ⋈ b + a ⋈ b
      return output.finish();
    },
  };
}

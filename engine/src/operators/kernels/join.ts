/** The kernels of a bilinear operator: rows with equal keys are paired, and their weights multiplied. */
import { RowMap, type Row } from '../../algebra/row-map.js';
import { Terms } from '../../algebra/terms.js';
import { hashList } from '../../algebra/value.js';
import { ZERO, type Collection, type ZSet } from '../../algebra/zset.js';
import { Agenda } from '../../trace/agenda.js';
import type { Keying } from '../../trace/line-index.js';
import type { Entry } from '../../trace/line.js';
import type { Stamp } from '../../trace/stamp.js';
import { Trace } from '../../trace/trace.js';
import { View } from '../../trace/view.js';
import type { Kernel, Site } from './kernel.js';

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
  const index = view.trace.index(keying);
  for (const line of index.unkeyable) if (view.weightOf(line) !== 0) keying.of(line.row);
  return (key, visit) => {
    for (const line of index.get(key)?.lines ?? []) {
      const weight = view.weightOf(line);
      if (weight !== 0) visit(line.row, weight);
    }
  };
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
  return {
    step(inputs) {
      const side = sideToScan(inputs[0]!, inputs[1]!);
      const [scanned, probed] = [inputs[side]!, inputs[1 - side]!];
      const [scannedKey, probedKey] = [keys[side], keys[1 - side]!];
      // A view is indexed from its first step, so that no later step pays for all its rows at once.
      const lookup =
        probed instanceof View ? lookupInView(probed, probedKey) : lookupInZSet(probed.toZSet(), probedKey);
      if ((scanned.bound === 0 || probed.bound === 0) && !canFail) return ZERO;
      const output = new Terms();
      scanned.forEach((row, weight) => {
        const key = scannedKey.peek(row);
        if (key) lookup(key, (match, times) => pairs[side](output, row, match, weight * times));
      });
      return output.finish();
    },
  };
}

/**
 * (a ⋈ b)^Δ on any number of clocks. Every pair of changes meets exactly once, when the later arrives, and its
 * result is due at the coordinate-wise maximum of their two times.
 */
export function incrementalJoinKernel({ keys, pair }: JoinPlan, site: Site): Kernel {
  const sums = [new Trace(site.incremental, site), new Trace(site.incremental, site)] as const;
  const agenda = new Agenda(site.incremental, () => new Terms());
  const pairs = [pair, flipped(pair)] as const;

  function arrive(side: 0 | 1, change: ZSet, now: Stamp, output: Terms): void {
    const others = sums[1 - side]!.index(keys[1 - side]!);
    const [keying, pairWith] = [keys[side], pairs[side]];
    const { rows, values } = change;
    for (let i = 0; i < rows.length; i++) {
      const key = keying.peek(rows[i]!);
      const bucket = key && others.get(key);
      if (!bucket) continue;
      site.meter.rows += bucket.lines.length;
      for (const line of bucket.lines) {
        for (let entry: Entry | undefined = line; entry && entry.weight !== 0; entry = entry.next) {
          const due = agenda.meeting(entry.stamp, now);
          if (due)
            pairWith(
              due === now.time ? output : agenda.at(due),
              rows[i]!,
              line.row,
              values[i]! * entry.weight,
            );
        }
      }
    }
    sums[side].append(change, now);
  }

  return {
    sums,
    memories: [...sums, agenda],
    step(inputs, now) {
      const [a, b] = [inputs[0]!, inputs[1]!];
      const waiting = agenda.take(now.time);
      if (a === ZERO && b === ZERO) return waiting ?? ZERO;
      const output = waiting ?? new Terms();
      if (a !== ZERO) arrive(0, a.toZSet(), now, output); // a ⋈ z⁻¹ℐb
      if (b !== ZERO) arrive(1, b.toZSet(), now, output); // ℐa ⋈ b, which is z⁻¹ℐa ⋈ b + a ⋈ b
      return output.finish();
    },
  };
}

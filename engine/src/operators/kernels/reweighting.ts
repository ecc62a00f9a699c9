/** Operators that replace each row's weight w by f(w), where f(0) = 0. Each row is a group of its own. */
import { lift } from '../../algebra/stream.js';
import type { WireType } from '../../algebra/wire-type.js';
import { ZSet, type Collection } from '../../algebra/zset.js';

import type { Behaviour } from '../operator.js';
import { rowByRow } from '../reach.js';
import { pointwise, sumOf } from './kernel.js';
import { reductionKernel } from './reduction.js';

export function reweighting(type: WireType, f: (weight: number) => number): Behaviour {
  const apply = (rows: Collection): ZSet => {
    const output = new ZSet();
    rows.forEach((row, weight, hash) => output.addNew(row, f(weight), hash));
    return output;
  };
  return {
    type,
    reach: rowByRow([type], type),
    define: lift(apply),
    kernel: pointwise(apply),
    incrementalKernel(site) {
      const trace = sumOf(site);
      return reductionKernel(site, trace, {
        groupsOf: ({ lines }) => lines,
        linesOf: (line) => [line],
        emitsEachRowOnce: true,
        emit(output, line, time, corners) {
          let weight = 0;
          for (const { delayed, sign } of corners) weight += sign * f(trace.weightAt(line, time, delayed));
          if (weight !== 0) output.add(trace.lines.peek(line), weight);
        },
      });
    },
  };
}

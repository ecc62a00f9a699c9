/**
 * distinct(m)[x] = 1 where m[x] > 0, else 0.
 *
 *     distinct {a +3, b −1}  =  {a +1}
 */
import { lift } from '../algebra/stream.js';
import { ZSet, type Collection } from '../algebra/zset.js';
import type { Line } from '../trace/line.js';
import { Trace } from '../trace/trace.js';
import { pointwise, type Kernel, type Site } from './kernels/kernel.js';
import { reductionKernel } from './kernels/reduction.js';
import type { Operator } from './operator.js';

function positiveRows(rows: Collection): ZSet {
  const output = new ZSet();
  rows.forEach((row, weight, hash) => {
    if (weight > 0) output.insert(row, hash, 1);
  });
  return output;
}

/** Each row is a group of its own. */
function incrementalKernel(site: Site): Kernel {
  const trace = new Trace(site.incremental, site);
  return reductionKernel<Line>(site, trace, {
    groupsOf: (lines) => lines,
    linesOf: (line) => [line],
    emit(output, line, time, corners) {
      let weight = 0;
      for (const { delayed, sign } of corners) if (trace.weightAt(line, time, delayed) > 0) weight += sign;
      output.add(line.row, weight, line.hash);
    },
  });
}

export const distinct: Operator = {
  op: 'distinct',
  name: 'Distinct',
  glyph: 'distinct',
  family: 'Relational',
  help: 'Turns a Z-set into a set: weight 1 for each row of positive weight. It is not linear, so it needs the whole collection.',
  equation: String.raw`\mathrm{distinct}(m)[x] = \begin{cases} 1 & \text{if } m[x] > 0 \\ 0 & \text{otherwise} \end{cases}`,
  ports: ['rows'],
  parameters: [],
  algebra: 'keyed',
  keepsType: true,
  nonNegative: 'always',
  check(node, inputs) {
    node.expect(inputs, 'zset', 'indexed');
    return {
      type: inputs[0]!,
      define: lift(positiveRows),
      kernel: pointwise(positiveRows),
      incrementalKernel,
    };
  },
};

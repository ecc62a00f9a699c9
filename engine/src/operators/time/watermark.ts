/**
 * watermark[t] = one row: the latest event time of any row inserted up to t. Deleting the row does not take it back.
 *
 *     rows        {}          {5 +1}   {3 +1, 5 +1}   {3 +1}
 *     watermark   {NULL +1}   {5 +1}   {5 +1}         {5 +1}
 */
import { differentiated } from '../../algebra/stream.js';
import { rowBuffer } from '../../algebra/value.js';
import { zsetOf } from '../../algebra/wire-type.js';
import { build, checkExpression, compile } from '../../expression/index.js';
import { differenceKernel } from '../differentiate.js';
import type { Operator } from '../operator.js';
import { NodeError } from '../parameters.js';
import { handKernel, handOf, later, type Advance } from './hand.js';

export const watermark: Operator = {
  op: 'watermark',
  name: 'Watermark',
  glyph: 'mark',
  family: 'Time',
  help: 'A clock that the data sets: the latest event time seen so far. Subtract an interval to wait for rows that come late.',
  equation: String.raw`w[t] = \max\big(w[t-1],\ \max \{ f(x) \mid \mathcal{D}(s)[t][x] > 0 \}\big)`,
  ports: ['rows'],
  parameters: [
    {
      name: 'time',
      label: 'Event time',
      kind: 'expression',
      example: "at - interval '1 minute'",
      help: 'How far a row shows that time has come.',
    },
  ],
  algebra: 'opaque',
  nonNegative: 'always',
  check(node, inputs) {
    node.expect(inputs, 'zset');
    if (node.read('scope', String))
      throw new NodeError('A watermark follows the ticks. Move it out of the scope');
    const time = node.code('time', (text) => build.settle(checkExpression(text, inputs)));
    const timeOf = compile(time);
    const buffer = rowBuffer();
    const advance: Advance = (before, change) => {
      const terms = change.collected();
      let after = before;
      for (let i = 0; i < terms.size; i++)
        if (terms.weightOf(i) > 0) after = later(after, timeOf(terms.peek(i, buffer)));
      return after;
    };
    return {
      type: zsetOf([{ name: 'watermark', type: time.type }]),
      define: ([rows]) => handOf(differentiated(rows!, 0), advance),
      kernel(site) {
        const changes = differenceKernel(site);
        const hand = handKernel(changes.step, advance, 'snapshots');
        return { ...hand, memories: [...(changes.memories ?? []), ...hand.memories!] };
      },
      incrementalKernel: () => handKernel(([change]) => change!, advance, 'changes'),
    };
  },
};

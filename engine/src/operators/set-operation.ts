import { lift } from '../algebra/stream.js';
import type { WireType } from '../algebra/wire-type.js';
import { ZSet } from '../algebra/zset.js';
import { unify, widening } from './columns.js';
import type { Behaviour, Operator } from './operator.js';
import type { Parameters } from './parameters.js';

/** What the set operations of the paper's Table 1 have in common. */
export const SET_OPERATION = {
  family: 'Sets',
  ports: ['a', 'b'],
  parameters: [],
  algebra: 'keyed',
  keepsType: true,
  nonNegative: 'always',
} as const satisfies Partial<Operator>;

/** An operator whose result, for each row, is a function of that row's two weights. */
export function byWeights(
  node: Parameters,
  inputs: readonly WireType[],
  weight: (a: number, b: number) => number,
): Pick<Behaviour, 'type' | 'define'> {
  node.expect(inputs, 'zset');
  const type = unify(inputs);
  const combine = widening(inputs, type, (a, b) => {
    const output = new ZSet();
    a.forEach((row, inA) => output.add(row, weight(inA, b.weight(row))));
    b.forEach((row, inB) => a.weight(row) === 0 && output.add(row, weight(0, inB)));
    return output;
  });
  return { type, define: lift(combine) };
}

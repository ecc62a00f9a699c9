/**
 * (↑f)(s)[t] = f(s[t]).
 *
 *     s          0  1  2
 *     ↑(2 * x)   0  2  4
 */
import { DataError } from '../algebra/errors.js';
import { BIGINT } from '../algebra/sql/index.js';
import { lift } from '../algebra/stream.js';
import { INTEGER_WIRE } from '../algebra/wire-type.js';
import { integerOf, ZSet, type Collection } from '../algebra/zset.js';
import { checkExpression, compile, isLinearIn, type Relation } from '../expression/index.js';
import { pointwise } from './kernels/kernel.js';
import type { Operator } from './operator.js';

/** How an expression sees a wire of integers. */
export const INTEGER_AS_X: Relation = { columns: [{ name: 'x', type: BIGINT }] };

export const apply: Operator = {
  op: 'apply',
  name: 'Apply',
  glyph: '↑f',
  family: 'Arithmetic',
  help: 'Lifts a function of an integer to a stream. Only a multiple of x is linear: x + 1 is not, because f(0) ≠ 0.',
  equation: String.raw`({\uparrow}f)(s)[t] = f(s[t])`,
  ports: ['x'],
  parameters: [
    {
      name: 'expression',
      label: 'Function',
      kind: 'expression',
      initial: '2 * x',
      example: 'x % 2',
      help: 'A number computed from x, a bigint. A fraction is rounded, as by a cast.',
    },
  ],
  algebra: 'opaque',
  check(node, inputs) {
    node.expect(inputs, 'integer');
    const expr = node.code('expression', (text) => checkExpression(text, [INTEGER_AS_X], BIGINT));
    const f = compile(expr);
    const evaluate = (value: Collection): ZSet => {
      const x = integerOf(value);
      const result = f([x]);
      if (result === null)
        throw new DataError(`the result for x = ${x} is NULL, and this wire carries integers`);
      return ZSet.ofInteger(Number(result));
    };
    const algebra = isLinearIn(expr) ? 'linear' : 'opaque';
    return { type: INTEGER_WIRE, algebra, define: lift(evaluate), kernel: pointwise(evaluate) };
  },
};

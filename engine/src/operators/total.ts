/**
 * The paper's linear aggregates, from a Z-set to an integer: Σ m[x] · f(x). With f = 1 it is the count.
 *
 *     Σ n   {2 +1, 5 −2}  =  −8
 */
import { ExpressionError } from '../algebra/errors.js';
import { EMPTY_ROW } from '../algebra/row-map.js';
import { BIGINT, commonType, printType, sameType } from '../algebra/sql/index.js';
import { INTEGER_WIRE } from '../algebra/wire-type.js';
import { checkExpression, compile } from '../expression/index.js';
import { rowwise } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

export const total: Operator = {
  op: 'total',
  name: 'Total',
  glyph: 'Σ',
  family: 'Groups',
  help: 'A weighted sum or count, as a plain integer. Unlike Aggregate it is linear: the total of a change is the change of the total.',
  equation: String.raw`a_{\mathrm{SUM}}(m) = \sum_x m[x] \cdot f(x)`,
  ports: ['rows'],
  parameters: [
    {
      name: 'expression',
      label: 'Summand',
      kind: 'expression',
      optional: true,
      example: 'amount',
      help: 'An integer for each row; NULL adds nothing. Without it, rows are counted.',
    },
  ],
  algebra: 'linear',
  check(node, inputs) {
    node.expect(inputs, 'zset', 'indexed');
    const summand = node.optionalCode('expression', (text) => {
      const expr = checkExpression(text, inputs);
      const widened = commonType(expr.type, BIGINT);
      if (widened && sameType(widened, BIGINT)) return compile(expr);
      throw new ExpressionError(
        `Total adds integers, but this is ${printType(expr.type)}. Cast it, or use Aggregate`,
      );
    });
    return rowwise(node, inputs[0]!, INTEGER_WIRE, (output, row, weight) =>
      output.add(EMPTY_ROW, summand ? Number(summand(row)) * weight : weight),
    );
  },
};

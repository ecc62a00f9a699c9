/** a × b. An integer is the weight of the empty row, so this is the join of two Z-sets without columns. */
import { EMPTY_ROW } from '../algebra/row-map.js';
import { INTEGER_WIRE } from '../algebra/wire-type.js';
import { paired } from './join.js';
import { keyingOf } from './kernels/keying.js';
import type { Operator } from './operator.js';

export const times: Operator = {
  op: 'times',
  name: 'Times',
  glyph: '×',
  family: 'Arithmetic',
  help: 'The product of two integers: the simplest bilinear operator.',
  equation: String.raw`(a \times b)[t] = a[t] \cdot b[t]`,
  ports: ['a', 'b'],
  parameters: [],
  algebra: 'bilinear',
  check(node, inputs) {
    node.expect(inputs, 'integer');
    return paired(INTEGER_WIRE, [], {
      keys: [keyingOf([]), keyingOf([])],
      pair: (output, _left, _right, weight) => output.add(EMPTY_ROW, weight),
    });
  },
};

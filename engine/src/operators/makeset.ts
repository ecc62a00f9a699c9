/** makeset(x) = {x +1}. It is not linear: even 0 becomes a row. */
import { lift } from '../algebra/stream.js';
import { zsetOf } from '../algebra/wire-type.js';
import { integerOf, ZSet, type Collection } from '../algebra/zset.js';
import { checkSelect } from '../expression/index.js';
import { INTEGER_AS_X } from './apply.js';
import { pointwise } from './kernels/kernel.js';
import { columnsOf, projection } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

export const makeset: Operator = {
  op: 'makeset',
  name: 'Make set',
  glyph: '{x}',
  family: 'Groups',
  help: 'Turns an integer into a Z-set of one row, so that a query can go on from it.',
  equation: String.raw`\mathrm{makeset}(x) = \{\, x \mapsto 1 \,\}`,
  ports: ['x'],
  parameters: [
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      initial: 'x AS value',
      example: 'x AS total',
      help: 'The row, computed from x.',
    },
  ],
  algebra: 'opaque',
  nonNegative: 'always',
  check(node, inputs) {
    node.expect(inputs, 'integer');
    const items = node.code('select', (text) => checkSelect(text, [INTEGER_AS_X]));
    const project = projection(items);
    const singleton = (value: Collection): ZSet => ZSet.of([[project([integerOf(value)]), 1]]);
    return { type: zsetOf(columnsOf(items)), define: lift(singleton), kernel: pointwise(singleton) };
  },
};

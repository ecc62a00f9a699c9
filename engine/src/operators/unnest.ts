/**
 * unnest_f(m)[(x, y)] = m[x] · f(x)[y]: each row, followed by each of the rows that a function makes from it.
 *
 *     unnest(tags) AS tag   {({a,b}) +2, ({}) +1}  =  {({a,b}, a) +2, ({a,b}, b) +2}
 */
import { zsetOf } from '../algebra/wire-type.js';
import { checkSelect } from '../expression/index.js';
import { checkTableText, compileTableItem } from '../expression/tables/index.js';
import { columnItems } from './columns.js';
import { columnsOf, projection, rowwise } from './kernels/rowwise.js';
import type { Operator } from './operator.js';

export const unnest: Operator = {
  op: 'unnest',
  name: 'Unnest',
  glyph: 'unnest',
  family: 'Relational',
  help: 'Makes any number of rows from each row: one for each element of an array, number of a series or part of a JSON document.',
  equation: String.raw`\mathrm{unnest}_f(m)[(x, y)] = m[x] \cdot f(x)[y]`,
  ports: ['rows'],
  parameters: [
    {
      name: 'from',
      label: 'Function call',
      kind: 'expression',
      initial: 'generate_series(1, 3) AS n',
      example: 'unnest(tags) AS tag',
      help: 'As after FROM: a call such as unnest, generate_series or jsonb_each, or a JSON_TABLE.',
    },
    {
      name: 'select',
      label: 'Select list',
      kind: 'select',
      optional: true,
      help: 'Over the input’s columns and the function’s. By default, all of them.',
    },
  ],
  algebra: 'linear',
  nonNegative: 'inputs',
  ignoresCounts: true,
  check(node, inputs) {
    node.expect(inputs, 'zset');
    const input = inputs[0]!;
    const table = node.code('from', (text) => checkTableText(text, input));
    const items = node.optionalCode('select', (text) => checkSelect(text, [input, table])) ?? [
      ...columnItems(input.columns),
      ...columnItems(table.columns, 1),
    ];
    const expand = compileTableItem(table);
    const project = projection(items);
    return rowwise(node, input, zsetOf(columnsOf(items)), (output, row, weight) => {
      // All are computed before any is added, so that a row gives either its rows or one fault.
      for (const result of expand(row).map((made) => project(row, made))) output.add(result, weight);
    });
  },
};

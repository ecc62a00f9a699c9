/**
 * An outer join is the join, plus the unmatched rows of one side or both, padded with NULLs.
 *
 *     {1 +1, 2 +1} ⟕ {2 +1}  =  {(1, NULL) +1, (2, 2) +1}
 */
import { lift } from '../algebra/stream.js';
import { difference, sum } from '../algebra/zset.js';
import { mapColumns, printSelectItem, type Expr } from '../expression/index.js';
import { reference } from './columns.js';
import { join, joinCondition, joinSelection } from './join.js';
import { projected } from './kernels/rowwise.js';
import { matching, printJoinExpression } from './matching.js';
import type { Operator } from './operator.js';

type Description = Pick<Operator, 'op' | 'name' | 'glyph' | 'help' | 'equation'>;

/** `kept` lists the sides whose unmatched rows stay. */
function outerJoin(kept: readonly (0 | 1)[], description: Description): Operator {
  return {
    ...join,
    ...description,
    family: 'Joins',
    algebra: 'keyed',
    ignoresCounts: false,
    check(node, inputs) {
      const inner = join.check(node, inputs);
      const [on, items] = [joinCondition(node, inputs), joinSelection(node, inputs)];

      const sides = kept.map((side) => {
        // Seen from the kept side, that side is the left one.
        const facing = side === 0 ? inputs : inputs.toReversed();
        const condition = on && mapColumns(on, (column) => ({ ...column, side: column.side ^ side }));
        const padded = items.map(({ name, expr }) => ({
          name,
          expr: mapColumns(expr, (column): Expr =>
            column.side === side
              ? { ...column, side: 0 }
              : { kind: 'constant', text: null, type: column.type },
          ),
        }));
        return { side, facing, condition, padded };
      });

      return {
        type: inner.type,
        define(streams, surroundings) {
          const paddings = sides.map(({ side, facing, condition, padded }) => {
            const { matched } = matching(condition, facing);
            const unmatched = lift((a, b) => difference(a, matched(a, b)))([
              streams[side]!,
              streams[1 - side]!,
            ]);
            return projected(node, facing[0]!, inner.type, padded).define([unmatched], surroundings);
          });
          return lift((...terms) => sum(terms))([inner.define(streams, surroundings), ...paddings]);
        },
        parts(sketch, ids) {
          const pairs = sketch.add('pairs', 'join', ids, {
            on: node.text('on'),
            select: node.text('select'),
          });
          const paddings = sides.map(({ side, facing, condition, padded }) => {
            const name = kept.length === 1 ? '' : side === 0 ? 'left_' : 'right_';
            const alone = sketch.add(`${name}alone`, 'antijoin', [ids[side]!, ids[1 - side]!], {
              on: condition && printJoinExpression(condition, facing),
            });
            const select = padded.map(({ name, expr }) =>
              printSelectItem(name, expr, (_, index) => reference(facing[0]!.columns, index)),
            );
            return sketch.add(`${name}padded`, 'map', [alone], { select: select.join(', ') });
          });
          return sketch.add('all', 'plus', [pairs, ...paddings]);
        },
      };
    },
  };
}

export const leftjoin = outerJoin([0], {
  op: 'leftjoin',
  name: 'Left join',
  glyph: '⟕',
  help: 'The join, and each left row without a match, with NULLs for the right columns.',
  equation: String.raw`a \bowtie b + \mathrm{pad}(a \mathbin{\triangleright} b)`,
});

export const rightjoin = outerJoin([1], {
  op: 'rightjoin',
  name: 'Right join',
  glyph: '⟖',
  help: 'The join, and each right row without a match, with NULLs for the left columns.',
  equation: String.raw`a \bowtie b + \mathrm{pad}(b \mathbin{\triangleright} a)`,
});

export const fulljoin = outerJoin([0, 1], {
  op: 'fulljoin',
  name: 'Full join',
  glyph: '⟗',
  help: 'The join, and each row of either side without a match, with NULLs for the other side’s columns.',
  equation: String.raw`a \bowtie b + \mathrm{pad}(a \mathbin{\triangleright} b) + \mathrm{pad}(b \mathbin{\triangleright} a)`,
});

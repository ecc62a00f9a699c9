/**
 * a ▷ b: the rows of a that match nothing in b, with their weights. It is a − (the part of a that matches).
 *
 *     {1 +2, 2 +1, NULL +1} ▷ {2 +5}  =  {1 +2, NULL +1}
 */
import { sameRow, type Row } from '../algebra/row-map.js';
import { lift } from '../algebra/stream.js';
import { ZSet } from '../algebra/zset.js';
import { compile, printExpression } from '../expression/index.js';
import { reference, sameRowCondition } from './columns.js';
import { JOIN_ALIASES, JOIN_CONDITION, joinCondition } from './join.js';
import { keyingOf } from './kernels/keying.js';
import type { Operator } from './operator.js';
import type { Sketch } from './sketch.js';

export const antijoin: Operator = {
  op: 'antijoin',
  name: 'Antijoin',
  glyph: '⊳',
  family: 'Relational',
  help: 'Keeps the left rows that match no right row, as NOT EXISTS and Datalog’s negation do.',
  equation: String.raw`a \mathbin{\triangleright} b = a - a \bowtie \mathrm{distinct}(\pi_{\mathrm{key}}\, b)`,
  ports: JOIN_ALIASES,
  aliases: JOIN_ALIASES,
  parameters: [{ ...JOIN_CONDITION, optional: false, help: 'When a right row rules out a left one.' }],
  algebra: 'keyed',
  nonNegative: 'inputs',
  check(node, inputs) {
    node.expect(inputs, 'zset');
    const on = node.code('on', (text) => text);
    const { keys, residual } = joinCondition(node, inputs);
    const [left, right] = [inputs[0]!.columns, inputs[1]!.columns];
    const leftKey = keyingOf(keys.map(({ left: expr, nullsMatch }) => ({ expr, nullsMatch })));
    const rightKey = keyingOf(keys.map(({ right: expr, nullsMatch }) => ({ expr, nullsMatch })));
    const rest = residual && compile(residual);

    function unmatched(a: ZSet, b: ZSet): ZSet {
      const others = b.entries().map(([row, weight]) => ({ row, weight, key: rightKey.of(row) }));
      const matches = (row: Row, key: Row | undefined): number =>
        others
          .filter((r) => key && r.key && sameRow(key, r.key) && (!rest || rest(row, r.row) === true))
          .reduce((count, { weight }) => count + weight, 0);
      return ZSet.of(a.entries().filter(([row]) => matches(row, leftKey.of(row)) <= 0));
    }

    /** With only equalities, a left row matches when its key is among the right keys. */
    function matchedByKey(sketch: Sketch, a: string, b: string): string {
      const plain = (_: number, index: number): string => reference(right, index);
      const names = keys.map((_, i) => (keys.length === 1 ? 'key' : `key${i + 1}`));
      const select = keys.map((key, i) => `${printExpression(key.right, plain)} AS ${names[i]}`).join(', ');
      const keySet = sketch.add('key_set', 'distinct', [sketch.add('keys', 'map', [b], { select })]);
      const equalities = keys.map((key, i) => {
        const text = printExpression(key.left, (_, index) => reference(left, index, 'l.'));
        return `${key.left.kind === 'column' ? text : `(${text})`} ${key.nullsMatch ? 'IS NOT DISTINCT FROM' : '='} r.${names[i]}`;
      });
      return sketch.add('matched', 'join', [a, keySet], { on: equalities.join(' AND '), select: 'l.*' });
    }

    /** Otherwise the whole left row is the key. */
    function matchedByRow(sketch: Sketch, a: string, b: string): string {
      let rows = sketch.add('rows', 'distinct', [a]);
      if (!sketch.isNonNegative(a)) {
        const negative = sketch.add('negative_rows', 'distinct', [sketch.add('negated', 'negate', [a])]);
        rows = sketch.add('all_rows', 'plus', [rows, negative]);
      }
      const hits = sketch.add('hits', 'join', [rows, b], { on, select: 'l.*' });
      const hitSet = sketch.add('hit_set', 'distinct', [hits]);
      return sketch.add('matched', 'join', [a, hitSet], { on: sameRowCondition(left, left), select: 'l.*' });
    }

    return {
      type: inputs[0]!,
      define: lift(unmatched),
      parts(sketch, [a, b]) {
        const matched = (residual || keys.length === 0 ? matchedByRow : matchedByKey)(sketch, a!, b!);
        return sketch.add('unmatched', 'minus', [a!, matched]);
      },
    };
  },
};

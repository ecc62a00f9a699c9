/** Which left rows have a match on the right: what semijoins, antijoins and outer joins all ask. */
import { sameRow, type Row } from '../algebra/row-map.js';
import type { WireType } from '../algebra/wire-type.js';
import { ZSet } from '../algebra/zset.js';
import {
  build,
  columnsOf,
  compile,
  conjunctsOf,
  printExpression,
  splitJoinCondition,
} from '../expression/index.js';
import type { Expr } from '../expression/index.js';
import { reference, sameRowCondition } from './columns.js';
import { joinKeyings } from './join.js';
import type { Sketch } from './sketch.js';

export interface Matching {
  /** The part of a whose matches in b have a positive total weight. */
  matched(a: ZSet, b: ZSet): ZSet;
  /** The same, drawn. */
  draw(sketch: Sketch, a: string, b: string): string;
}

export function printJoinExpression(expr: Expr, [left, right]: readonly WireType[]): string {
  return printExpression(expr, (side, index) =>
    side === 0
      ? reference(left!.columns, index, 'l.')
      : reference(right!.columns, index, 'r.', left!.columns.length),
  );
}

function allOf(conjuncts: readonly Expr[]): Expr | undefined {
  return conjuncts.length > 1 ? build.connective('and', [...conjuncts]) : conjuncts[0];
}

export function matching(on: Expr | undefined, inputs: readonly WireType[]): Matching {
  const [left, right] = [inputs[0]!.columns, inputs[1]!.columns];
  const sidesOf = (expr: Expr): Set<number> => new Set(columnsOf(expr).map(({ side }) => side));
  const isRightOnly = (expr: Expr): boolean => sidesOf(expr).has(1) && !sidesOf(expr).has(0);
  // A condition on the right alone is a filter, applied to every right row before any matching.
  const conjuncts = on ? conjunctsOf(on) : [];
  const filter = allOf(conjuncts.filter(isRightOnly));
  const rest = allOf(conjuncts.filter((conjunct) => !isRightOnly(conjunct)));
  const { keys, residual } = rest ? splitJoinCondition(rest) : { keys: [], residual: undefined };
  const [leftKey, rightKey] = joinKeyings(keys);
  const [passes, holds] = [filter && compile(filter), residual && compile(residual)];
  const printOnRight = (expr: Expr): string => printExpression(expr, (_, index) => reference(right, index));

  /** Where the sides meet only in equalities, a left row matches when its key is among the right keys. */
  function byKey(sketch: Sketch, a: string, b: string): string {
    const names = keys.map((_, i) => (keys.length === 1 ? 'key' : `key${i + 1}`));
    const select =
      keys.map((key, i) => `${printOnRight(key.right)} AS ${names[i]}`).join(', ') || 'true AS found';
    const keySet = sketch.add('key_set', 'distinct', [sketch.add('keys', 'map', [b], { select })]);
    const operand = (expr: Expr): string =>
      expr.kind === 'column' ? printJoinExpression(expr, inputs) : `(${printJoinExpression(expr, inputs)})`;
    const tests = keys.map(
      (key, i) => `${operand(key.left)} ${key.nullsMatch ? 'IS NOT DISTINCT FROM' : '='} r.${names[i]}`,
    );
    const condition = [...tests, ...(residual ? [operand(residual)] : [])].join(' AND ');
    return sketch.add('matched', 'join', [a, keySet], { on: condition || undefined, select: 'l.*' });
  }

  /** Otherwise the whole left row is the key. */
  function byRow(sketch: Sketch, a: string, b: string): string {
    let rows = sketch.add('rows', 'distinct', [a]);
    if (!sketch.isNonNegative(a)) {
      const negative = sketch.add('negative_rows', 'distinct', [sketch.add('negated', 'negate', [a])]);
      rows = sketch.add('all_rows', 'plus', [rows, negative]);
    }
    const hits = sketch.add('hits', 'join', [rows, b], {
      on: printJoinExpression(rest!, inputs),
      select: 'l.*',
    });
    const hitSet = sketch.add('hit_set', 'distinct', [hits]);
    return sketch.add('matched', 'join', [a, hitSet], { on: sameRowCondition(left, left), select: 'l.*' });
  }

  return {
    matched(a, b) {
      const others = b
        .entries()
        .filter(([row]) => !passes || passes([], row) === true)
        .map(([row, weight]) => ({ row, weight, key: rightKey.of(row) }));
      const weightOfMatches = (row: Row, key: Row | undefined): number =>
        others
          .filter((r) => key && r.key && sameRow(key, r.key) && (!holds || holds(row, r.row) === true))
          .reduce((total, { weight }) => total + weight, 0);
      return ZSet.of(a.entries().filter(([row]) => weightOfMatches(row, leftKey.of(row)) > 0));
    },
    draw(sketch, a, b) {
      const candidates = filter
        ? sketch.add('candidates', 'filter', [b], { where: printOnRight(filter) })
        : b;
      return (residual && sidesOf(residual).has(1) ? byRow : byKey)(sketch, a, candidates);
    },
  };
}

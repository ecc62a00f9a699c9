/**
 * A join computes its keys for every row, and the rest of its condition in order for each pair. So an equality
 * that can fail is a key only where there is no other, and then only for rows that pass their own side's tests.
 */
import { build, type Expr } from '../../expression/index.js';
import { allOf, isEquality, keyBetween } from '../graph/conditions.js';
import { idsOf } from '../graph/field.js';
import { PARTIAL, riskOf } from '../graph/risk.js';
import { mentionsOnly } from '../graph/traverse.js';
import type { Join } from './plan.js';

function onlyWhere(tests: readonly Expr[], expr: Expr): Expr {
  return tests.length > 0 ? build.caseWhen([allOf(tests), expr, build.constant(null, expr.type)]) : expr;
}

/** The conjuncts in the order in which they are tested. Each key has the left side's operand on the left. */
export function joinCondition({ op, left, right, on }: Join): Expr[] {
  const sides = [idsOf(left.fields), idsOf(right.fields)] as const;
  const keyOf = (condition: Expr): Expr[] | undefined =>
    keyBetween(
      condition,
      (id) => sides[0].has(id),
      (id) => sides[1].has(id),
    );
  const ordered = on.toSorted((a, b) => riskOf(a) - riskOf(b));
  const firstKey = ordered.find(keyOf);
  return ordered.map((condition, position) => {
    const operands = keyOf(condition);
    const isPartial = riskOf(condition) === PARTIAL;
    if (!operands || !isEquality(condition)) {
      // The other joins test a condition on the right side alone for every right row, matched or not.
      const mustWait = isPartial && op !== 'join' && firstKey && mentionsOnly(condition, sides[1]);
      return mustWait ? onlyWhere([firstKey], condition) : condition;
    }
    if (isPartial && condition !== firstKey) return build.call('IS TRUE', [condition]);
    const earlier = ordered.slice(0, position);
    return build.call(
      condition.name,
      operands.map((operand, side) =>
        riskOf(operand) < PARTIAL
          ? operand
          : onlyWhere(
              earlier.filter((test) => mentionsOnly(test, sides[side]!)),
              operand,
            ),
      ),
    );
  });
}

/** Whether a part of the query graph can fail. What cannot may be evaluated early, on rows that are then thrown away. */
import type { Expr } from '../../expression/index.js';
import { OVERFLOWS, PARTIAL, riskGiven, SAFE, valueOf } from '../../expression/risk.js';
import type { Box } from './box.js';
import type { Field } from './field.js';
import { partsOf, remembered } from './traverse.js';

export { OVERFLOWS, PARTIAL, SAFE, valueOf };

const PARTIAL_AGGREGATES = /object_agg|^percentile/;

export const riskOf: (expr: Expr) => number = remembered((expr: Expr) => {
  const { subquery } = expr as Field;
  return subquery ? riskOfBox(subquery.box) : riskGiven(expr, riskOf);
});

export function highestRisk(exprs: readonly Expr[]): number {
  return exprs.reduce((highest, expr) => Math.max(highest, riskOf(expr)), SAFE);
}

/** The risk of what the box itself does to the rows of its inputs. */
export function ownRisk(box: Box): number {
  const isPartial =
    box.kind === 'recursion' ||
    (box.kind === 'function' && !partsOf(box).exprs.every(({ type }) => type.element)) ||
    (box.kind === 'group' && box.calls.some(({ call }) => PARTIAL_AGGREGATES.test(call.name)));
  return isPartial ? PARTIAL : highestRisk(partsOf(box).exprs);
}

export const riskOfBox: (box: Box) => number = remembered((box: Box) =>
  partsOf(box).inputs.reduce((highest, input) => Math.max(highest, riskOfBox(input)), ownRisk(box)),
);

import { mapColumns } from '../../expression/index.js';
import { releasePlanOf } from '../../operators/time/deadlines.js';
import { allOf } from '../graph/conditions.js';
import { fieldsIn, type Binding } from '../graph/field.js';
import { joinCondition } from '../plan/join-condition.js';
import type { Join } from '../plan/plan.js';

/** A join with the time is a temporal filter where the time is only compared, and is not among the items. */
export function isTemporalFilter(plan: Join, items: readonly Binding[]): boolean {
  const { op, right, on } = plan;
  if (op !== 'join' || right.kind !== 'source' || !right.relation.time || on.length === 0) return false;
  const isTime = ({ index }: { readonly index: number }): boolean => index === right.fields[0]!.index;
  const sided = mapColumns(allOf(joinCondition(plan)), (field) => ({
    ...field,
    side: Number(isTime(field)),
  }));
  return !items.some(({ expr }) => fieldsIn(expr).some(isTime)) && releasePlanOf(sided) !== undefined;
}

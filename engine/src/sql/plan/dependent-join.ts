/**
 * Joining a box that mentions the rows it is joined to. Where its conditions can be lifted out, that is a plain
 * join. Otherwise the box is computed once for each distinct combination of the outer values that it reads, its
 * domain D, and joined back on them with NULL equal to NULL: outer ⋈ box(outer) = outer ⋈_D box(D).
 */
import { DataError } from '../../algebra/errors.js';
import { build, createAccumulator, type AggregateCall, type Expr } from '../../expression/index.js';
import { distinct, isTotal, type Box, type Group } from '../graph/box.js';
import { sameValueIn } from '../graph/conditions.js';
import { idsOf, kept, renewed, type Binding, type Field } from '../graph/field.js';
import { highestRisk, OVERFLOWS, riskOfBox, SAFE } from '../graph/risk.js';
import { correlationOf, isCorrelated } from '../graph/traverse.js';
import { correlationKey, lift, type Lifted } from './lift.js';
import { join, narrowed, project, renamed, separateFilter, type Join, type Plan } from './plan.js';
import { plan, planTotal } from './planner.js';
import { Subqueries } from './subqueries.js';

export interface Dependency {
  readonly op: Join['op'];
  /** The box has at most one row for each outer row. */
  readonly isLookup?: boolean;
  /** The result matters only for outer rows that pass these tests. For the others it may be anything. */
  readonly guard?: readonly Expr[];
}

/** Whether computing the box for rows that nobody asks about could cause an error, or a product. */
function mustWaitForDomain(box: Box, { box: inner, conditions }: Lifted, guard: readonly Expr[]): boolean {
  if (!isCorrelated(box)) return riskOfBox(box) > (guard.length > 0 ? SAFE : OVERFLOWS);
  if (guard.length === 0) return false;
  const ids = idsOf(inner.fields);
  return highestRisk(conditions) > SAFE || !conditions.some((condition) => correlationKey(condition, ids));
}

/** The plan with new fields in place of the domain's, and the conditions that match the two. */
export function apartFrom(domain: Plan, inner: Plan): { right: Plan; on: Expr[] } {
  const copies = domain.fields.map(renewed);
  return {
    right: renamed(inner, [...copies, ...inner.fields.slice(copies.length)]),
    on: copies.map((copy, i) => sameValueIn(domain.fields[i]!, copy)),
  };
}

function resultForNoRows(call: AggregateCall): Expr | undefined {
  try {
    const value = createAccumulator(call).result();
    return value === null ? undefined : build.constant(value, call.type);
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/** Joins one row of aggregates to each outer row. Where no group matches, a count is 0 and not NULL. */
export function withTotals(outer: Plan, right: Plan, on: readonly Expr[], box: Group<Box>): Plan {
  const totals = box.calls.map(({ field, call }): Binding => {
    const otherwise = resultForNoRows(call);
    return { field, expr: otherwise ? build.uniform('coalesce', [field, otherwise]) : field };
  });
  const joined: Plan = { ...join('leftjoin', outer, right, on), isLookup: true, spans: box.spans };
  return project(joined, [...kept(outer.fields), ...totals]);
}

function isDomainFor(outer: Plan, correlation: readonly Field[]): boolean {
  return outer.kind === 'distinct' && outer.fields.length === correlation.length;
}

/** The fields of the result are those of `outer`, then those of the box unless the join only tests it. */
export function dependentJoin(outer: Plan, box: Box, { op, isLookup, guard = [] }: Dependency): Plan {
  const finish = (left: Plan, right: Plan, on: readonly Expr[]): Plan => {
    const fields = op === 'semijoin' || op === 'antijoin' ? outer.fields : [...outer.fields, ...box.fields];
    const hasOneRow = right.kind === 'group' && right.keys.length === 0 && on.length === 0;
    if (isTotal(box) && !hasOneRow) return narrowed(withTotals(left, right, on, box), fields);
    const joined = join(op, left, right, on);
    const spans = [...joined.spans!, ...(box.spans ?? [])];
    return narrowed({ ...joined, isLookup: isLookup || isTotal(box), spans }, fields);
  };

  const lifted = lift(box);
  if (lifted && !mustWaitForDomain(box, lifted, guard)) {
    const left = new Subqueries(outer);
    const on = lifted.conditions.map((condition) => left.resolve(condition, guard));
    return finish(left.rows, plan(lifted.box), on);
  }

  const correlation = correlationOf(box);
  if (op === 'join' && guard.length === 0 && isDomainFor(outer, correlation)) return plan(box, outer);
  const domain = distinct(narrowed(separateFilter(outer, guard), correlation));
  const { right, on } = apartFrom(domain, isTotal(box) ? planTotal(box, domain) : plan(box, domain));
  return finish(outer, right, on);
}

/**
 * From boxes to plans. With a domain, a plan computes the box once for each of the domain's rows, and its fields
 * are the domain's followed by the box's. The domain is pushed down to the leaves, and on the way back up its
 * fields become keys of whatever groups, ranks or limits.
 */
import { build, type Expr } from '../../expression/index.js';
import {
  distinct,
  group,
  isTotal,
  select,
  windows,
  type Box,
  type FullJoin,
  type Group,
  type Step,
} from '../graph/box.js';
import { TRUE } from '../graph/conditions.js';
import { bind, hasSubquery, kept, newField, type Field } from '../graph/field.js';
import { definedBy, isCorrelated, mapStep, remembered } from '../graph/traverse.js';
import { apartFrom, withTotals } from './dependent-join.js';
import { planSelect } from './join-order.js';
import { canBeCopied, merged } from '../graph/merge.js';
import { join, narrowed, project, renamed, UNIT, type Plan } from './plan.js';
import { planRecursion } from './recursion.js';
import { Subqueries } from './subqueries.js';

/** A box that is read twice has one plan, and so one set of nodes. */
const plansOf = remembered<Box, Map<Plan | undefined, Plan>>(() => new Map());

export function plan(box: Box, domain?: Plan): Plan {
  const plans = plansOf(box);
  if (!plans.has(domain)) plans.set(domain, planAnew(box, domain));
  return plans.get(domain)!;
}

function planAnew(box: Box, domain: Plan | undefined): Plan {
  const outer = domain?.fields ?? [];
  const fields = [...outer, ...box.fields];
  if (domain && isTotal(box)) {
    const { right, on } = apartFrom(domain, planTotal(box, domain));
    return withTotals(domain, right, on, box);
  }
  switch (box.kind) {
    case 'select':
      return planSelect(merged(box), domain);
    case 'full':
      return planFullJoin(box, domain);
    case 'recursion':
      return planRecursion(box, domain);
    case 'function': {
      const rows = new Subqueries(domain ?? UNIT);
      rows.expand(box);
      return narrowed(rows.rows, fields);
    }
    case 'shared':
      if (!domain || isCorrelated(box)) return { ...renamed(plan(box.input, domain), fields), isFence: true };
      return join('join', domain, plan(box), []);
    case 'source':
    case 'values':
      return domain ? join('join', domain, box, []) : box;
    case 'set':
      return { ...box, fields, inputs: box.inputs.map((input) => plan(input, domain)) };
    default:
      return narrowed({ ...partitioned(overInput(box, domain), outer), spans: box.spans }, fields);
  }
}

/** Has no row for those rows of the domain for which the input is empty. */
export function planTotal(box: Group<Box>, domain: Plan): Plan {
  const totals = partitioned(overInput(box, domain), domain.fields) as Group<Plan>;
  // A domain without fields still needs a key, or the aggregate would have a row even when the domain has none.
  const keys = totals.keys.length > 0 ? totals.keys : [bind(TRUE, 'asked')];
  const rows = { ...group(totals.input, keys, totals.calls), spans: box.spans };
  return narrowed(rows, [...domain.fields, ...box.fields]);
}

type Unary<Input> = Extract<Step<Input>, { readonly input: Input }>;

/** The step over its planned input, with its subqueries joined to that input. */
function overInput(box: Unary<Box>, domain: Plan | undefined): Unary<Plan> {
  let step: Step<Box> = box;
  if (box.kind === 'group' && box.input.kind === 'select') {
    // An aggregate computes its input's columns itself, so that FILTER and CASE still protect them.
    const { inputs, where, outputs, spans } = merged(box.input);
    const isPlain = outputs.every(({ expr }) => expr.kind === 'column' && !hasSubquery(expr));
    if (!isPlain && canBeCopied(outputs))
      step = mapStep(box, definedBy(outputs).expr, () => ({ ...select(inputs, where), spans }));
  }
  const rows = new Subqueries(plan((step as Unary<Box>).input, domain));
  if (step.kind === 'group')
    step = {
      ...step,
      calls: step.calls.map(({ field, call }) => ({ field, call: rows.resolveAggregate(call) })),
    };
  const resolved = mapStep(
    step,
    (expr) => rows.resolve(expr),
    () => UNIT,
  ) as Unary<Plan>;
  return { ...resolved, input: rows.rows };
}

function partitioned(step: Unary<Plan>, by: readonly Field[]): Plan {
  const { input } = step;
  switch (step.kind) {
    case 'group':
      return group(input, [...kept(by), ...step.keys], step.calls);
    case 'distinct':
      return distinct(input);
    case 'topk':
      return { ...step, by: [...by, ...step.by], fields: input.fields };
    case 'windows':
      return windows(
        input,
        step.calls.map(({ field, call }) => ({
          field,
          call: { ...call, partitionBy: [...by, ...call.partitionBy] },
        })),
      );
  }
}

/** a ⟗ b = a ⟕ b + the rows of b that match nothing, padded. In this form the condition may hold subqueries. */
function asLeftJoinAndRest({ left, right, on, fields, spans }: FullJoin): Box {
  const subquery = { kind: 'exists', box: select([{ box: left }], on, []) } as const;
  const matched: Field = { ...newField('matched', TRUE.type), subquery };
  const padding = left.fields.map(({ name, type }) => bind(build.constant(null, type), name));
  const inputs = [
    select([{ box: left }, { box: right, on }]),
    select([{ box: right }], [build.not(matched)], [...padding, ...kept(right.fields)]),
  ];
  return { kind: 'set', op: 'plus', inputs, fields, spans };
}

function planFullJoin(box: FullJoin, domain: Plan | undefined): Plan {
  if (box.on.some(hasSubquery)) return plan(asLeftJoinAndRest(box), domain);
  const left = plan(box.left, domain);
  if (!domain) return { ...join('fulljoin', left, plan(box.right), box.on), spans: box.spans };
  const { right, on } = apartFrom(domain, plan(box.right, domain));
  const fromEither = (field: Field, i: number): Expr => build.uniform('coalesce', [field, right.fields[i]!]);
  return project({ ...join('fulljoin', left, right, [...on, ...box.on]), spans: box.spans }, [
    ...domain.fields.map((field, i) => ({ field, expr: fromEither(field, i) })),
    ...kept(box.fields),
  ]);
}

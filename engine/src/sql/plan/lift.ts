/**
 * Decorrelation by moving conditions. Where a box mentions the outer query only in conditions that can be moved
 * above it, box(o) = σ_conditions(o)(box′) for an uncorrelated box′, and the conditions become those of a join.
 * An equality passes an aggregate, a distinct, a top-k or a window by becoming one of its keys.
 */
import { sameExpr, type Expr } from '../../expression/index.js';
import {
  distinct,
  fieldsOfAll,
  group,
  projected,
  select,
  windows,
  type Box,
  type Quantifier,
  type Select,
  type Step,
} from '../graph/box.js';
import { keyBetween, mixesPadding } from '../graph/conditions.js';
import {
  bind,
  fieldsIn,
  fieldsOf,
  idsOf,
  isField,
  kept,
  withoutRepeats,
  type Binding,
} from '../graph/field.js';
import { ownRisk, PARTIAL, riskOf, riskOfBox, SAFE } from '../graph/risk.js';
import { correlationOf, isCorrelated, mentionedBy, mentions, partsOf } from '../graph/traverse.js';
import { merged } from '../graph/merge.js';

export interface Lifted {
  /** Has the fields of the original, and those that the conditions read. */
  readonly box: Box;
  readonly conditions: readonly Expr[];
}

/** The operands of inner = outer, in that order. */
export function correlationKey(condition: Expr, inner: ReadonlySet<number>): [Expr, Expr] | undefined {
  return keyBetween(
    condition,
    (id) => inner.has(id),
    (id) => !inner.has(id),
  );
}

/** Whether the inputs can be joined without a product. */
function areLinked(inputs: readonly Quantifier[], where: readonly Expr[]): boolean {
  const links = [
    ...where.map(mentionedBy),
    ...inputs.map(({ box, on = [] }) => [...box.fields, ...correlationOf(box), ...on.flatMap(mentionedBy)]),
  ];
  const reached = idsOf(inputs[0]?.box.fields ?? []);
  for (let size = -1; size < reached.size;) {
    size = reached.size;
    for (const link of links)
      if (link.some(({ index }) => reached.has(index))) link.forEach(({ index }) => reached.add(index));
  }
  return fieldsOfAll(inputs).every(({ index }) => reached.has(index));
}

/** box′ sees rows that no outer row asks for, so what can fail is lifted too, or else prevents lifting. */
function liftSelect(box: Select): Lifted | undefined {
  const outer = idsOf(correlationOf(box));
  const inputs: Quantifier[] = [];
  const where: Expr[] = [];
  for (const { box: input, on } of box.inputs) {
    const needs = correlationOf(input);
    const isLateral = needs.some(({ index }) => !outer.has(index));
    if (on?.some((test) => mentions(test, outer) || riskOf(test) > SAFE)) return undefined;
    if ((on || isLateral) && needs.length > 0) {
      if (needs.some(({ index }) => outer.has(index)) || riskOfBox(input) > SAFE) return undefined;
      inputs.push({ box: input, on });
      continue;
    }
    const lifted =
      input.kind === 'group' && input.keys.length === 0 && needs.length > 0 ? undefined : lift(input);
    if (!lifted) return undefined;
    inputs.push({ box: lifted.box, on });
    where.push(...lifted.conditions);
  }
  where.push(...box.where);
  if (box.outputs.some(({ expr }) => mentions(expr, outer) || riskOf(expr) > SAFE)) return undefined;

  const inner = idsOf(fieldsOfAll(inputs));
  const conditions = where.filter((test) => mentions(test, outer) || riskOf(test) > SAFE);
  const staying = where.filter((test) => !conditions.includes(test));
  const needsPairs = (test: Expr): boolean =>
    fieldsIn(test).some(
      (field) =>
        field.subquery && (mentions(field, inner) || (riskOf(field) > SAFE && !correlationKey(test, inner))),
    );
  if (conditions.some(needsPairs) || !areLinked(inputs, staying)) return undefined;
  const present = idsOf(box.fields);
  const read = withoutRepeats(conditions.flatMap(fieldsIn)).filter(
    ({ index }) => inner.has(index) && !present.has(index),
  );
  return {
    box: { ...select(inputs, staying, [...box.outputs, ...kept(read)]), spans: box.spans },
    conditions,
  };
}

/** Each condition is an equality, whose inner operand gets a field, or it reads the outer row alone. */
function asKeys({ box, conditions }: Lifted): { keys: Binding[]; conditions: Expr[] } | undefined {
  const inner = idsOf(box.fields);
  const keys: Binding[] = [];
  const keyed: Expr[] = [];
  for (const condition of conditions) {
    const [operand] = correlationKey(condition, inner) ?? [];
    if (operand && condition.kind === 'call' && riskOf(operand) < PARTIAL && !mixesPadding(operand)) {
      const key =
        keys.find(({ expr }) => sameExpr(expr, operand)) ??
        bind(operand, isField(operand) ? undefined : 'key');
      if (!keys.includes(key)) keys.push(key);
      keyed.push({ ...condition, args: condition.args.map((arg) => (arg === operand ? key.field : arg)) });
    } else if (mentions(condition, inner)) {
      return undefined;
    } else {
      keyed.push(condition);
    }
  }
  return { keys, conditions: keyed };
}

type Partitioned = Extract<Step<Box>, { readonly input: Box }>;

function partitionedBy(box: Partitioned, input: Box, keys: readonly Binding[]): Box {
  if (box.kind === 'group') return group(input, [...keys, ...box.keys], box.calls);
  const keyed = projected(input, [...keys, ...kept(box.input.fields)]);
  const by = fieldsOf(keys);
  if (box.kind === 'distinct') return distinct<Box>(keyed);
  if (box.kind === 'topk') return { ...box, input: keyed, by: [...by, ...box.by], fields: keyed.fields };
  return windows<Box>(
    keyed,
    box.calls.map(({ field, call }) => ({
      field,
      call: { ...call, partitionBy: [...by, ...call.partitionBy] },
    })),
  );
}

/** An aggregate without GROUP BY gains keys, and so loses its row for no input: the caller must put that back. */
export function lift(box: Box): Lifted | undefined {
  if (!isCorrelated(box)) return { box, conditions: [] };
  switch (box.kind) {
    case 'select': {
      const flat = merged(box);
      return isCorrelated(flat) ? liftSelect(flat) : { box: flat, conditions: [] };
    }
    case 'group':
    case 'distinct':
    case 'topk':
    case 'windows': {
      const outer = idsOf(correlationOf(box));
      if (ownRisk(box) > SAFE || partsOf(box).exprs.some((expr) => mentions(expr, outer))) return undefined;
      const input = lift(select([{ box: box.input }]));
      const keyed = input && asKeys(input);
      if (!keyed) return undefined;
      const lifted = partitionedBy(box, input.box, keyed.keys);
      return { box: { ...lifted, spans: box.spans }, conditions: keyed.conditions };
    }
    default:
      return undefined;
  }
}

/**
 * Select merging and predicate pushdown. A select inside a select disappears into it, so that its tables are
 * ordered with the others and its columns are computed last, only for the rows that survive.
 */
import { argumentsOf, sameExpr, type Expr } from '../../expression/index.js';
import { routineWithId } from '../../expression/functions/catalog.js';
import { filtered, isTotal, select, type Box, type Quantifier, type Select } from './box.js';
import { conjuncts } from './conditions.js';
import {
  fieldsIn,
  hasSubquery,
  idsOf,
  isField,
  kept,
  withoutRepeats,
  type Binding,
  type Field,
} from './field.js';
import { riskOf, SAFE } from './risk.js';
import { correlationOf, definedBy, mentionsOnly, remembered, substitution } from './traverse.js';

/** Substitution copies an expression for each mention, so without a bound nested queries could double at each level. */
const LARGEST_COPIED = 100;
const SUBQUERY_SIZE = 30;

function sizeOf(expr: Expr): number {
  if ((expr as Field).subquery) return SUBQUERY_SIZE;
  return argumentsOf(expr).reduce((size, arg) => size + sizeOf(arg), 1);
}

export function canBeCopied(bindings: readonly Binding[]): boolean {
  return bindings.every(({ expr }) => sizeOf(expr) <= LARGEST_COPIED);
}

/** Whether the expression is NULL where all its fields are. */
function passesNullOn(expr: Expr): boolean {
  const isStrict = expr.kind === 'cast' || (expr.kind === 'call' && routineWithId(expr.signature).strict);
  return isField(expr) || (isStrict && argumentsOf(expr).some(passesNullOn));
}

/** Under a left join, a column that can fail is computed after the join if padding comes out the same. */
function withoutLateColumns(box: Select): { box: Select; late: Binding[] } {
  const outer = idsOf(correlationOf(box));
  const late = box.outputs.filter(
    ({ expr }) =>
      riskOf(expr) > SAFE &&
      passesNullOn(expr) &&
      !hasSubquery(expr) &&
      !fieldsIn(expr).some(({ index }) => outer.has(index)),
  );
  const early = box.outputs.filter((output) => !late.includes(output));
  const present = idsOf(early.map(({ field }) => field));
  const read = withoutRepeats(late.flatMap(({ expr }) => fieldsIn(expr))).filter(
    (f) => !present.has(f.index),
  );
  return { box: { ...select(box.inputs, box.where, [...early, ...kept(read)]), spans: box.spans }, late };
}

function hasOneRow({ inputs, where }: Select): boolean {
  return where.length === 0 && inputs.every(({ box, on }) => !on && isTotal(box));
}

export const merged: (box: Select) => Select = remembered((box: Select) => {
  if (box.isMerged) return box;
  const definitions = new Map<number, Expr>();
  const known = substitution(definitions);
  const define = (bindings: readonly Binding[]): void => {
    for (const { field, expr } of bindings)
      if (!isField(expr) || expr.index !== field.index) definitions.set(field.index, expr);
  };
  const inputs: Quantifier[] = [];
  const where: Expr[] = [];
  const spans = [...(box.spans ?? [])];
  for (const { box: written, on } of box.inputs) {
    const input = known.box(written);
    const inner = input.kind === 'select' ? merged(input) : undefined;
    if (!inner || !canBeCopied(inner.outputs)) {
      inputs.push({ box: inner ?? input, on: on?.map(known.expr) });
    } else if (on && (on.length > 0 || !hasOneRow(inner))) {
      const { box: rest, late } = withoutLateColumns(inner);
      define(late);
      inputs.push({ box: rest, on: on.map(known.expr) });
    } else {
      inputs.push(...inner.inputs);
      where.push(...inner.where);
      spans.push(...(inner.spans ?? []));
      define(inner.outputs);
    }
  }
  where.push(...box.where.map(known.expr).flatMap(conjuncts));
  const outputs = box.outputs.map(({ field, expr }) => ({ field, expr: known.expr(expr) }));
  return { ...select(inputs, where, outputs), spans, isMerged: true };
});

/** The box with only the rows that satisfy a condition on its fields, where its input can be filtered instead. */
export function pushedInto(box: Box, condition: Expr): Box | undefined {
  const isAmong = (keys: readonly Expr[]): boolean =>
    fieldsIn(condition).every((field) => keys.some((key) => sameExpr(key, field)));
  switch (box.kind) {
    case 'group': {
      const keys = box.keys.filter(({ expr }) => !hasSubquery(expr));
      if (!mentionsOnly(condition, idsOf(keys.map(({ field }) => field)))) return undefined;
      return { ...box, input: filtered(box.input, [definedBy(keys).expr(condition)]) };
    }
    case 'set': {
      // The other operations read rows that are not in their result.
      if (box.op !== 'plus' && box.op !== 'union' && riskOf(condition) > SAFE) return undefined;
      const inputs = box.inputs.map((input) => {
        const columns = box.fields.map((field, i) => ({ field, expr: input.fields[i]! }));
        return filtered(input, [definedBy(columns).expr(condition)]);
      });
      return { ...box, inputs };
    }
    case 'distinct':
    case 'windows':
    case 'topk': {
      const keys =
        box.kind === 'distinct' ? box.fields : 'by' in box ? box.by : box.calls[0]!.call.partitionBy;
      return isAmong(keys) ? { ...box, input: filtered(box.input, [condition]) } : undefined;
    }
    default:
      return undefined;
  }
}

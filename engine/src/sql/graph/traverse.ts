/** Walking and rewriting the query graph, subqueries included. */
import { mapInputs, type Expr } from '../../expression/index.js';
import { mapTableInputs } from '../../expression/tables/index.js';
import { mapWindowInputs } from '../../expression/windows/index.js';
import type { Box, Step } from './box.js';
import { fieldsIn, idsOf, withoutRepeats, type Binding, type Field } from './field.js';

type Rewrite<T> = (value: T) => T;

function mapBindings(bindings: readonly Binding[], onExpr: Rewrite<Expr>): Binding[] {
  return bindings.map(({ field, expr }) => ({ field, expr: onExpr(expr) }));
}

export function mapStep<From, To>(
  step: Step<From>,
  onExpr: Rewrite<Expr>,
  onInput: (input: From) => To,
): Step<To> {
  if (step.kind === 'source' || step.kind === 'values') return step;
  if (step.kind === 'set') return { ...step, inputs: step.inputs.map((input) => onInput(input)) };
  const input = onInput(step.input);
  switch (step.kind) {
    case 'distinct':
      return { ...step, input };
    case 'group': {
      const calls = step.calls.map(({ field, call }) => ({ field, call: mapInputs(call, (e) => onExpr(e)) }));
      return { ...step, input, keys: mapBindings(step.keys, onExpr), calls };
    }
    case 'topk': {
      const order = step.order.map((key) => ({ ...key, expr: onExpr(key.expr) }));
      return { ...step, input, by: step.by.map((key) => onExpr(key)), order };
    }
    case 'windows': {
      const calls = step.calls.map(({ field, call }) => ({ field, call: mapWindowInputs(call, onExpr) }));
      return { ...step, input, calls };
    }
  }
}

/** The same box with each of its own expressions and inputs rewritten. */
export function mapBox(box: Box, onExpr: Rewrite<Expr>, onInput: Rewrite<Box>): Box {
  const each = (exprs: readonly Expr[]): Expr[] => exprs.map((expr) => onExpr(expr));
  switch (box.kind) {
    case 'select': {
      const inputs = box.inputs.map(({ box: input, on }) => ({ box: onInput(input), on: on && each(on) }));
      return { ...box, inputs, where: each(box.where), outputs: mapBindings(box.outputs, onExpr) };
    }
    case 'shared':
      return { ...box, input: onInput(box.input) };
    case 'full':
      return { ...box, left: onInput(box.left), right: onInput(box.right), on: each(box.on) };
    case 'function':
      return { ...box, item: mapTableInputs(box.item, onExpr) };
    case 'recursion':
      return { ...box, base: onInput(box.base), step: onInput(box.step) };
    default:
      return mapStep(box, onExpr, onInput);
  }
}

export function remembered<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const results = new WeakMap<Key, T>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key)!;
  };
}

export const partsOf = remembered((box: Box): { exprs: readonly Expr[]; inputs: readonly Box[] } => {
  const exprs: Expr[] = [];
  const inputs: Box[] = [];
  mapBox(
    box,
    (expr) => exprs[exprs.push(expr) - 1]!,
    (input) => inputs[inputs.push(input) - 1]!,
  );
  return { exprs, inputs };
});

/** Its inputs and its subqueries. */
export function boxesIn(box: Box): Box[] {
  const { exprs, inputs } = partsOf(box);
  return [...inputs, ...exprs.flatMap(fieldsIn).flatMap(({ subquery }) => subquery?.box ?? [])];
}

/** The columns that an expression reads, itself or through its subqueries. */
export function mentionedBy(expr: Expr): Field[] {
  return fieldsIn(expr).flatMap((field) => (field.subquery ? correlationOf(field.subquery.box) : field));
}

export function mentions(expr: Expr, ids: ReadonlySet<number>): boolean {
  return mentionedBy(expr).some(({ index }) => ids.has(index));
}

export function mentionsOnly(expr: Expr, ids: ReadonlySet<number>): boolean {
  return mentionedBy(expr).every(({ index }) => ids.has(index));
}

/** The fields that a box takes from the queries around it. */
export const correlationOf: (box: Box) => readonly Field[] = remembered((box: Box) => {
  const { exprs, inputs } = partsOf(box);
  const own = idsOf(inputs.flatMap(({ fields }) => fields));
  const mentioned = [...inputs.flatMap((input) => correlationOf(input)), ...exprs.flatMap(mentionedBy)];
  return withoutRepeats(mentioned.filter(({ index }) => !own.has(index)));
});

export function isCorrelated(box: Box): boolean {
  return correlationOf(box).length > 0;
}

/** From the top down: `replace` may answer for any subexpression, and `inside` rewrites each subquery. */
export function rewriteExpr(
  expr: Expr,
  replace: (expr: Expr) => Expr | undefined,
  inside: Rewrite<Box>,
): Expr {
  const replacement = replace(expr);
  if (replacement) return replacement;
  if ('args' in expr) return { ...expr, args: expr.args.map((arg) => rewriteExpr(arg, replace, inside)) };
  const { subquery } = expr as Field;
  return subquery ? ({ ...expr, subquery: { ...subquery, box: inside(subquery.box) } } as Field) : expr;
}

export interface Rewriter {
  expr(expr: Expr): Expr;
  box(box: Box): Box;
}

/** Replaces subexpressions that read the given fields, however deep in subqueries they are. */
export function rewriter(
  reads: (id: number) => boolean,
  replace: (expr: Expr) => Expr | undefined,
): Rewriter {
  const expr = (from: Expr): Expr => rewriteExpr(from, replace, box);
  const box = (from: Box): Box =>
    correlationOf(from).some(({ index }) => reads(index)) ? mapBox(from, expr, box) : from;
  return { expr, box };
}

export function substitution(definitions: ReadonlyMap<number, Expr>): Rewriter {
  return rewriter(
    (id) => definitions.has(id),
    (expr) => (expr.kind === 'column' ? definitions.get(expr.index) : undefined),
  );
}

export function definedBy(bindings: readonly Binding[]): Rewriter {
  return substitution(new Map(bindings.map(({ field, expr }) => [field.index, expr])));
}

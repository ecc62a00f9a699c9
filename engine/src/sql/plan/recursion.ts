/**
 * WITH RECURSIVE. PostgreSQL feeds the step only what the last step found, and sums those working tables:
 *
 *     w = δ₀(base) + step(z⁻¹w)            result = ∫w
 *
 * Where the step treats each row by itself, it may as well be fed all that has been found. That is the paper's
 * naive loop, which the cycle rule turns back into the semi-naive one:
 *
 *     x = distinct(ℐδ₀(base) + step(z⁻¹x))      result = ∫𝒟x
 */
import { distinct, select, type Box, type Recursion, type Relation, type Source } from '../graph/box.js';
import { sameValueIn } from '../graph/conditions.js';
import { fieldsIn, kept, renewed, type Field } from '../graph/field.js';
import { boxesIn, mapBox, partsOf, remembered, rewriteExpr } from '../graph/traverse.js';
import { apartFrom } from './dependent-join.js';
import { fromTheTop, join, narrowed, UNIT, type Clocked, type Plan } from './plan.js';
import { plan } from './planner.js';

function readerTest(working: Relation): (box: Box) => boolean {
  const reads: (box: Box) => boolean = remembered((box: Box) =>
    box.kind === 'source' ? box.relation === working : boxesIn(box).some((inner) => reads(inner)),
  );
  return reads;
}

/** Whether step(a + b) = step(a) + step(b) and step(0) = 0: as bags for UNION ALL, as sets for UNION. */
function isLinear({ step, working, all }: Recursion): boolean {
  const reads = readerTest(working);
  const holds = (box: Box): boolean => {
    const { inputs, exprs } = partsOf(box);
    if (exprs.flatMap(fieldsIn).some(({ subquery }) => subquery && reads(subquery.box))) return false;
    if (box.kind === 'select') {
      const [reader, second] = box.inputs.filter((input) => reads(input.box));
      return reader !== undefined && !second && !reader.on && holds(reader.box);
    }
    const op = box.kind === 'set' ? box.op : box.kind;
    if (op === 'source') return reads(box);
    const distributes = op === 'shared' || op === 'plus' || (!all && (op === 'union' || op === 'distinct'));
    return distributes && inputs.every(holds);
  };
  return holds(step);
}

function feedback(loop: Relation, fields: readonly Field[]): Source {
  return { kind: 'source', relation: loop, fields, keys: [] };
}

/** The step, reading from the loop those rows that belong to its own row of the domain. */
function stepInside({ step, working }: Recursion, loop: Relation, outer: readonly Field[]): Box {
  const reads = readerTest(working);
  const rewire: (box: Box) => Box = remembered((box: Box) => {
    if (!reads(box)) return box;
    if (box.kind !== 'source')
      return mapBox(box, (expr) => rewriteExpr(expr, () => undefined, rewire), rewire);
    const copies = outer.map(renewed);
    const rows = { ...feedback(loop, [...copies, ...box.fields]), spans: box.spans };
    const own = copies.map((copy, i) => sameValueIn(copy, outer[i]!));
    return select([{ box: rows }], own, kept(box.fields));
  });
  return rewire(step);
}

export function planRecursion(box: Recursion, domain: Plan | undefined): Plan {
  const { all, spans } = box;
  const outer = domain?.fields ?? [];
  const fields = [...outer, ...box.fields];
  const loop: Relation = { name: box.working.name, columns: fields };
  const base = plan(box.base, domain);
  const step = plan(stepInside(box, loop, outer), domain);
  const sum = (inputs: Plan[], op: 'plus' | 'except' = 'plus'): Plan => ({
    kind: 'set',
    op,
    inputs,
    fields,
    spans,
  });
  const clocked = (op: Clocked['op'], input: Plan): Plan => ({
    kind: 'clocked',
    op,
    loop,
    input,
    fields: input.fields,
  });

  // A counter joins nothing, so it has nothing to gain from the naive loop.
  const joins = fromTheTop(step).some(({ kind }) => kind === 'join');
  if (isLinear(box) && (joins || !all)) {
    const found = sum([base, step]);
    const input = all ? found : { ...distinct(found), spans };
    return { kind: 'fixpoint', loop, input, isCumulative: true, fields, spans };
  }

  const previous = feedback(loop, fields);
  let next = step;
  if (!isLinear(box)) {
    // Such a step can make rows from none. It runs at iteration 1, and after that while it is given any.
    const inputs = [clocked('delay', clocked('enter', domain ?? UNIT)), narrowed(previous, outer)];
    const { right, on } = apartFrom(domain ?? UNIT, { kind: 'set', op: 'plus', inputs, fields: outer });
    next = join('semijoin', step, right, on);
  }
  const found = sum([clocked('enter', base), next]);
  const input = all ? found : sum([found, clocked('integrate', previous)], 'except');
  return { kind: 'fixpoint', loop, input, isCumulative: false, fields, spans };
}

/** A plan is a query graph with the order decided: joins have two inputs, and nothing is correlated. */
import type { Span } from '../../algebra/errors.js';
import type { Expr } from '../../expression/index.js';
import type {
  Distinct,
  Group,
  Relation,
  Rows,
  SetOperation,
  Source,
  TableFunction,
  TopK,
  Values,
  Windows,
} from '../graph/box.js';
import { fieldsOf, isField, kept, whereWritten, type Binding, type Field } from '../graph/field.js';
import { highestRisk, PARTIAL } from '../graph/risk.js';
import { definedBy } from '../graph/traverse.js';

export type Plan =
  | Filter
  | Project
  | Join
  | Unnest
  | Fixpoint
  | Clocked
  | Source
  | Values
  | Group<Plan>
  | Distinct<Plan>
  | TopK<Plan>
  | Windows<Plan>
  | SetOperation<Plan>;

export interface Filter extends Rows {
  readonly kind: 'filter';
  readonly input: Plan;
  /** Tested in order. */
  readonly where: readonly Expr[];
}

export interface Project extends Rows {
  readonly kind: 'project';
  readonly input: Plan;
  readonly outputs: readonly Binding[];
  /** Its input has other readers, so a condition stays above it. */
  readonly isFence?: boolean;
}

export interface Join extends Rows {
  readonly kind: 'join';
  readonly op: 'join' | 'leftjoin' | 'fulljoin' | 'semijoin' | 'antijoin';
  readonly left: Plan;
  readonly right: Plan;
  readonly on: readonly Expr[];
  /** Each left row comes out exactly once, so the join can go if no right field is read. */
  readonly isLookup?: boolean;
  /** The left input is a join too, and the two are one multi-way join. */
  readonly isChained?: boolean;
}

export interface Unnest extends Rows {
  readonly kind: 'unnest';
  readonly input: Plan;
  readonly call: TableFunction;
}

/** A scope. Inside it, a source that reads `loop` carries z⁻¹ of the input. */
export interface Fixpoint extends Rows {
  readonly kind: 'fixpoint';
  readonly loop: Relation;
  readonly input: Plan;
  /** The input holds all that has been found so far, and not only what this iteration found. */
  readonly isCumulative: boolean;
}

/** δ₀, z⁻¹ or ℐ on the clock of a loop. */
export interface Clocked extends Rows {
  readonly kind: 'clocked';
  readonly op: 'enter' | 'delay' | 'integrate';
  readonly loop: Relation;
  readonly input: Plan;
}

export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === 'join') return [plan.left, plan.right];
  return 'inputs' in plan ? plan.inputs : 'input' in plan ? [plan.input] : [];
}

/** The joins that make up a multi-way join, the first first. */
export function chainOf(plan: Join): Join[] {
  return plan.isChained ? [...chainOf(plan.left as Join), plan] : [plan];
}

/** Each plan that the root reads, before all its inputs. */
export function fromTheTop(root: Plan): Plan[] {
  const finished = new Set<Plan>();
  const visit = (plan: Plan): void => {
    if (finished.has(plan)) return;
    inputsOf(plan).forEach(visit);
    finished.add(plan);
  };
  visit(root);
  return [...finished].reverse();
}

function spansOf(exprs: readonly Expr[]): Span[] {
  return exprs.flatMap((expr) => whereWritten(expr) ?? []);
}

/** One row with no fields. */
export const UNIT: Plan = { kind: 'values', rows: [[]], fields: [] };

export function project(input: Plan, outputs: readonly Binding[], spans?: readonly Span[]): Project {
  return { kind: 'project', input, outputs, fields: fieldsOf(outputs), spans };
}

export function narrowed(input: Plan, fields: readonly Field[]): Plan {
  const isSame =
    fields.length === input.fields.length && fields.every((f, i) => f.index === input.fields[i]!.index);
  return isSame ? input : project(input, kept(fields));
}

/** The same rows under other fields, position by position. */
export function renamed(input: Plan, fields: readonly Field[]): Project {
  return project(
    input,
    fields.map((field, i) => ({ field, expr: input.fields[i]! })),
  );
}

/** A condition joins the filter or the join before it, unless it would become a key that can fail. */
export function filter(input: Plan, where: readonly Expr[]): Plan {
  if (where.length === 0) return input;
  if (input.kind === 'project' && !input.isFence && input.outputs.every(({ expr }) => isField(expr)))
    return { ...input, input: filter(input.input, where.map(definedBy(input.outputs).expr)) };
  if (input.kind === 'filter') return filter(input.input, [...input.where, ...where]);
  if (input.kind === 'join' && input.op === 'join' && highestRisk(where) < PARTIAL)
    return {
      ...input,
      on: [...input.on, ...where],
      isLookup: false,
      spans: [...input.spans!, ...spansOf(where)],
    };
  return separateFilter(input, where);
}

export function separateFilter(input: Plan, where: readonly Expr[]): Plan {
  return where.length > 0
    ? { kind: 'filter', input, where, fields: input.fields, spans: spansOf(where) }
    : input;
}

export function unnest(input: Plan, call: TableFunction): Unnest {
  return { kind: 'unnest', input, call, fields: [...input.fields, ...call.fields], spans: call.spans };
}

export function join(op: Join['op'], left: Plan, right: Plan, on: readonly Expr[]): Join {
  const fields = op === 'semijoin' || op === 'antijoin' ? left.fields : [...left.fields, ...right.fields];
  return { kind: 'join', op, left, right, on, fields, spans: spansOf(on) };
}

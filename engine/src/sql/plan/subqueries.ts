/** Turns the subqueries in expressions into joins, and the expressions into ones over the joined rows. */
import { BOOLEAN } from '../../algebra/sql/index.js';
import { build, mapInputs, sameExpr, type AggregateCall, type Expr } from '../../expression/index.js';
import { mapTableInputs } from '../../expression/tables/index.js';
import {
  distinct,
  isTotal,
  projected,
  select,
  type Box,
  type Relation,
  type Select,
  type TableFunction,
} from '../graph/box.js';
import { allOf, TRUE } from '../graph/conditions.js';
import { bind, hasSubquery, idsOf, renewed, whereWritten, writtenAt, type Field } from '../graph/field.js';
import { riskOf, SAFE } from '../graph/risk.js';
import { definedBy, mentionsOnly } from '../graph/traverse.js';
import { timeIn, timeSource } from '../graph/time.js';
import { dependentJoin } from './dependent-join.js';
import { merged } from '../graph/merge.js';
import { filter, join, renamed, unnest, type Plan } from './plan.js';

/** What must hold for an argument to be evaluated at all, given those before it. */
function reaching(expr: Expr, earlier: readonly Expr[]): Expr[] {
  const each = (test: string, operands: readonly Expr[]): Expr[] =>
    operands.map((arg) => build.call(test, [arg]));
  if (expr.kind === 'and') return each('IS NOT FALSE', earlier);
  if (expr.kind === 'or') return each('IS NOT TRUE', earlier);
  if (expr.kind === 'coalesce') return each('IS NULL', earlier);
  if (expr.kind !== 'case') return [];
  const tests = earlier.filter((_, i) => i % 2 === 0);
  return earlier.length % 2 === 0
    ? each('IS NOT TRUE', tests)
    : [...each('IS NOT TRUE', tests.slice(0, -1)), tests.at(-1)!];
}

/** In a join's condition a test may read the other side. It is left out, and so is any that it may have protected. */
function testable(guard: readonly Expr[], rows: Plan): Expr[] {
  const ids = idsOf(rows.fields);
  const first = guard.findIndex((test) => !mentionsOnly(test, ids));
  return guard.filter(
    (test, i) => first < 0 || i < first || (mentionsOnly(test, ids) && riskOf(test) === SAFE),
  );
}

function withoutColumns(box: Box): Select {
  return merged({ ...projected(box, []), spans: box.spans });
}

/** The subquery, if the condition is EXISTS or NOT EXISTS. */
export function asExistence(condition: Expr): { box: Box; op: 'semijoin' | 'antijoin' } | undefined {
  const isNegated = condition.kind === 'call' && condition.name === 'NOT';
  const { subquery } = (isNegated ? condition.args[0] : condition) as Field;
  if (subquery?.kind !== 'exists') return undefined;
  return { box: subquery.box, op: isNegated ? 'antijoin' : 'semijoin' };
}

export class Subqueries {
  /** A value holds for the rows that pass its guard, and so serves again under that guard or a longer one. */
  private readonly known: { readonly expr: Expr; readonly guard: readonly Expr[]; readonly value: Expr }[] =
    [];

  private isRestricting = false;

  /** `rows` gains fields as subqueries are joined to it. */
  constructor(public rows: Plan) {}

  /** The expression is evaluated only for rows that pass the guard, and so are the subqueries in it. */
  resolve(expr: Expr, guard: readonly Expr[] = []): Expr {
    if (!hasSubquery(expr)) return expr;
    const time = timeIn(expr);
    if (time) return this.time(time);
    const earlier = this.known.find(
      (other) =>
        sameExpr(other.expr, expr) && other.guard.every((test, i) => guard[i] && sameExpr(test, guard[i])),
    );
    const value = earlier?.value ?? this.join(expr, guard);
    if (!earlier) this.known.push({ expr, guard, value });
    return writtenAt(value, whereWritten(expr));
  }

  /** The arguments are evaluated only for rows that pass the FILTER. */
  resolveAggregate({ filter: written, ...call }: AggregateCall): AggregateCall {
    const test = written && this.resolve(written);
    return {
      ...mapInputs(call, (expr) => this.resolve(expr, test ? [test] : [])),
      ...(test && { filter: test }),
    };
  }

  /** Keeps the rows that satisfy the condition. */
  restrict(condition: Expr): void {
    const existence = asExistence(condition);
    if (existence) {
      this.rows = dependentJoin(this.rows, withoutColumns(existence.box), { op: existence.op });
    } else {
      this.isRestricting = true;
      const test = this.resolve(condition);
      this.isRestricting = false;
      this.rows = filter(this.rows, [test]);
    }
  }

  /** Gives each row the rows of a function of it. */
  expand(box: TableFunction): void {
    const item = mapTableInputs(box.item, (expr) => this.resolve(expr));
    this.rows = unnest(this.rows, { ...box, item });
  }

  private join(expr: Expr, guard: readonly Expr[]): Expr {
    if (!('args' in expr)) {
      const { kind, box } = (expr as Field).subquery!;
      return kind === 'value' ? this.value(box, guard) : this.exists(box, guard);
    }
    const args: Expr[] = [];
    for (const arg of expr.args)
      args.push(hasSubquery(arg) ? this.resolve(arg, [...guard, ...reaching(expr, args)]) : arg);
    return { ...expr, args };
  }

  /** Conditions that follow one another share a join with the time, which can then be drawn as one temporal filter. */
  private time(relation: Relation): Field {
    const { rows } = this;
    const isJoined =
      rows.kind === 'join' &&
      rows.op === 'join' &&
      rows.right.kind === 'source' &&
      rows.right.relation === relation;
    if (isJoined && (this.isRestricting || rows.on.length === 0)) return rows.right.fields[0]!;
    const source = timeSource(relation);
    this.rows = { ...join('join', rows, source, []), isLookup: true };
    return source.fields[0]!;
  }

  private exists(box: Box, guard: readonly Expr[]): Expr {
    const mark = { ...distinct<Box>(projected(box, [bind(TRUE, 'found')])), spans: box.spans };
    return build.uniform('coalesce', [this.lookUp(mark, guard)[0]!, build.constant(false, BOOLEAN)]);
  }

  /** A select over totals, or over nothing, has one row to work on. That work is left for where the value is used. */
  private value(written: Box, guard: readonly Expr[]): Expr {
    const box = merged(select([{ box: written }]));
    const [input, other] = box.inputs;
    if (other || input?.on || (input && !isTotal(input.box))) return this.lookUp(box, guard)[0]!;
    const totals = input ? this.lookUp(input.box, guard) : [];
    const over = definedBy(totals.map((expr, i) => ({ field: input!.box.fields[i]!, expr })));
    const { expr } = box.outputs[0]!;
    const value =
      box.where.length > 0 ? build.caseWhen([allOf(box.where), expr, build.constant(null, expr.type)]) : expr;
    return this.resolve(over.expr(value), guard);
  }

  /** The new fields are fresh, since one subquery may be joined twice under different guards. */
  private lookUp(box: Box, guard: readonly Expr[]): Field[] {
    const { rows } = this;
    const fields = box.fields.map(renewed);
    const joined = dependentJoin(rows, box, {
      op: isTotal(box) ? 'join' : 'leftjoin',
      isLookup: true,
      guard: testable(guard, rows),
    });
    this.rows = renamed(joined, [...rows.fields, ...fields]);
    return fields;
  }
}

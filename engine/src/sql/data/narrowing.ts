/**
 * Which rows of each table a statement can need. Where a condition confines an expression to a few values, or a join
 * confines it to those of rows so chosen, the table is read through an index. So a statement costs what it touches.
 */
import { DataError } from '../../algebra/errors.js';
import type { Row } from '../../algebra/row-map.js';
import type { Value } from '../../algebra/value.js';
import { build, compile, isConstant, mapColumns, type Expr } from '../../expression/index.js';
import { positionsOf } from '../draw/wire.js';
import type { Source } from '../graph/box.js';
import { isEquality } from '../graph/conditions.js';
import { fieldsIn, fieldsOf, idsOf, type Binding, type Field } from '../graph/field.js';
import { riskOf, SAFE } from '../graph/risk.js';
import { definedBy, mentionsOnly } from '../graph/traverse.js';
import { fromTheTop, inputsOf, type Join, type Plan } from '../plan/plan.js';
import { asKeys } from './row-index.js';
import type { Statement } from './statement.js';
import { Table } from './table.js';

/** Only the rows for which the expression has one of the values matter. */
interface Restriction {
  readonly expr: Expr;
  readonly values: readonly Value[];
}

/** Rewrites expressions over the fields as ones over a row that holds them in order. */
export function byPosition(fields: readonly Field[]): (expr: Expr) => Expr {
  const positions = positionsOf(fields);
  return (expr) => mapColumns(expr, (field) => ({ ...field, index: positions.get(field.index)! }));
}

export function restrictionsIn(where: readonly Expr[]): Restriction[] {
  return where.flatMap((test): Restriction[] => {
    if (!('signature' in test) || riskOf(test) > SAFE || test.args.filter(isConstant).length !== 1) return [];
    if (isEquality(test as Expr)) {
      const [expr, constant] = asKeys(test).toSorted((a, b) => Number(isConstant(a)) - Number(isConstant(b)));
      return [{ expr: expr!, values: [compile(constant!)([])] }];
    }
    const [subject, list] = test.args as [Expr, Expr];
    if (test.kind !== 'any' || test.name !== '=' || !isConstant(list)) return [];
    const [expr, item] = asKeys(
      build.call('=', [subject, { kind: 'column', side: 0, index: 0, type: list.type.element! }]),
    );
    const convert = compile(item!);
    return [{ expr: expr!, values: ((compile(list)([]) ?? []) as Value[]).map((value) => convert([value])) }];
  });
}

/** At least the rows that meet the restrictions, each followed by its place. */
export function candidates(
  statement: Statement,
  { relation, fields }: Source,
  restrictions: readonly Restriction[],
): Row[] {
  const table = relation as Table;
  const own = idsOf(fields.slice(0, table.columns.length));
  const sizeOf = (sets: readonly ReadonlySet<number>[]): number =>
    sets.reduce((total, { size }) => total + size, 0);
  const [fewest] = restrictions
    .filter(({ expr }) => riskOf(expr) === SAFE && mentionsOnly(expr, own))
    .map(({ expr, values }) => {
      const index = table.index([byPosition(fields)(expr)]);
      return [...new Set(values.map((value) => index.get([value])))];
    })
    .sort((a, b) => sizeOf(a) - sizeOf(b));
  return statement.read(
    table,
    fewest?.flatMap((places) => [...places]),
  );
}

function within(fields: readonly Field[], restrictions: readonly Restriction[]): Restriction[] {
  const ids = idsOf(fields);
  return restrictions.filter(({ expr }) => mentionsOnly(expr, ids));
}

/** Undefined if it fails on a row, which the query may yet throw away. */
function valuesOver(expr: Expr, rows: readonly Row[]): Value[] | undefined {
  const evaluate = compile(expr);
  try {
    return rows.map((row) => evaluate(row));
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

function bindingsOf(plan: Plan): readonly Binding[] | undefined {
  return plan.kind === 'project' ? plan.outputs : plan.kind === 'group' ? plan.keys : undefined;
}

/** The inputs whose fields come through with no values but their own. */
function unpaddedInputs(plan: Plan): readonly Plan[] {
  if (plan.kind === 'distinct' || (plan.kind === 'join' && plan.op === 'join')) return inputsOf(plan);
  return plan.kind === 'join' && plan.op !== 'fulljoin' ? [plan.left] : [];
}

export class Narrowing {
  private readonly restrictions = new Map<Plan, readonly Restriction[]>();

  constructor(
    root: Plan,
    private readonly statement: Statement,
  ) {
    for (const plan of fromTheTop(root)) {
      inputsOf(plan).forEach((input, port) =>
        // What one reader does not need, another may.
        this.restrictions.set(input, this.restrictions.has(input) ? [] : this.passedDown(plan, port)),
      );
    }
  }

  rowsOf(source: Source): Row[] {
    return candidates(this.statement, source, this.restrictions.get(source) ?? []);
  }

  private passedDown(plan: Plan, port: number): readonly Restriction[] {
    const known = this.restrictions.get(plan) ?? [];
    if (plan.kind === 'filter') return [...known, ...restrictionsIn(plan.where)];
    if (plan.kind === 'distinct') return known;
    if (plan.kind === 'join') return this.acrossJoin(plan, port, known);
    const bindings = bindingsOf(plan);
    const inline = definedBy(bindings ?? []).expr;
    return bindings
      ? within(fieldsOf(bindings), known).map(({ expr, values }) => ({ expr: inline(expr), values }))
      : [];
  }

  private acrossJoin(
    { op, left, right, on }: Join,
    port: number,
    known: readonly Restriction[],
  ): Restriction[] {
    if (op === 'fulljoin') return [];
    const [side, other] = port === 0 ? [left, right] : [right, left];
    const inherited = port === 0 || op === 'join' ? within(side.fields, known) : [];
    if (port === 0 && op !== 'join' && op !== 'semijoin') return inherited;
    const keys = on.filter(isEquality).map(asKeys);
    const matched = [...keys, ...keys.map((pair) => pair.toReversed())].flatMap(([expr, partner]) => {
      const values =
        fieldsIn(partner!).length > 0 &&
        mentionsOnly(partner!, idsOf(other.fields)) &&
        this.valuesOf(partner!, other);
      return values ? [{ expr: expr!, values }] : [];
    });
    return [...inherited, ...within(side.fields, matched)];
  }

  /** At least the values that an expression takes, if its fields come from one small source. */
  private valuesOf(expr: Expr, plan: Plan, known: readonly Restriction[] = []): Value[] | undefined {
    const over = (rows: readonly Row[]): Value[] | undefined =>
      valuesOver(byPosition(plan.fields)(expr), rows);
    if (plan.kind === 'values') return over(plan.rows);
    if (plan.kind === 'source')
      return plan.relation instanceof Table && known.length > 0
        ? over(candidates(this.statement, plan, known))
        : undefined;
    if (plan.kind === 'filter') return this.valuesOf(expr, plan.input, restrictionsIn(plan.where));
    const bindings = bindingsOf(plan);
    if (bindings && mentionsOnly(expr, idsOf(fieldsOf(bindings))))
      return this.valuesOf(definedBy(bindings).expr(expr), inputsOf(plan)[0]!);
    const owner = unpaddedInputs(plan).find(({ fields }) => mentionsOnly(expr, idsOf(fields)));
    return owner && this.valuesOf(expr, owner);
  }
}

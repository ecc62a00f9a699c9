/** A multi-way join drawn as a chain of binary joins, each of which passes on only the columns that are still needed. */
import { BOOLEAN, type Column } from '../../algebra/sql/index.js';
import { utf8Length } from '../../algebra/sql/jsonb.js';
import {
  build,
  columnsOf,
  mapColumns,
  printExpression,
  printSelectItem,
  type ColumnExpr,
  type ColumnNamer,
  type Expr,
} from '../../expression/index.js';
import { columnItems, reference } from '../columns.js';
import type { Selected } from '../kernels/rowwise.js';
import type { Sketch } from '../sketch.js';
import { aliasOfPort } from './aliases.js';
import { isHarmless, sidesOf, type Query } from './query.js';

/** A wire, and which column of which atom each of its columns is. */
interface Carrier {
  readonly id: string;
  readonly carried: readonly Selected[];
}

/** The parser cuts identifiers at 63 bytes. */
const LONGEST_NAME = 50;

function positionIn(carried: readonly Selected[], side: number, index: number): number {
  return carried.findIndex(
    ({ expr }) => expr.kind === 'column' && expr.side === side && expr.index === index,
  );
}

function namer(...wires: Carrier[]): ColumnNamer {
  const columns = wires.map(({ carried }) =>
    carried.map(({ name, expr }): Column => ({ name, type: expr.type })),
  );
  return (side, index) => {
    const wire = wires.findIndex(({ carried }) => positionIn(carried, side, index) >= 0);
    const position = positionIn(wires[wire]!.carried, side, index);
    if (wires.length === 1) return reference(columns[0]!, position);
    return reference(columns[wire]!, position, ['l.', 'r.'][wire], wire * columns[0]!.length);
  };
}

function printAll(conditions: readonly Expr[], nameOf: ColumnNamer): string | undefined {
  return conditions.length > 0 ? printExpression(build.connective('and', conditions), nameOf) : undefined;
}

function printItems(items: readonly Selected[], nameOf: ColumnNamer): string {
  return items.map(({ name, expr }) => printSelectItem(name, expr, nameOf)).join(', ');
}

const FOUND: Selected = { name: 'found', expr: build.constant(true, BOOLEAN) };

function equality(a: Expr, b: Expr, nullsMatch: boolean): Expr {
  return build.call(nullsMatch ? 'IS NOT DISTINCT FROM' : '=', [a, b]);
}

/** As written, but an atom that shares a variable with those before it goes first: no product is taken too early. */
function joinOrder({ atoms }: Query): number[] {
  const waiting = atoms.flatMap(({ isTest }, atom) => (isTest ? [] : [atom]));
  const order: number[] = [];
  const isLinked = (atom: number): boolean =>
    order.some((other) =>
      atoms[other]!.variables.some((variable) => atoms[atom]!.variables.includes(variable)),
    );
  while (waiting.length > 0) order.push(...waiting.splice(Math.max(0, waiting.findIndex(isLinked)), 1));
  return order;
}

export function drawBinaryJoins(
  query: Query,
  items: readonly Selected[],
  sketch: Sketch,
  inputs: readonly string[],
): string {
  const { atoms } = query;
  const order = joinOrder(query);
  const tests = atoms.flatMap(({ isTest }, atom) => (isTest ? [atom] : []));
  const aliasOf = (atom: number): string => aliasOfPort(atoms[atom]!.port);
  const terms = order.flatMap((atom) => atoms[atom]!.terms);
  const firstTerm = (variable: number): Expr => terms.find((term) => term.variable === variable)!.expr;

  function rowsOf(atom: number): Carrier {
    const { port, columns, filters } = atoms[atom]!;
    const rows = { id: inputs[port]!, carried: columnItems(columns, atom) };
    const where = printAll(filters, namer(rows));
    return where ? { ...rows, id: sketch.add(aliasOf(atom), 'filter', [rows.id], { where }) } : rows;
  }

  /** A test is a left join with the set of its keys. */
  function keySetOf(atom: number): Carrier {
    const rows = rowsOf(atom);
    const keys = [FOUND, ...atoms[atom]!.terms.map(({ expr }, i) => ({ name: `key${i + 1}`, expr }))];
    const mapped = sketch.add(`${aliasOf(atom)}_keys`, 'map', [rows.id], {
      select: printItems(keys, namer(rows)),
    });
    const columns = keys.map(({ name, expr }) => ({ name, type: expr.type }));
    return {
      id: sketch.add(`${aliasOf(atom)}_set`, 'distinct', [mapped]),
      carried: columnItems(columns, atom),
    };
  }

  const keysOf = (atom: number): Expr[] =>
    atoms[atom]!.terms.map(({ expr: { type }, variable, nullsMatch }, i) =>
      equality(firstTerm(variable), { kind: 'column', side: atom, index: i + 1, type }, nullsMatch),
    );
  const answered = (column: ColumnExpr): Expr =>
    atoms[column.side]!.isTest ? build.call('IS NOT NULL', [column]) : column;
  const equalities = terms
    .filter(({ expr, variable }) => expr !== firstTerm(variable))
    .map(({ expr, variable, nullsMatch }) => equality(firstTerm(variable), expr, nullsMatch));
  let pending = [...equalities, ...query.conditions.map((condition) => mapColumns(condition, answered))];

  /** The columns of two wires that a condition, a test or the select list has yet to read. */
  function stillNeeded(left: Carrier, right: Carrier, laterTests: readonly number[]): Selected[] {
    const read = [...items.map(({ expr }) => expr), ...pending, ...laterTests.flatMap(keysOf)].flatMap(
      columnsOf,
    );
    const carried = [...left.carried, ...right.carried];
    const needed = new Set(read.map(({ side, index }) => carried[positionIn(carried, side, index)]?.expr));
    const kept = carried.flatMap(({ expr }) => {
      if (expr.kind !== 'column' || !needed.has(expr)) return [];
      const { isTest, columns } = atoms[expr.side]!;
      const { name } = isTest ? FOUND : columns[expr.index]!;
      return [{ name: `${aliasOf(expr.side)}_${utf8Length(name) > LONGEST_NAME ? expr.index : name}`, expr }];
    });
    return kept.length > 0 ? kept : [FOUND];
  }

  let left = rowsOf(order[0]!);
  for (const [position, atom] of order.entries()) {
    if (position === 0) continue;
    const right = rowsOf(atom);
    const nameOf = namer(left, right);
    const joined = order.slice(0, position + 1);
    // What can fail waits for the full match.
    const on = pending.filter(
      (condition) =>
        (equalities.includes(condition) || isHarmless(condition)) &&
        sidesOf(condition).every((side) => joined.includes(side)),
    );
    pending = pending.filter((condition) => !on.includes(condition));
    const isLast = joined.length === atoms.length && pending.length === 0;
    const carried = isLast ? items : stillNeeded(left, right, tests);
    const fields = { on: printAll(on, nameOf), select: printItems(carried, nameOf) };
    left = { id: sketch.add(`with_${aliasOf(atom)}`, 'join', [left.id, right.id], fields), carried };
    if (isLast) return left.id;
  }
  for (const [position, atom] of tests.entries()) {
    const right = keySetOf(atom);
    const nameOf = namer(left, right);
    const carried = stillNeeded(left, right, tests.slice(position + 1));
    const fields = { on: printAll(keysOf(atom), nameOf), select: printItems(carried, nameOf) };
    left = { id: sketch.add(`test_${aliasOf(atom)}`, 'leftjoin', [left.id, right.id], fields), carried };
  }
  const nameOf = namer(left);
  const passed = pending.reduce(
    (id, condition) => sketch.add('where', 'filter', [id], { where: printExpression(condition, nameOf) }),
    left.id,
  );
  return sketch.add('select', 'map', [passed], { select: printItems(items, nameOf) });
}

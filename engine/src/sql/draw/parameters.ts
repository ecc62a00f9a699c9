/** The text of the operators that take a select list, each over the wire that feeds it. */
import { INTEGER } from '../../algebra/sql/index.js';
import {
  build,
  printAggregateCall,
  printExpression,
  printSelectItem,
  printSortKey,
  quoteIdentifier,
  type ColumnNamer,
  type Expr,
} from '../../expression/index.js';
import { printTableItem } from '../../expression/tables/index.js';
import { printWindowCall } from '../../expression/windows/index.js';
import { JOIN_ALIASES } from '../../operators/join.js';
import { aliasOfPort } from '../../operators/multiway/aliases.js';
import type { Computed, Group, TableFunction, TopK, Windows } from '../graph/box.js';
import { allOf } from '../graph/conditions.js';
import { fieldsIn, fieldsOf, idsOf, isField, type Binding, type Field } from '../graph/field.js';
import { joinCondition } from '../plan/join-condition.js';
import type { Join, Plan } from '../plan/plan.js';
import { columnsFor, namer, portNamer, printSelectList, withComputed, type Wire } from './wire.js';

export type Parameters = Readonly<Record<string, string | boolean | undefined>>;

function readBy(items: readonly Binding[]): Set<number> {
  return idsOf(items.flatMap(({ expr }) => fieldsIn(expr)));
}

/** The text of each call that is read. A subscript needs parentheses around a call. */
function callTexts<Call>(
  calls: readonly Computed<Call>[],
  items: readonly Binding[],
  print: (call: Call) => string,
): [number, string][] {
  const read = readBy(items);
  const operands = readBy(items.filter(({ expr }) => !isField(expr)));
  return calls
    .filter(({ field }) => read.has(field.index))
    .map(({ field: { index, type }, call }) => [
      index,
      type.element && operands.has(index) ? `(${print(call)})` : print(call),
    ]);
}

/** Whether the items are just the columns of the wires, in order and under their own names. */
function isEverything(items: readonly Binding[], wires: readonly Wire[]): boolean {
  const names = columnsFor(fieldsOf(items));
  const columns = wires.flatMap((wire) =>
    wire.columns.map(({ name }, position) => ({ wire, name, position })),
  );
  return (
    columns.length === items.length &&
    columns.every(({ wire, name, position }, i) => {
      const { expr } = items[i]!;
      return isField(expr) && wire.positions.get(expr.index) === position && names[i]!.name === name;
    })
  );
}

export function printCondition(conditions: readonly Expr[], nameOf: ColumnNamer): string | undefined {
  return conditions.length > 0 ? printExpression(allOf(conditions), nameOf) : undefined;
}

export function joinParameters(plan: Join, left: Wire, right: Wire, items?: readonly Binding[]): Parameters {
  const nameOf = portNamer([left, right], (port) => JOIN_ALIASES[port]!);
  return {
    on: printCondition(joinCondition(plan), nameOf),
    select: items && !isEverything(items, [left, right]) ? printSelectList(items, nameOf) : undefined,
  };
}

export function multijoinParameters(
  chain: readonly Join[],
  inputs: readonly Wire[],
  items: readonly Binding[],
): Parameters {
  const nameOf = portNamer(inputs, aliasOfPort);
  return {
    on: printCondition(
      chain.flatMap(({ on }) => on),
      nameOf,
    ),
    select: printSelectList(items, nameOf),
  };
}

/** A computed key takes a name that no column of the input has, and the select list uses that name. */
export function groupParameters(
  { keys, calls }: Group<Plan>,
  input: Wire,
  items: readonly Binding[],
): Parameters {
  const nameOf = namer(input);
  const shownAs = (field: Field): Field =>
    items.find(({ expr }) => isField(expr) && expr.index === field.index)?.field ?? field;
  const computed = keys.filter(({ expr }) => !isField(expr));
  const aliases = columnsFor(
    computed.map(({ field }) => ({ ...field, name: shownAs(field).name, table: 'by' })),
    input.columns.map(({ name }) => name),
  );
  const aliasOf = (key: Binding): string | undefined => aliases[computed.indexOf(key)]?.name;
  const by = keys.map((key) =>
    isField(key.expr) ? printExpression(key.expr, nameOf) : printSelectItem(aliasOf(key)!, key.expr, nameOf),
  );
  const texts = new Map([
    ...keys.map(
      (key, i) => [key.field.index, isField(key.expr) ? by[i]! : quoteIdentifier(aliasOf(key)!)] as const,
    ),
    ...callTexts(calls, items, (call) => printAggregateCall(call, nameOf)),
  ]);
  return {
    by: [...new Set(by)].join(', ') || undefined,
    select: printSelectList(items, withComputed(nameOf, texts)),
  };
}

export function windowParameters(
  { calls }: Windows<Plan>,
  input: Wire,
  items: readonly Binding[],
): Parameters {
  const nameOf = namer(input);
  const texts = new Map(callTexts(calls, items, (call) => printWindowCall(call, nameOf)));
  return { select: printSelectList(items, withComputed(nameOf, texts)) };
}

/** A constant sort key orders nothing, and a number would be read as a position. */
export function topkParameters(
  { by, order: keys, limit, offset, ties }: TopK<Plan>,
  input: Wire,
): Parameters {
  const nameOf = namer(input);
  const varying = keys.filter(({ expr }) => expr.kind !== 'constant');
  const order =
    ties && varying.length === 0 ? [{ ...keys[0]!, expr: build.constant(null, INTEGER) }] : varying;
  return {
    by: by.map((key) => printExpression(key, nameOf)).join(', ') || undefined,
    order: order.map((key) => printSortKey(key, nameOf)).join(', ') || undefined,
    limit: limit && printExpression(limit, nameOf),
    offset: offset && printExpression(offset, nameOf),
    ties: ties || undefined,
  };
}

/** The function's rows are numbered only if the numbers are read. */
export function unnestParameters(
  { item, fields }: TableFunction,
  input: Wire,
  items: readonly Binding[],
): Parameters {
  const isNumbered = fields.length > item.columns.length && readBy(items).has(fields.at(-1)!.index);
  const made = isNumbered ? fields : fields.slice(0, item.columns.length);
  const columns = columnsFor(
    made,
    input.columns.map(({ name }) => name),
  );
  const source = isNumbered ? { ...item.source, ordinality: true } : item.source;
  const texts = new Map(made.map(({ index }, i) => [index, quoteIdentifier(columns[i]!.name)]));
  return {
    from: printTableItem({ ...item, source, columns, isScalar: item.isScalar && !isNumbered }, namer(input)),
    select: printSelectList(items, withComputed(namer(input), texts)),
  };
}

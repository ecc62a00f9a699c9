/** σ, π and ⋈ as one thing: a condition and a select list over some inputs. The optimizer reads and writes them so. */
import type { Column } from '../../algebra/sql/index.js';
import type { Checked } from '../../circuit/check.js';
import { components } from '../../circuit/graph.js';
import {
  build,
  canFail,
  columnsOf,
  mapColumns,
  printExpression,
  printSelectItem,
  type ColumnExpr,
  type ColumnNamer,
  type Expr,
  type NamedExpr,
} from '../../expression/index.js';
import { columnItems, reference } from '../../operators/columns.js';
import { JOIN_ALIASES } from '../../operators/join.js';
import type { CircuitNode } from '../../operators/node.js';
import type { Block } from '../../operators/operator.js';

/** The columns of each input. */
export type Heading = readonly (readonly Column[])[];

export function headingOf({ inputs }: Checked): Heading {
  return inputs.map(({ type }) => type.columns);
}

/** None for a node without columns, whose empty select list could not be written again. */
export function blockOf({ behaviour, type }: Checked): Block | undefined {
  return type.kind === 'zset' && type.columns.length > 0 ? behaviour.block : undefined;
}

export function expressionsOf({ conjuncts, items }: Block): Expr[] {
  return [...conjuncts, ...items.map(({ expr }) => expr)];
}

/** The block of a node that no row can make fail. Only such a node may be given other rows than it was. */
export function safeBlockOf(node: Checked): Block | undefined {
  const block = blockOf(node);
  return block && !expressionsOf(block).some(canFail) ? block : undefined;
}

/** A join that stores its inputs, so that what is left out of them is saved for good. */
export function isStoringJoin({ node, incremental }: Checked): boolean {
  return node.op === 'join' && incremental.length > 0;
}

export function isPlain(item: NamedExpr): item is NamedExpr & { readonly expr: ColumnExpr } {
  return item.expr.kind === 'column';
}

export function sidesOf(expr: Expr): number[] {
  return [...new Set(columnsOf(expr).map(({ side }) => side))];
}

/** The columns of one input that some expressions read, in order. */
export function columnsRead(exprs: readonly Expr[], port: number): number[] {
  const read = exprs.flatMap(columnsOf).filter(({ side }) => side === port);
  return [...new Set(read.map(({ index }) => index))].sort((a, b) => a - b);
}

export function mapBlock({ conjuncts, items }: Block, replace: (column: ColumnExpr) => Expr): Block {
  return {
    conjuncts: conjuncts.map((conjunct) => mapColumns(conjunct, replace)),
    items: items.map(({ name, expr }) => ({ name, expr: mapColumns(expr, replace) })),
  };
}

/** Each node after those that it reads. A loop is cut at its delay. */
export function inFlowOrder(nodes: readonly Checked[]): Checked[] {
  return components(nodes, ({ operator, inputs }) => (operator.memory === 'delays' ? [] : inputs)).flat();
}

function namerFor(heading: Heading): ColumnNamer {
  if (heading.length === 1) return (_, index) => reference(heading[0]!, index);
  return (side, index) =>
    reference(heading[side]!, index, `${JOIN_ALIASES[side]}.`, side * heading[0]!.length);
}

function withField(node: CircuitNode, name: string, value: string | undefined): CircuitNode {
  const fields = Object.entries({ ...node, [name]: value }).filter(([, given]) => given !== undefined);
  return Object.fromEntries(fields) as CircuitNode;
}

export function withCondition(node: CircuitNode, heading: Heading, conjuncts: readonly Expr[]): CircuitNode {
  if (node.op === 'map') return node;
  const all = conjuncts.length > 1 ? build.connective('and', conjuncts) : conjuncts[0];
  const text = all && printExpression(all, namerFor(heading));
  return node.op === 'join' ? withField(node, 'on', text) : withField(node, 'where', text ?? 'true');
}

export function withItems(node: CircuitNode, heading: Heading, items: readonly NamedExpr[]): CircuitNode {
  if (node.op === 'filter') return node;
  const nameOf = namerFor(heading);
  return withField(
    node,
    'select',
    items.map(({ name, expr }) => printSelectItem(name, expr, nameOf)).join(', '),
  );
}

export function withBlock(node: CircuitNode, heading: Heading, { conjuncts, items }: Block): CircuitNode {
  return withItems(withCondition(node, heading, conjuncts), heading, items);
}

/** A new node in the scope of another. */
export function beside({ scope }: CircuitNode, id: string, op: string, ...inputs: string[]): CircuitNode {
  return { id, op, inputs, ...(scope !== undefined && { scope }) };
}

/** Fills in a map that keeps some columns. */
export function keeping(map: CircuitNode, columns: readonly Column[], kept: readonly number[]): CircuitNode {
  const items = columnItems(columns);
  return withItems(
    map,
    [columns],
    kept.map((index) => items[index]!),
  );
}

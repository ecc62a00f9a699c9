/**
 * A condition moves towards the sources for as long as the node before it only copies the columns that it reads.
 * Side conditions: nothing else reads that node, and neither can fail, so that no error is gained or lost. An aggregate
 * can fail, on a negative weight, so no condition passes one.
 */
import type { Checked } from '../../circuit/check.js';
import type { Replacement } from '../../circuit/replace.js';
import { canFail, columnsOf, mapColumns, type Expr } from '../../expression/index.js';
import type { CircuitNode } from '../../operators/node.js';
import { named, type Fresh } from '../law.js';
import {
  beside,
  blockOf,
  headingOf,
  inFlowOrder,
  isPlain,
  isStoringJoin,
  safeBlockOf,
  sidesOf,
  withCondition,
} from './block.js';
import type { Optimization } from './optimization.js';

/** +, −, distinct, ℐ and their like: what happens to a row depends on that row alone, and it stays as it is. */
function goesRowByRow({ operator, behaviour: { reach }, inputs, type }: Checked): boolean {
  if (operator.role || !operator.keepsType || type.kind !== 'zset') return false;
  if (operator.memory) return operator.memory !== 'delays';
  return reach?.copies?.length === inputs.length * type.columns.length && !reach.keys && !reach.order;
}

function lets(node: Checked, condition: Expr): boolean {
  if (node.readers.length !== 1 || columnsOf(condition).length === 0) return false;
  if (!blockOf(node)) return goesRowByRow(node);
  const block = safeBlockOf(node);
  return block !== undefined && columnsOf(condition).every(({ index }) => isPlain(block.items[index]!));
}

/** Without a bound, a long chain of filters would take quadratic time. */
const LOOKAHEAD = 16;

/** Passing a filter or a map saves nothing, unless there is more to pass behind it. */
function gains(start: Checked, condition: Expr): boolean {
  let [node, moved] = [start, condition];
  for (let passed = 0; passed < LOOKAHEAD && lets(node, moved); passed++, node = node.inputs[0]!) {
    if (!blockOf(node) || node.inputs.length > 1) return true;
    moved = beneath(node, moved);
  }
  return false;
}

/** A condition on a node's output, as one on its inputs. */
function beneath(node: Checked, condition: Expr): Expr {
  const block = blockOf(node);
  return block ? mapColumns(condition, ({ index }) => block.items[index]!.expr) : condition;
}

class Descent {
  readonly replacements = new Map<string, Replacement>();
  /** The conditions that each node's reader has handed to it. */
  private readonly handed = new Map<Checked, Expr[]>();

  constructor(private readonly fresh: Fresh) {}

  visit(node: Checked): void {
    const block = blockOf(node);
    const arrived = (this.handed.get(node) ?? []).map((condition) => beneath(node, condition));
    const own = block && !block.conjuncts.some(canFail) ? block.conjuncts : [];
    const all = [...own, ...arrived];
    const forPort = (port: number): Expr[] =>
      block ? all.filter((condition) => sidesOf(condition).join() === `${port}`) : all;

    const moved = new Set<Expr>();
    const filters: CircuitNode[] = [];
    const inputs = node.inputs.map((input, port) => {
      const stopped: Expr[] = [];
      for (const given of forPort(port)) {
        const condition = mapColumns(given, (column) => ({ ...column, side: 0 }));
        if (gains(input, condition)) this.hand(input, condition);
        else if (node.node.op !== 'filter' && (node.node.op !== 'join' || isStoringJoin(node)))
          stopped.push(condition);
        else continue;
        moved.add(given);
      }
      if (stopped.length === 0) return input.id;
      const filter = beside(node.node, this.fresh(`${input.id}_filtered`), 'filter', input.id);
      filters.push(withCondition(filter, [input.type.columns], stopped));
      return filter.id;
    });
    if (moved.size === 0 && arrived.length === 0) return;

    const staying = all.filter((condition) => !moved.has(condition));
    const rewired = { ...node.node, inputs };
    const isSpent = rewired.op === 'filter' && staying.length === 0;
    const nodes = [...filters, block ? withCondition(rewired, headingOf(node), staying) : rewired];
    this.replacements.set(node.id, isSpent ? { nodes: [], wire: inputs[0]! } : { nodes });
  }

  private hand(node: Checked, condition: Expr): void {
    this.handed.set(node, [...(this.handed.get(node) ?? []), condition]);
  }
}

export const pushdown: Optimization = {
  formula: String.raw`\sigma_P(a \bowtie b) = \sigma_P(a) \bowtie b \quad \text{if } P \text{ reads only } a`,
  propose({ nodes }, fresh) {
    const descent = new Descent(fresh);
    for (const node of inFlowOrder(nodes).reverse()) descent.visit(node);
    const { replacements } = descent;
    const reason =
      `Rows that a later condition would drop are now dropped before ${named(nodes.filter(({ id, node }) => replacements.has(id) && node.op !== 'filter'))}, ` +
      'so they are neither worked on nor stored. A condition that can fail stays where it is, and none passes a node that can.';
    return { replacements, reason };
  },
};

/** Incremental joins that feed only one another, read as one join of many inputs. A column's side is then its leaf. */
import type { Checked } from '../../circuit/check.js';
import { canFail, columnsOf, mapColumns, splitJoinCondition, type Expr } from '../../expression/index.js';
import { columnItems } from '../../operators/columns.js';
import type { Block } from '../../operators/operator.js';
import { blockOf, isPlain, isStoringJoin, mapBlock, sidesOf } from './block.js';

/** One step of a chain: the leaf to look up, and the conditions that can be tested once it is there. */
export interface Lookup {
  readonly leaf: number;
  readonly conjuncts: readonly Expr[];
  /** Names the columns that it is looked up by. */
  readonly key: string;
}

export interface JoinTree {
  readonly root: Checked;
  readonly inner: readonly Checked[];
  readonly leaves: readonly Checked[];
  readonly block: Block;
  /** For each leaf, the way from its change through all the others. */
  readonly chains: readonly (readonly Lookup[])[];
}

/** The chains test the conditions in other orders and on other pairs, so none may fail. */
function isMovable(node: Checked): boolean {
  const isOnOneClock = isStoringJoin(node) && node.incremental.length === 1;
  return (
    isOnOneClock &&
    [node, ...node.inputs].every(({ type }) => type.columns.length > 0) &&
    !blockOf(node)!.conjuncts.some(canFail)
  );
}

function isInner(node: Checked): boolean {
  const [reader, ...others] = node.readers;
  if (!reader || others.length > 0 || !isMovable(node) || !isMovable(reader)) return false;
  return node.incremental[0] === reader.incremental[0] && blockOf(node)!.items.every(isPlain);
}

function flatten(join: Checked, inner: Checked[], leaves: Checked[], mostLeaves: number): Block {
  const parts = join.inputs.map((input): Block => {
    if (!isInner(input) || inner.length + 2 >= mostLeaves)
      return { conjuncts: [], items: columnItems(input.type.columns, leaves.push(input) - 1) };
    inner.push(input);
    return flatten(input, inner, leaves, mostLeaves);
  });
  const { conjuncts, items } = mapBlock(blockOf(join)!, ({ side, index }) => parts[side]!.items[index]!.expr);
  return { conjuncts: [...parts.flatMap((part) => part.conjuncts), ...conjuncts], items };
}

function lookupOf(leaf: number, joined: readonly number[], waiting: readonly Expr[]): Lookup {
  const conjuncts = waiting.filter((conjunct) =>
    sidesOf(conjunct).every((side) => side === leaf || joined.includes(side)),
  );
  const keys = conjuncts.flatMap(
    (conjunct) =>
      splitJoinCondition(
        mapColumns(conjunct, (column) => ({ ...column, side: Number(column.side === leaf) })),
      ).keys,
  );
  return {
    leaf,
    conjuncts,
    key: keys.flatMap(({ right }) => columnsOf(right).map(({ index }) => index)).join(),
  };
}

/** None where a product would be needed. Old states come first: during a load they are empty, and end the chain. */
function chainFrom(start: number, leaves: readonly Checked[], { conjuncts }: Block): Lookup[] | undefined {
  const chain: Lookup[] = [];
  const joined = [start];
  let waiting = conjuncts;
  while (joined.length < leaves.length) {
    const candidates = [...leaves.keys()].filter((leaf) => !joined.includes(leaf));
    const next = candidates.map((leaf) => lookupOf(leaf, joined, waiting)).findLast(({ key }) => key !== '');
    if (!next) return undefined;
    chain.push(next);
    joined.push(next.leaf);
    waiting = waiting.filter((conjunct) => !next.conjuncts.includes(conjunct));
  }
  return chain;
}

/** Those of three inputs or more: two have no result between them to save. */
export function joinTrees(nodes: readonly Checked[], mostLeaves: number): JoinTree[] {
  return nodes
    .filter((node) => isMovable(node) && !isInner(node))
    .flatMap((root) => {
      const [inner, leaves]: [Checked[], Checked[]] = [[], []];
      const block = flatten(root, inner, leaves, mostLeaves);
      const chains =
        inner.length > 0 ? leaves.map((_, start) => chainFrom(start, leaves, block)) : [undefined];
      return chains.every((chain) => chain !== undefined) ? [{ root, inner, leaves, block, chains }] : [];
    });
}

/**
 *     (r₁ ⋈ … ⋈ rₙ)^Δ = Σᵢ  ℐr₁ ⋈ … ⋈ ℐrᵢ₋₁ ⋈ rᵢ ⋈ z⁻¹ℐrᵢ₊₁ ⋈ … ⋈ z⁻¹ℐrₙ
 *
 * Each term is drawn as a chain of plain joins that starts from one input's change and looks the others up in their ℐs.
 * A plain join stores nothing, so the state is that of the inputs.
 */
import { onClock, withIncremental, type Replacement } from '../../circuit/replace.js';
import { columnsOf, type ColumnExpr, type Expr, type NamedExpr } from '../../expression/index.js';
import { columnsOf as headingFor } from '../../operators/kernels/rowwise.js';
import type { CircuitNode } from '../../operators/node.js';
import { named, type Fresh } from '../law.js';
import { beside, expressionsOf, isPlain, mapBlock, withBlock } from './block.js';
import { joinTrees, type JoinTree, type Lookup } from './join-tree.js';
import type { Optimization } from './optimization.js';

/** n inputs take n(n − 1) joins. */
const MOST_INPUTS = { asked: 12, unasked: 6 };

const isSame = (a: ColumnExpr, b: ColumnExpr): boolean => a.side === b.side && a.index === b.index;

class Chains {
  readonly nodes: CircuitNode[] = [];
  private readonly origin: CircuitNode;
  /** What each chain ends in. Faults cancel only within one node, so anything computed waits until after the sum. */
  private readonly results: readonly NamedExpr[];
  private readonly isComputed: boolean;

  constructor(
    private readonly tree: JoinTree,
    private readonly fresh: Fresh,
    /** The ℐs and delays drawn so far, for all trees. */
    private readonly integrals: Map<string, string>,
  ) {
    const { items } = tree.block;
    this.origin = withIncremental(tree.root.node, []);
    this.isComputed = !items.every(isPlain);
    this.results = this.isComputed
      ? this.carrying(
          items.map(({ expr }) => expr),
          tree.leaves.keys(),
        )
      : items;
  }

  draw(): CircuitNode[] {
    const { origin, results, tree } = this;
    const terms = tree.chains.map((lookups, start) => this.chain(start, lookups));
    if (!this.isComputed) return [...this.nodes, beside(origin, origin.id, 'plus', ...terms)];
    const sum = beside(origin, this.fresh(`${origin.id}_terms`), 'plus', ...terms);
    const block = mapBlock({ conjuncts: [], items: tree.block.items }, (column) =>
      this.placeIn(results, column),
    );
    return [
      ...this.nodes,
      sum,
      withBlock(beside(origin, origin.id, 'map', sum.id), [headingFor(results)], block),
    ];
  }

  private chain(start: number, lookups: readonly Lookup[]): string {
    const { leaves } = this.tree;
    const joined = [start];
    let wire = leaves[start]!.id;
    let carried: readonly NamedExpr[] = this.columnsOfLeaf(start);
    lookups.forEach(({ leaf, conjuncts }, step) => {
      joined.push(leaf);
      const later = lookups.slice(step + 1).flatMap((lookup) => lookup.conjuncts);
      const isLast = step === lookups.length - 1;
      const items = isLast
        ? this.results
        : this.carrying(expressionsOf({ conjuncts: later, items: this.results }), joined);
      const block = mapBlock({ conjuncts, items }, (column) =>
        column.side === leaf ? { ...column, side: 1 } : this.placeIn(carried, column),
      );
      const id = this.fresh(`${this.origin.id}_${start + 1}_${leaf + 1}`);
      const join = beside(this.origin, id, 'join', wire, this.state(leaf, leaf > start));
      this.nodes.push(withBlock(join, [headingFor(carried), leaves[leaf]!.type.columns], block));
      [wire, carried] = [id, items];
    });
    return wire;
  }

  /** A leaf's rows so far: with this step's change, or from before it. */
  private state(leaf: number, isOld: boolean): string {
    const { id } = this.tree.leaves[leaf]!;
    const sum = this.once('integrate', id, `${id}_new`);
    return isOld ? this.once('delay', sum, `${id}_old`) : sum;
  }

  private once(op: string, input: string, name: string): string {
    const { clocks, incremental } = this.tree.root;
    const key = `${op} ${incremental[0]} ${input}`;
    if (!this.integrals.has(key)) {
      const node = {
        ...beside(this.origin, this.fresh(name), op, input),
        ...onClock(clocks, incremental[0]!),
      };
      this.nodes.push(node);
      this.integrals.set(key, node.id);
    }
    return this.integrals.get(key)!;
  }

  private columnsOfLeaf(side: number): (NamedExpr & { readonly expr: ColumnExpr })[] {
    const { columns } = this.tree.leaves[side]!.type;
    return columns.map(({ name, type }, index) => ({ name, expr: { kind: 'column', side, index, type } }));
  }

  /** The columns of some leaves that expressions read; failing that, any one. */
  private carrying(exprs: readonly Expr[], leaves: Iterable<number>): NamedExpr[] {
    const read = exprs.flatMap(columnsOf);
    const all = [...leaves].flatMap((leaf) => this.columnsOfLeaf(leaf));
    const needed = all.filter(({ expr }) => read.some((column) => isSame(column, expr)));
    return needed.length > 0 ? needed : all.slice(0, 1);
  }

  private placeIn(items: readonly NamedExpr[], column: ColumnExpr): ColumnExpr {
    return {
      ...column,
      side: 0,
      index: items.findIndex((item) => isPlain(item) && isSame(item.expr, column)),
    };
  }
}

/** Where each input is always looked up by the same columns, the chains need no index that the joins did not have. */
function pays({ leaves, chains }: JoinTree): boolean {
  const keysOf = (leaf: number): string[] =>
    chains.flat().flatMap((lookup) => (lookup.leaf === leaf ? [lookup.key] : []));
  return leaves.length <= MOST_INPUTS.unasked && leaves.every((_, leaf) => new Set(keysOf(leaf)).size === 1);
}

export const deltaJoins: Optimization = {
  formula: String.raw`(r_1 \bowtie \dots \bowtie r_n)^\Delta = \sum_i r_i \bowtie \mathop{\Join}_{j < i} \mathcal{I}r_j \bowtie \mathop{\Join}_{j > i} z^{-1}\mathcal{I}r_j`,
  propose({ nodes }, fresh, onlyWhereItPays) {
    const trees = joinTrees(nodes, MOST_INPUTS.asked).filter((tree) => !onlyWhereItPays || pays(tree));
    const replacements = new Map<string, Replacement>();
    const integrals = new Map<string, string>();
    for (const tree of trees) {
      for (const { id } of tree.inner) replacements.set(id, { nodes: [] });
      replacements.set(tree.root.id, { nodes: new Chains(tree, fresh, integrals).draw() });
    }
    const reason =
      `The results of ${named(trees.flatMap(({ inner }) => inner))} were stored only to be joined again. Now each input’s change ` +
      'goes down a chain of look-ups of its own, into the new state of the inputs before it and the old state of those after.';
    return { replacements, reason };
  },
};

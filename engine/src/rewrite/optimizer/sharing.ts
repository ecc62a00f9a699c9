/**
 * Incremental operators that each store the same collection get one index to store it for them. Joins that read different
 * columns of it, through maps or not, share an index as wide as they need together.
 */
import type { Checked } from '../../circuit/check.js';
import { groupBy } from '../../circuit/graph.js';
import { withIncremental, type Replacement } from '../../circuit/replace.js';
import type { CircuitNode } from '../../operators/node.js';
import { kernelClocks } from '../../runtime/lower.js';
import { named } from '../law.js';
import {
  beside,
  blockOf,
  columnsRead,
  expressionsOf,
  isPlain,
  keeping,
  mapBlock,
  safeBlockOf,
  withBlock,
} from './block.js';
import type { Optimization } from './optimization.js';

/** One port of an operator that stores what arrives there. */
interface Use {
  readonly reader: Checked;
  readonly port: number;
  readonly collection: Checked;
  /** For each column at the port, the collection's. */
  readonly origins: readonly number[];
  /** The collection's columns that it needs. */
  readonly needs: readonly number[];
}

function storesItsInputs(node: Checked): boolean {
  const { operator, algebra, inputs, incremental } = node;
  const keepsSums =
    algebra === 'bilinear' || (algebra === 'keyed' && inputs.length === 1 && operator.op !== 'index');
  return keepsSums && incremental.length > 0 && kernelClocks(node).length === incremental.length;
}

/** A join that cannot fail may be written again for other columns. Any other reader must get the very wire that it had. */
function useAt(reader: Checked, port: number): Use {
  const wire = reader.inputs[port]!;
  const all = wire.type.columns.map((_, index) => index);
  const block = safeBlockOf(reader);
  if (!block) return { reader, port, collection: wire, origins: all, needs: all };
  const items = wire.node.op === 'map' ? blockOf(wire)?.items : undefined;
  const isStoredAsItIs = wire.readers.some((other) => storesItsInputs(other) && !safeBlockOf(other));
  const looksThrough = items?.every(isPlain) && !isStoredAsItIs;
  const origins = looksThrough ? items!.filter(isPlain).map(({ expr }) => expr.index) : all;
  const needs = columnsRead(expressionsOf(block), port).map((index) => origins[index]!);
  return { reader, port, collection: looksThrough ? wire.inputs[0]! : wire, origins, needs };
}

function sharedUses(nodes: readonly Checked[]): Use[][] {
  const uses = nodes
    .filter(storesItsInputs)
    .flatMap((reader) => reader.inputs.map((_, port) => useAt(reader, port)));
  const groups = groupBy(
    uses.filter(({ collection }) => collection.type.columns.length > 0 && collection.node.op !== 'index'),
    ({ collection, reader }) => `${reader.incremental.toSorted().join()} ${collection.id}`,
  );
  return [...groups.values()].filter((group) => group.length > 1);
}

interface Index {
  readonly id: string;
  /** The collection's columns that it holds. */
  readonly holds: readonly number[];
}

type Served = Use & { readonly index: Index };

function readingIndexes(reader: Checked, served: readonly Served[]): CircuitNode {
  const ports = reader.inputs.map((_, port) => served.find((use) => use.port === port));
  const node = { ...reader.node, inputs: reader.inputs.map(({ id }, port) => ports[port]?.index.id ?? id) };
  const block = safeBlockOf(reader);
  if (!block) return node;
  const heading = reader.inputs.map(({ type }, port) => {
    const use = ports[port];
    return use ? use.index.holds.map((index) => use.collection.type.columns[index]!) : type.columns;
  });
  const moved = mapBlock(block, (column) => {
    const use = ports[column.side];
    return use ? { ...column, index: use.index.holds.indexOf(use.origins[column.index]!) } : column;
  });
  return withBlock(node, heading, moved);
}

export const sharing: Optimization = {
  formula: String.raw`\mathcal{I}\,\pi_A(s) = \pi_A(x), \quad \mathcal{I}\,\pi_B(s) = \pi_B(x) \quad \text{where } x = \mathcal{I}\,\pi_{A \cup B}(s)`,
  propose({ nodes }, fresh) {
    const groups = sharedUses(nodes);
    const drawn = new Map<Checked, CircuitNode[]>();
    const served = groups.flatMap((group): Served[] => {
      const { collection, reader } = group[0]!;
      const { columns } = collection.type;
      const needed = [...new Set(group.flatMap(({ needs }) => needs))].sort((a, b) => a - b);
      const holds = needed.length > 0 ? needed : [0];
      const map = (): CircuitNode =>
        beside(reader.node, fresh(`${collection.id}_needed`), 'map', collection.id);
      const maps = holds.length < columns.length ? [keeping(map(), columns, holds)] : [];
      const index = beside(
        reader.node,
        fresh(`${collection.id}_index`),
        'index',
        maps[0]?.id ?? collection.id,
      );
      drawn.set(reader, [
        ...(drawn.get(reader) ?? []),
        ...maps,
        withIncremental(index, reader.node.incremental!),
      ]);
      return group.map((use) => ({ ...use, index: { id: index.id, holds } }));
    });

    const replacements = new Map<string, Replacement>();
    for (const [reader, uses] of groupBy(served, (use) => use.reader))
      replacements.set(reader.id, { nodes: [...(drawn.get(reader) ?? []), readingIndexes(reader, uses)] });
    for (const [wire, uses] of groupBy(served, ({ reader, port }) => reader.inputs[port]!)) {
      const bypassing = uses.filter(({ collection }) => collection !== wire);
      if (bypassing.length === wire.readers.length) replacements.set(wire.id, { nodes: [] });
    }
    const reason =
      `The rows of ${named(groups.map(([use]) => use!.collection))} were stored once for each of ` +
      `${named([...new Set(served.map(({ reader }) => reader))])}. Now one index holds them, with the columns that its readers need together.`;
    return { replacements, reason };
  },
};

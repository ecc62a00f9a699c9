/**
 * What each reader needs is worked out from the outputs back; then each σ, π and ⋈ is written again without the rest.
 * Any other operator needs all of its input, and so does a node that can fail: rows that differ only in a dropped
 * column could cancel, and take their error with them.
 */
import type { Checked } from '../../circuit/check.js';
import type { Replacement } from '../../circuit/replace.js';
import type { CircuitNode } from '../../operators/node.js';
import type { Block } from '../../operators/operator.js';
import { named } from '../law.js';
import {
  beside,
  columnsRead,
  expressionsOf,
  inFlowOrder,
  isStoringJoin,
  keeping,
  mapBlock,
  safeBlockOf,
  withBlock,
} from './block.js';
import type { Optimization } from './optimization.js';

function allColumns({ type }: Checked): number[] {
  return type.columns.map((_, index) => index);
}

/** A node without the items that nothing reads. */
interface Demand {
  readonly kept: readonly number[];
  readonly block: Block;
  /** For each port. A select list cannot be empty, so one column always stays. */
  readonly reads: readonly (readonly number[])[];
}

function demands(inOrder: readonly Checked[]): Map<Checked, Demand> {
  const found = new Map<Checked, Demand>();
  for (const node of inOrder.toReversed()) {
    const whole = safeBlockOf(node);
    if (!whole) continue;
    const wanted = new Set(
      node.readers.flatMap((reader) =>
        reader.inputs.flatMap((input, port) =>
          input === node ? (found.get(reader)?.reads[port] ?? allColumns(node)) : [],
        ),
      ),
    );
    const kept = allColumns(node).filter((index) => wanted.has(index) || node.readers.length === 0);
    const block = { ...whole, items: kept.map((index) => whole.items[index]!) };
    const reads = node.inputs.map((input, port) => {
      const read = columnsRead(expressionsOf(block), port);
      return read.length > 0 ? read : allColumns(input).slice(0, 1);
    });
    found.set(node, { kept, block, reads });
  }
  return found;
}

export const pruning: Optimization = {
  formula: String.raw`\pi_A(a \bowtie b) = \pi_A\big(\pi_{A \cup K}(a) \bowtie \pi_{A \cup K}(b)\big)`,
  propose({ nodes }, fresh) {
    const inOrder = inFlowOrder(nodes);
    const demanded = demands(inOrder);
    const replacements = new Map<string, Replacement>();
    /** Which of its columns each wire still has. */
    const surviving = new Map<Checked, readonly number[]>();

    for (const node of inOrder) {
      const demand = demanded.get(node);
      if (!demand) continue;
      const maps: CircuitNode[] = [];
      const ports = node.inputs.map((input, port) => {
        const [has, needs] = [surviving.get(input) ?? allColumns(input), demand.reads[port]!];
        if (!isStoringJoin(node) || needs.length === has.length) return { id: input.id, has };
        const map = beside(node.node, fresh(`${input.id}_narrowed`), 'map', input.id);
        const columns = has.map((index) => input.type.columns[index]!);
        maps.push(
          keeping(
            map,
            columns,
            needs.map((index) => has.indexOf(index)),
          ),
        );
        return { id: map.id, has: needs };
      });
      surviving.set(node, node.node.op === 'filter' ? ports[0]!.has : demand.kept);

      const isNarrowed = (wire: Checked, has: readonly number[]): boolean =>
        has.length < wire.type.columns.length;
      if (
        !isNarrowed(node, surviving.get(node)!) &&
        !ports.some(({ has }, port) => isNarrowed(node.inputs[port]!, has))
      )
        continue;
      const heading = ports.map(({ has }, port) =>
        has.map((index) => node.inputs[port]!.type.columns[index]!),
      );
      const block = mapBlock(demand.block, (column) => ({
        ...column,
        index: ports[column.side]!.has.indexOf(column.index),
      }));
      const rewired = { ...node.node, inputs: ports.map(({ id }) => id) };
      replacements.set(node.id, { nodes: [...maps, withBlock(rewired, heading, block)] });
    }
    const reason =
      `Some columns that go into or come out of ${named(nodes.filter(({ id }) => replacements.has(id)))} are never read. ` +
      'Without them the stored rows are narrower, and those that become equal are stored once.';
    return { replacements, reason };
  },
};

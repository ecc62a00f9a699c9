/** a + (b + c) = a + b + c, where nothing else reads the inner sum. */
import { describeWireType } from '../algebra/wire-type.js';
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { withNodes } from '../circuit/replace.js';
import { agreeing, idsOf, named, type LawName, type Rewrite } from './law.js';

export const ASSOCIATIVITY: LawName = {
  rule: 'associativity',
  title: 'Gather the sums',
  formula: 'a + (b + c) = a + b + c',
};

function isSum({ node }: Checked): boolean {
  return node.op === 'plus';
}

function columnTypes({ type }: Checked): string {
  return describeWireType({ ...type, columns: type.columns.map((column) => ({ ...column, name: '' })) });
}

/** Merges the sums that the laws made, given by id, into the sums that read them. */
export function associativity(
  { circuit, nodes, byId }: CheckedCircuit,
  made: ReadonlySet<string>,
): Rewrite | undefined {
  const isMergeable = (node: Checked): boolean =>
    made.has(node.id) &&
    isSum(node) &&
    node.readers.length === 1 &&
    isSum(node.readers[0]!) &&
    columnTypes(node) === columnTypes(node.readers[0]!);
  const inner = nodes.filter(isMergeable);
  if (inner.length === 0) return undefined;
  const termsOf = ({ inputs }: Checked): string[] =>
    inputs.flatMap((input) => (isMergeable(input) ? termsOf(input) : [input.id]));
  const outer = new Set(inner.map(({ readers }) => readers[0]!).filter((node) => !isMergeable(node)));
  const merged = [...byId.values()].flatMap((found) =>
    isMergeable(found) ? [] : [outer.has(found) ? { ...found.node, inputs: termsOf(found) } : found.node],
  );
  return {
    ...ASSOCIATIVITY,
    reason: `${named(inner)} only ${agreeing(inner, 'feeds', 'feed')} another sum, which can take the terms directly.`,
    circuit: withNodes(circuit, merged),
    before: idsOf([...inner, ...outer]),
    after: idsOf(outer),
  };
}

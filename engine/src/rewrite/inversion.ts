/** ℐ ∘ 𝒟 = 𝒟 ∘ ℐ = id, where both are on one clock. */
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { components } from '../circuit/graph.js';
import { replaceNodes, withNodes } from '../circuit/replace.js';
import { idsOf, named, type LawName, type Rewrite } from './law.js';

export const INVERSION: LawName = {
  rule: 'inversion',
  title: 'ℐ and 𝒟 cancel',
  formula: String.raw`\mathcal{D} \circ \mathcal{I} = \mathcal{I} \circ \mathcal{D} = \mathrm{id}`,
};

export function undoesItsInput({ operator, clock, inputs: [input] }: Checked): boolean {
  const pair = [operator.memory, input?.operator.memory];
  return (
    pair.includes('sums') && pair.includes('subtracts') && input!.clock === clock && input!.inputs.length > 0
  );
}

/** In a run such as ℐ 𝒟 ℐ 𝒟 ℐ the first two of every three cancel; the third is looked at again afterwards. */
function firstToUndo(nodes: readonly Checked[]): Checked[] {
  const places = new Map<Checked, number>();
  for (const node of components(nodes, (one) => (undoesItsInput(one) ? one.inputs : [])).flat())
    places.set(node, undoesItsInput(node) ? places.get(node.inputs[0]!)! + 1 : 0);
  return nodes.filter((node) => places.get(node)! % 3 === 1);
}

/** Takes out the `seconds`, each of which undoes its input, and those inputs where nothing else reads them. */
export function inversion(
  { circuit, nodes }: CheckedCircuit,
  seconds: readonly Checked[] = firstToUndo(nodes),
): Rewrite | undefined {
  if (seconds.length === 0) return undefined;
  const firsts = new Set(seconds.map(({ inputs }) => inputs[0]!));
  const wires = seconds.map(({ inputs }) => inputs[0]!.inputs[0]!.id);
  const bypassed = replaceNodes(
    circuit,
    new Map(seconds.map(({ id }, i) => [id, { nodes: [], wire: wires[i]! }])),
  );

  const stillRead = new Set(bypassed.nodes.flatMap(({ inputs }) => inputs ?? []));
  const unread = new Set(idsOf(firsts).filter((id) => !stillRead.has(id)));
  return {
    ...INVERSION,
    reason: `${named(seconds)} would only undo ${named([...firsts])}, so the wire goes straight through.`,
    circuit: withNodes(
      bypassed,
      bypassed.nodes.filter(({ id }) => !unread.has(id)),
    ),
    before: idsOf([...firsts, ...seconds]),
    after: [...new Set(wires)].filter((id) => stillRead.has(id)),
  };
}

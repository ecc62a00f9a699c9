/** ℐ ∘ 𝒟 = 𝒟 ∘ ℐ = id, where both are on one clock. */
import type { Checked, CheckedCircuit } from '../circuit/check.js';
import { replaceNodes, withNodes } from '../circuit/replace.js';
import { idsOf, named, type Rewrite } from './law.js';

function undoesItsInput({ operator, clock, inputs: [input] }: Checked): boolean {
  const pair = [operator.memory, input?.operator.memory];
  return (
    pair.includes('sums') && pair.includes('subtracts') && input!.clock === clock && input!.inputs.length > 0
  );
}

export function inversion({ circuit, nodes }: CheckedCircuit): Rewrite | undefined {
  // In a run such as ℐ 𝒟 ℐ the first two cancel; the third is looked at again afterwards.
  const seconds = nodes.filter((node) => undoesItsInput(node) && !undoesItsInput(node.inputs[0]!));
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
    rule: 'inversion',
    title: 'ℐ and 𝒟 cancel',
    formula: String.raw`\mathcal{D} \circ \mathcal{I} = \mathcal{I} \circ \mathcal{D} = \mathrm{id}`,
    reason: `${named(seconds)} would only undo ${named([...firsts])}, so the wire goes straight through.`,
    circuit: withNodes(
      bypassed,
      bypassed.nodes.filter(({ id }) => !unread.has(id)),
    ),
    before: idsOf([...firsts, ...seconds]),
    after: [...new Set(wires)].filter((id) => stillRead.has(id)),
  };
}

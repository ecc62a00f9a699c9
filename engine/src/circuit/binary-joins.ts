import type { Circuit } from './document.js';

/** The same circuit with every multi-way join run as binary joins. Each wire keeps its id and its values. */
export function withBinaryJoins(circuit: Circuit): Circuit {
  const nodes = circuit.nodes.map((node) => (node.op === 'multijoin' ? { ...node, binary: true } : node));
  return { ...circuit, nodes };
}

import type { Circuit } from '@deltaboard/engine';
import { withField } from '../canvas/edits/scoping.js';

/** `undefined` leaves the parameter out. */
export function withParameter(circuit: Circuit, id: string, name: string, value: unknown): Circuit {
  return {
    ...circuit,
    nodes: circuit.nodes.map((node) => (node.id === id ? withField(node, name, value) : node)),
  };
}

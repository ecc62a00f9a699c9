import { check } from './check.js';
import type { Circuit } from './document.js';
import { idSupply, intoParts, replaceNodes } from './replace.js';
import { mayBeNegative } from './signs.js';

/**
 * The circuit with one composite node drawn from its parts, the last of which takes its id. Any other node leaves
 * the circuit as it is. Throws a `CircuitError` unless the circuit can run.
 */
export function expandNode(circuit: Circuit, id: string): Circuit {
  const { nodes, byId } = check(circuit);
  const node = byId.get(id);
  if (!node?.behaviour.parts) return circuit;
  return replaceNodes(circuit, new Map([[id, intoParts(node, idSupply(circuit), mayBeNegative(nodes))]]));
}

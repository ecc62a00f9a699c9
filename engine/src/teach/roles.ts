import { operators } from '../operators/index.js';
import type { CircuitNode } from '../operators/node.js';
import type { Operator } from '../operators/operator.js';

export function roleOf({ op }: Pick<CircuitNode, 'op'>): Operator['role'] {
  return operators.get(op)?.role;
}

/** Sources and outputs are given. An answer is what lies between them. */
export function isGiven(node: Pick<CircuitNode, 'op'>): boolean {
  return roleOf(node) === 'entry' || roleOf(node) === 'output';
}

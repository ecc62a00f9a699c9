import type { Checked } from './check.js';
import { reachable } from './graph.js';

/**
 * The wires that may carry a negative weight: those downstream of a node that can make one. The others provably
 * never do, by induction over time.
 */
export function mayBeNegative(nodes: readonly Checked[]): Set<Checked> {
  const makesNegatives = ({ operator, behaviour, incremental, algebra }: Checked): boolean =>
    (incremental.length > 0 && algebra !== 'linear') || !(operator.nonNegative ?? behaviour.isNonNegative);
  return reachable(nodes.filter(makesNegatives), ({ readers }) =>
    readers.filter(({ operator }) => operator.nonNegative === 'inputs'),
  );
}

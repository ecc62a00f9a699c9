import type { CheckedCircuit } from '../circuit/check.js';
import { idsOf, type Rewrite } from './law.js';

/** A drawn circuit already runs at every tick, so lifting changes how it is read and not what is in it. */
export function lift({ circuit, nodes }: CheckedCircuit): Rewrite {
  const pointwise = idsOf(
    nodes.filter(({ operator }) => !operator.memory && operator.ports.length > 0 && !operator.role),
  );
  return {
    rule: 'lift',
    title: 'Lift to streams',
    formula: String.raw`{\uparrow}(f \circ g) = {\uparrow}f \circ {\uparrow}g`,
    reason:
      'A query on one database becomes a query on a stream of snapshots by applying it at every tick. ' +
      'Lifting distributes over composition, so each operator is lifted where it stands.',
    circuit,
    before: pointwise,
    after: pointwise,
  };
}

/** The selection holds the circuit's own nodes. A subcircuit is selected when all of its nodes are. */
import type { Nesting } from '../../drawing/scopes.js';
import { groupsIn } from '../../drawing/view.js';
import { useSelection } from '../store/selection.js';

/** What is drawn for these nodes, with each whole subcircuit in place of its contents. */
export function boxesFor(nesting: Nesting, ids: readonly string[]): string[] {
  const chosen = new Set(ids);
  const whole = groupsIn(nesting.nodes).filter(({ nodeIds }) => nodeIds.every((id) => chosen.has(id)));
  const owners = new Map(
    nesting
      .outermost(whole.map(({ id }) => id))
      .flatMap((group) => nesting.nodesFor([group]).map((id) => [id, group] as const)),
  );
  return [...new Set(ids.map((id) => owners.get(id) ?? id))].filter((id) => nesting.byId.has(id));
}

/** The nodes that commands act on: none while wires are selected. */
export function selectedNodes(): readonly string[] {
  const { nodes, wires } = useSelection.getState();
  return wires.length > 0 ? [] : nodes;
}

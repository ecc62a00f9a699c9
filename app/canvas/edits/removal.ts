import type { Circuit } from '@deltaboard/engine';
import { nestingOf } from '../../../drawing/scopes.js';
import { viewOf } from '../../../drawing/view.js';
import { withList, withoutMembers } from './membership.js';
import { moveToScopes, withClocks } from './scoping.js';
import { withoutInputs } from './wiring.js';

/** Removes nodes, what lies inside them, and every mention of them: wires, clocks, entries, parts and positions. */
export function removeNodes(circuit: Circuit, ids: readonly string[]): Circuit {
  const gone = nestingOf(circuit.nodes).withContents(ids);
  if (gone.size === 0) return circuit;
  const remaining = <Value>(record: Readonly<Record<string, Value>>): Record<string, Value> =>
    Object.fromEntries(Object.entries(record).filter(([id]) => !gone.has(id)));
  const isHidden = (id: string): boolean => !nestingOf(viewOf(circuit)).byId.has(id);
  const mentions = (record: object): boolean => Object.keys(record).some((id) => gone.has(id));
  const subcircuits = (circuit.subcircuits ?? [])
    .map((each) => withoutMembers(each, gone))
    .filter(({ nodes }) => Object.keys(nodes).length > 0);
  return {
    ...withList(circuit, 'subcircuits', subcircuits),
    nodes: circuit.nodes
      .filter(({ id }) => !gone.has(id))
      .map((node) => withoutInputs(node, (source) => gone.has(source), isHidden(node.id)))
      .map((node) => withClocks(node, (clock) => (gone.has(clock) ? undefined : clock))),
    ...(circuit.ticks?.some(mentions) && { ticks: circuit.ticks.map(remaining) }),
    ...(circuit.layout && { layout: remaining(circuit.layout) }),
  };
}

/** Removes a frame and leaves its contents in the scope around it. */
export function dissolve(circuit: Circuit, frame: string): Circuit {
  const nesting = nestingOf(circuit.nodes);
  const outwards = new Map(nesting.membersOf(frame).map((id) => [id, nesting.parentOf(frame)]));
  return removeNodes(moveToScopes(circuit, outwards), [frame]);
}

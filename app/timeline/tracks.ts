/** The rows of the timeline. */
import { operators, type CircuitNode } from '@deltaboard/engine';
import { roleOf } from '../../drawing/scopes.js';
import { isSource } from './entries.js';

export interface Track {
  readonly node: CircuitNode;
  /** What the ticks say of a source, or what a node emits. */
  readonly shows: 'entries' | 'wire';
}

/** Sources, then outputs, then the selected wires or, in their place, all of them. */
export function tracksOf(nodes: readonly CircuitNode[], selected: readonly string[], all: boolean): Track[] {
  const chosen = new Set(selected);
  // A source emits its entries as they are written, unless it sums them up.
  const echoes = (node: CircuitNode): boolean =>
    isSource(node) && (operators.get(node.op)?.memory === undefined || !!node.incremental?.length);
  const outputs = nodes.filter((node) => roleOf(node) === 'output');
  const others = nodes.filter(
    (node) =>
      !['output', 'frame'].includes(roleOf(node) ?? '') && !echoes(node) && (all || chosen.has(node.id)),
  );
  return [
    ...nodes.filter(isSource).map((node): Track => ({ node, shows: 'entries' })),
    ...[...outputs, ...others].map((node): Track => ({ node, shows: 'wire' })),
  ];
}

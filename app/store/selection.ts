/** What is selected on the canvas. A selected wire also lists the node that feeds it, whose value it carries. */
import { create } from 'zustand';
import type { Port } from '../../drawing/group.js';

export type { Port };

interface SelectionState {
  readonly nodes: readonly string[];
  /** When there are any, commands act on these and not on `nodes`. They may end at a collapsed subcircuit. */
  readonly wires: readonly Port[];
  /** The latest request to bring nodes into view. */
  readonly revealed: readonly string[];
}

export const useSelection = create<SelectionState>(() => ({ nodes: [], wires: [], revealed: [] }));

export function select(ids: readonly string[]): void {
  const { nodes, wires } = useSelection.getState();
  if (wires.length === 0 && ids.length === nodes.length && ids.every((id, i) => id === nodes[i])) return;
  useSelection.setState({ nodes: ids, wires: [] });
}

export function selectWires(wires: readonly Port[], sources: readonly string[]): void {
  useSelection.setState({ nodes: [...new Set(sources)], wires });
}

/** Pans the canvas until these nodes are in view. */
export function revealNodes(ids: readonly string[]): void {
  useSelection.setState({ revealed: [...ids] });
}

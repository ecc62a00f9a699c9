/** The document as a console sees it, and what a reply does to it. */
import type { Circuit, Reply } from '@deltaboard/engine';
import { removeNodes } from '../canvas/edits/removal.js';

/** Ticks that were stepped through without input have happened all the same, so a write comes after them. */
export function withTicksRun(circuit: Circuit, reached: number): Circuit {
  const { ticks = [] } = circuit;
  if (reached < ticks.length) return circuit;
  return { ...circuit, ticks: Array.from({ length: reached + 1 }, (_, tick) => ticks[tick] ?? {}) };
}

export function withReply(circuit: Circuit, { tick, nodes }: Pick<Reply, 'tick' | 'nodes'>): Circuit {
  if (tick) return { ...circuit, ticks: [...(circuit.ticks ?? []), tick] };
  if (!nodes) return circuit;
  const [before, after] = [circuit.nodes, nodes].map((each) => new Set(each.map(({ id }) => id)));
  const kept = removeNodes(
    circuit,
    [...before!].filter((id) => !after!.has(id)),
  );
  return { ...kept, nodes: [...kept.nodes, ...nodes.filter(({ id }) => !before!.has(id))] };
}

/** Whether the later document only adds to the ticks of the earlier. */
export function continues(later: Circuit, { ticks = [] }: Circuit): boolean {
  return ticks.every((entries, tick) => later.ticks?.[tick] === entries);
}

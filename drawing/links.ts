/** The wires of a drawing, and which of them lead back. */
import { operators } from '@deltaboard/engine';
import type { Nesting } from './scopes.js';

export interface Link {
  /** The node whose value it carries. */
  readonly net: string;
  /** The box that it leaves: that node's, or a collapsed subcircuit's. */
  readonly source: string;
  readonly target: string;
  readonly port: number;
}

/** A wire's id on the canvas. The port comes first, so that no two ids are alike whatever the nodes are called. */
export function wireId(target: string, port: number): string {
  return `${port}:${target}`;
}

/** Every wire with a node at both ends. */
export function linksOf(nesting: Nesting): Link[] {
  const isNode = (id: string): boolean => nesting.byId.has(id) && !nesting.isFrame(id);
  return [...nesting.byId.values()].flatMap(({ id: target, inputs = [] }) =>
    inputs.flatMap((net, port) => {
      if (net === null || nesting.groupOf(net)) return [];
      const source = nesting.standIn(net);
      const leaves = isNode(source) && (source === net || nesting.groupOf(source)!.outputs.includes(net));
      return leaves && isNode(target) ? [{ net, source, target, port }] : [];
    }),
  );
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The delays that close a cycle. Others, such as the z⁻¹ after an ℐ, may lie on a cycle and still lead forward. */
export function feedbackDelays(nesting: Nesting, links: readonly Link[]): Set<string> {
  const readers = groupBy(links, ({ source }) => source);
  const cut = new Set(
    nesting.nodes.filter(({ op }) => operators.get(op)?.memory === 'delays').map(({ id }) => id),
  );
  for (const delay of [...cut]) {
    const reached = new Set([delay]);
    let closesCycle = false;
    for (const id of reached) {
      for (const { target } of readers.get(id) ?? []) {
        closesCycle ||= target === delay;
        if (!cut.has(target)) reached.add(target);
      }
    }
    if (!closesCycle) cut.delete(delay);
  }
  return cut;
}

/** Where wires meet nodes. This depends on the neighbours: ports turn and reorder to spare the wires a detour. */
import { bottom, centre, right, type Box, type Boxes, type Point } from './geometry.js';
import { groupBy, type Link } from './links.js';
import type { Nesting } from './scopes.js';
import { portOffset, shapeOf } from './shape.js';

export interface Ports {
  /** Reads from the right and writes to the left, as the delay on a feedback path is drawn. */
  readonly reversed: boolean;
  /** Each input's distance below the middle of the node. */
  readonly inputs: readonly number[];
  /** An `output` has none, unless a file has another node read it. */
  readonly hasOutput: boolean;
  /** The nets that leave it, from the top: its own, or a collapsed subcircuit's. */
  readonly outputs: readonly string[];
}

export function outputPoint(box: Box, { reversed, outputs }: Ports, net?: string): Point {
  const offset = net === undefined ? 0 : portOffset(outputs.indexOf(net), outputs.length);
  return { x: reversed ? box.x : right(box), y: centre(box).y + offset };
}

export function inputPoint(box: Box, { reversed, inputs }: Ports, port: number): Point {
  return { x: reversed ? right(box) : box.x, y: centre(box).y + (inputs[port] ?? 0) };
}

export function portsOf(
  nesting: Nesting,
  links: readonly Link[],
  feedback: ReadonlySet<string>,
  boxes: Boxes,
): Map<string, Ports> {
  const readers = groupBy(links, ({ source }) => source);
  const ports = new Map<string, Ports>();
  for (const node of nesting.byId.values()) {
    if (nesting.isFrame(node.id)) continue;
    const { ports: offsets, variadic, hasOutput } = shapeOf(node, nesting);
    const box = boxes.get(node.id)!;
    const sources = offsets.map(
      (_, port) => boxes.get(nesting.standIn(node.inputs?.[port] ?? node.id)) ?? box,
    );
    const reversed =
      feedback.has(node.id) &&
      right(sources[0]!) > box.x &&
      readers.get(node.id)!.every(({ target }) => boxes.get(target)!.x < right(box));

    // The order of a sum's terms does not matter, so they arrive in the order in which they are drawn.
    const heights = sources.map((source) => source.y + bottom(source));
    const order = offsets.map((_, port) => port);
    if (variadic && !sources.includes(box)) order.sort((a, b) => heights[a]! - heights[b]!);
    const outputs = nesting.groupOf(node.id)?.outputs ?? (hasOutput || readers.has(node.id) ? [node.id] : []);
    ports.set(node.id, {
      reversed,
      inputs: offsets.map((_, port) => offsets[order.indexOf(port)]!),
      hasOutput: outputs.length > 0,
      outputs,
    });
  }
  return ports;
}

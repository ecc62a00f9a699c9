/** What lies at a place on the canvas. */
import type { Port } from '../../store/selection.js';
import type { Drawing } from '../../../drawing/drawing.js';
import { freePort } from '../edits/wiring.js';
import { centre, contains, grown, overlaps, type Box, type Point } from '../../../drawing/geometry.js';
import { inputPoint, outputPoint } from '../../../drawing/ports.js';
import { VARIADIC_PORT_PITCH } from '../../../drawing/shape.js';

/** A wire dropped this near to a node is meant for it, and this near to a port for that port. */
const REACH = { node: 14, port: 14 };

export function frameAt({ nesting, boxes }: Drawing, point: Point): string | undefined {
  return nesting.frames.find((id) => contains(boxes.get(id)!, point));
}

/** The frame of a node that has been dragged to `box`. It leaves its own only when it is clear of it. */
export function frameFor(
  { nesting, boxes }: Drawing,
  id: string,
  box: Box,
  moving: { has(id: string): boolean },
): string | undefined {
  const own = nesting.around(id);
  const holds = (frame: string): boolean =>
    own.includes(frame) ? overlaps(boxes.get(frame)!, box) : contains(boxes.get(frame)!, centre(box));
  return nesting.frames.find((frame) => !moving.has(frame) && holds(frame));
}

function nodeAt({ ports, boxes }: Drawing, point: Point): string | undefined {
  const within = (reach: number): string | undefined =>
    [...ports.keys()].find((id) => contains(grown(boxes.get(id)!, reach), point));
  return within(0) ?? within(REACH.node);
}

export function sourcePoint({ nesting, boxes, ports }: Drawing, net: string): Point {
  const id = nesting.standIn(net);
  return outputPoint(boxes.get(id)!, ports.get(id)!, net);
}

/** The net that leaves the node under a point. Of a subcircuit's, it is the nearest. */
export function outputAt(drawing: Drawing, point: Point): string | undefined {
  const id = nodeAt(drawing, point);
  const distance = (net: string): number => Math.abs(sourcePoint(drawing, net).y - point.y);
  return id && drawing.ports.get(id)!.outputs.toSorted((a, b) => distance(a) - distance(b))[0];
}

/** Where a port is. One past the last is the spare port of a node whose ports grow. */
export function portPoint({ boxes, ports }: Drawing, { node, port }: Port): Point {
  const own = ports.get(node)!;
  const inputs = [...own.inputs, Math.max(...own.inputs) + VARIADIC_PORT_PITCH];
  return inputPoint(boxes.get(node)!, { ...own, inputs }, port);
}

/** The port under a point. Elsewhere on a node, it is the one that a new wire should take. */
export function inputAt(drawing: Drawing, point: Point): Port | undefined {
  const id = nodeAt(drawing, point);
  if (id === undefined) return undefined;
  const node = drawing.nesting.byId.get(id)!;
  const free = freePort(node);
  const distance = (port: number): number => {
    const { x, y } = portPoint(drawing, { node: id, port });
    return Math.hypot(x - point.x, y - point.y);
  };
  const all = [...drawing.ports.get(id)!.inputs.keys(), ...(free === undefined ? [] : [free])];
  const [nearest] = all.sort((a, b) => distance(a) - distance(b));
  if (nearest === undefined) return undefined;
  return { node: id, port: distance(nearest) <= REACH.port ? nearest : (free ?? nearest) };
}

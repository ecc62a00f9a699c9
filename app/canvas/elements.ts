/** A drawing as React Flow's nodes and edges. One that has not changed keeps its identity, and so does not redraw. */
import { operators, type CircuitNode } from '@deltaboard/engine';
import { Position, type Edge, type Node } from '@xyflow/react';
import type { Port } from '../store/selection.js';
import type { Drawing } from '../../drawing/drawing.js';
import { freePort } from './edits/wiring.js';
import { portPoint } from './gestures/hits.js';
import type { Point } from '../../drawing/geometry.js';
import { groupBy, wireId, type Link } from '../../drawing/links.js';
import { outputPoint } from '../../drawing/ports.js';
import { arrowPath, junctionsOf, linePath } from '../../drawing/routing/path.js';
import type { Route } from '../../drawing/routing/router.js';
import { shapeOf, type Shape } from '../../drawing/shape.js';

export type OperatorElement = Node<
  {
    readonly node: CircuitNode;
    readonly clocks: readonly string[];
    readonly shape: Shape;
    readonly reversed: boolean;
    readonly hasOutput: boolean;
    /** Each input's distance from the top, the spare one of a node whose ports grow included. */
    readonly portTops: readonly number[];
  },
  'operator'
>;
export type FrameElement = Node<{ readonly node: CircuitNode }, 'frame'>;
export type WireElement = Edge<
  { readonly line: string; readonly arrow: string; readonly junctions: readonly Point[]; readonly end: Port },
  'wire'
>;

export const OUTPUT_HANDLE = 'out';

/** Frames lie under wires, and wires under nodes. */
const LAYERS = { wire: 100, node: 200 };

/** Remembers one value for each key, for as long as what it was made from stays the same. */
class Memory<Value> {
  private known = new Map<string, { inputs: readonly unknown[]; value: Value }>();

  update(items: readonly { key: string; inputs: readonly unknown[]; make(): Value }[]): Value[] {
    const previous = this.known;
    this.known = new Map();
    return items.map(({ key, inputs, make }) => {
      const old = previous.get(key);
      const entry =
        old && inputs.every((input, i) => input === old.inputs[i]) ? old : { inputs, value: make() };
      this.known.set(key, entry);
      return entry.value;
    });
  }
}

function nodeElement(drawing: Drawing, node: CircuitNode, selected: boolean): Node {
  const { id } = node;
  const { nesting } = drawing;
  const box = drawing.boxes.get(id)!;
  const { x, y, width, height } = box;
  const ariaLabel = `${operators.get(node.op)?.name ?? node.op} ${id}`;
  const common = {
    id,
    position: { x, y },
    width,
    height,
    measured: { width, height },
    selected,
    ariaLabel,
  };
  if (nesting.isFrame(id))
    return {
      ...common,
      type: 'frame',
      zIndex: nesting.around(id).length,
      data: { node },
    } satisfies FrameElement;

  const shape = shapeOf(node, nesting);
  const ports = drawing.ports.get(id)!;
  const count = Math.max(shape.ports.length, (freePort(node) ?? -1) + 1);
  const inputs = Array.from({ length: count }, (_, port) => portPoint(drawing, { node: id, port }));
  const [front, back] = ports.reversed ? [Position.Left, Position.Right] : [Position.Right, Position.Left];
  const handles = [
    { id: OUTPUT_HANDLE, type: 'source' as const, position: front, ...outputPoint(box, ports) },
    ...inputs.map((point, port) => ({ id: String(port), type: 'target' as const, position: back, ...point })),
  ];
  return {
    ...common,
    type: 'operator',
    zIndex: LAYERS.node + Number(selected),
    handles: handles.map((handle) => ({ ...handle, x: handle.x - x, y: handle.y - y })),
    data: {
      node,
      shape,
      clocks: nesting.clocksOf(id),
      reversed: ports.reversed,
      hasOutput: ports.hasOutput,
      portTops: inputs.map((point) => point.y - y),
    },
  } satisfies OperatorElement;
}

const nodeMemory = new Memory<Node>();
const wireMemory = new Memory<WireElement>();

export function nodeElements(drawing: Drawing, selection: readonly string[]): Node[] {
  const selected = new Set(selection);
  return nodeMemory.update(
    [...drawing.nesting.byId].map(([key, node]) => {
      const { x, y, width, height } = drawing.boxes.get(key)!;
      const ports = drawing.ports.get(key);
      const clocks = drawing.nesting.around(key).join('\n');
      return {
        key,
        inputs: [node, x, y, width, height, clocks, JSON.stringify(ports), selected.has(key)],
        make: () => nodeElement(drawing, node, selected.has(key)),
      };
    }),
  );
}

export function wireElements({ links, routes }: Drawing, selection: readonly Port[]): WireElement[] {
  const selected = new Set(selection.map(({ node, port }) => wireId(node, port)));
  const nets = groupBy(links, ({ source }) => source);
  const routeOf = ({ target, port }: Link): Route => routes.get(wireId(target, port))!;
  return wireMemory.update(
    links.map(({ source, target, port }) => {
      const id = wireId(target, port);
      const route = routeOf({ source, target, port });
      const junctions = junctionsOf(route, nets.get(source)!.map(routeOf));
      const line = linePath(route, junctions);
      const make = (): WireElement => ({
        id,
        type: 'wire',
        source,
        target,
        sourceHandle: OUTPUT_HANDLE,
        targetHandle: String(port),
        selected: selected.has(id),
        // Wires that share a source share their tail, so only a selected one can be taken by it.
        reconnectable: selected.has(id) || 'target',
        zIndex: LAYERS.wire + Number(selected.has(id)),
        ariaLabel: `Wire from ${source} to ${target}`,
        data: { line, junctions, arrow: arrowPath(route), end: { node: target, port } },
      });
      return { key: id, inputs: [source, line, selected.has(id)], make };
    }),
  );
}

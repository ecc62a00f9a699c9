/** A drawing as React Flow's nodes and edges. One that has not changed keeps its identity, and so does not redraw. */
import type { CircuitNode } from '@deltaboard/engine';
import { Position, type Edge, type Node } from '@xyflow/react';
import type { AriaAttributes } from 'react';
import type { Port } from '../store/selection.js';
import type { Drawing } from '../../drawing/drawing.js';
import { describeNode, describeWire, nameOf } from './descriptions.js';
import { freePort } from './edits/wiring.js';
import { portPoint } from './gestures/hits.js';
import { boxesFor } from './selected.js';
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
    /** Each output's distance from the top. */
    readonly outputTops: readonly number[];
    /** Each input's distance from the top, the spare one of a node whose ports grow included. */
    readonly portTops: readonly number[];
  },
  'operator'
>;
export type FrameElement = Node<{ readonly node: CircuitNode }, 'frame'>;
export type WireElement = Edge<
  {
    readonly net: string;
    readonly line: string;
    readonly arrow: string;
    readonly junctions: readonly Point[];
    readonly end: Port;
  },
  'wire'
>;

/** A handle's id is a port's number, with this in front for an output. */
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

/** React Flow's own description is the same for every element, and would hide this one. */
function describedAs(description: string): Pick<AriaAttributes, 'aria-describedby' | 'aria-description'> {
  return { 'aria-describedby': undefined, 'aria-description': description };
}

function nodeElement(drawing: Drawing, node: CircuitNode, selected: boolean, description: string): Node {
  const { id } = node;
  const { nesting } = drawing;
  const box = drawing.boxes.get(id)!;
  const { x, y, width, height } = box;
  const common = {
    id,
    position: { x, y },
    width,
    height,
    measured: { width, height },
    selected,
    ariaLabel: nameOf(node),
    domAttributes: describedAs(description),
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
  const outputs = ports.outputs.map((net) => outputPoint(box, ports, net));
  const handles = [
    ...outputs.map((point, i) => ({
      id: OUTPUT_HANDLE + i,
      type: 'source' as const,
      position: front,
      ...point,
    })),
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
      outputTops: outputs.map((point) => point.y - y),
      portTops: inputs.map((point) => point.y - y),
    },
  } satisfies OperatorElement;
}

const nodeMemory = new Memory<Node>();
const wireMemory = new Memory<WireElement>();

export function nodeElements(drawing: Drawing, selection: readonly string[]): Node[] {
  const selected = new Set(boxesFor(drawing.nesting, selection));
  const readers = groupBy(drawing.links, ({ source }) => source);
  return nodeMemory.update(
    [...drawing.nesting.byId].map(([key, node]) => {
      const { x, y, width, height } = drawing.boxes.get(key)!;
      const ports = drawing.ports.get(key);
      const clocks = drawing.nesting.around(key).join('\n');
      const description = describeNode(drawing.nesting, node, readers.get(key) ?? []);
      return {
        key,
        inputs: [node, x, y, width, height, clocks, JSON.stringify(ports), selected.has(key), description],
        make: () => nodeElement(drawing, node, selected.has(key), description),
      };
    }),
  );
}

export function wireElements(
  { nesting, ports, links, routes }: Drawing,
  selection: readonly Port[],
): WireElement[] {
  const selected = new Set(selection.map(({ node, port }) => wireId(node, port)));
  const nets = groupBy(links, ({ net }) => net);
  const routeOf = ({ target, port }: Link): Route => routes.get(wireId(target, port))!;
  return wireMemory.update(
    links.map((link) => {
      const { net, source, target, port } = link;
      const id = wireId(target, port);
      const route = routeOf(link);
      const junctions = junctionsOf(route, nets.get(net)!.map(routeOf));
      const line = linePath(route, junctions);
      const description = describeWire(nesting, link);
      const make = (): WireElement => ({
        id,
        type: 'wire',
        source,
        target,
        sourceHandle: OUTPUT_HANDLE + ports.get(source)!.outputs.indexOf(net),
        targetHandle: String(port),
        selected: selected.has(id),
        // Wires that share a source share their tail, so only a selected one can be taken by it.
        reconnectable: selected.has(id) || 'target',
        zIndex: LAYERS.wire + Number(selected.has(id)),
        ariaLabel: `Wire from ${source} to ${target}`,
        // Tab goes from node to node; the keys reach a node's wires from there.
        domAttributes: { ...describedAs(description), 'aria-roledescription': 'wire', tabIndex: -1 },
        data: { net, line, junctions, arrow: arrowPath(route), end: { node: target, port } },
      });
      return { key: id, inputs: [net, source, description, line, selected.has(id)], make };
    }),
  );
}

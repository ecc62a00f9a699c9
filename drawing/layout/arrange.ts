/** Automatic layout with ELK. It needs no browser, so the examples are laid out by the same code. */
import type { Circuit, Note } from '@deltaboard/engine';
import type { ElkExtendedEdge, ElkNode, ElkPort, LayoutOptions } from 'elkjs/lib/elk-api.js';
import { centre, snap, type Box, type Boxes, type Point } from '../geometry.js';
import { nestingOf } from '../scopes.js';
import { shapeOf, VARIADIC_PORT_PITCH, type Shape } from '../shape.js';
import { opened, viewOf } from '../view.js';
import { EMPTY_FRAME, FRAME_PADDING, storedBoxes, withBoxes } from './frames.js';
import { columnGap, orderOf, type Order } from './order.js';
import { separate } from './separate.js';

export interface LayoutEngine {
  layout(graph: ElkNode): Promise<ElkNode>;
}

/** Above this, the placement that straightens the most wires takes too long. */
const MANY_NODES = 80;

function graphOptions(order: Order): LayoutOptions {
  const { top, side, bottom } = FRAME_PADDING;
  return {
    'elk.padding': `[top=${top},left=${side},bottom=${bottom},right=${side}]`,
    'elk.spacing.nodeNode': '32',
    'elk.spacing.edgeNode': '20',
    'elk.spacing.edgeEdge': '12',
    'elk.spacing.portPort': String(VARIADIC_PORT_PITCH),
    'elk.layered.spacing.nodeNodeBetweenLayers': String(columnGap(order)),
    'elk.layered.spacing.edgeNodeBetweenLayers': '20',
    'elk.layered.spacing.edgeEdgeBetweenLayers': '8',
    'elk.layered.nodePlacement.strategy':
      order.sequence.length > MANY_NODES ? 'BRANDES_KOEPF' : 'NETWORK_SIMPLEX',
  };
}

function leaf(key: string, { width, height, ports, variadic }: Shape, reversed: boolean): ElkNode {
  const port = (name: string | number, isEast: boolean, offset: number): ElkPort => ({
    id: `${key}.${name}`,
    x: isEast ? width : 0,
    y: height / 2 + offset,
    layoutOptions: { 'elk.port.side': isEast ? 'EAST' : 'WEST' },
  });
  return {
    id: key,
    width,
    height,
    ports: [port('out', !reversed, 0), ...ports.map((offset, i) => port(i, reversed, offset))],
    layoutOptions: {
      'elk.portConstraints': variadic ? 'FIXED_SIDE' : 'FIXED_POS',
      'elk.portAlignment.default': 'CENTER',
    },
  };
}

function edgesOf({ precedences, feedback }: Order, keyOf: (id: string) => string): ElkExtendedEdge[] {
  return precedences.map(({ left, right, link }, i) => {
    const portOn = (id: string): string => `${keyOf(id)}.${id === link.target ? link.port : 'out'}`;
    const isFeedback = feedback.has(left) || feedback.has(right);
    return {
      id: `e${i}`,
      sources: [portOn(left)],
      targets: [portOn(right)],
      layoutOptions: { 'elk.layered.priority.straightness': isFeedback ? '0' : '4' },
    };
  });
}

async function arrange(circuit: Circuit, engine: LayoutEngine): Promise<Circuit> {
  const nesting = nestingOf(viewOf(circuit));
  const order = orderOf(nesting);
  const options = graphOptions(order);
  // ELK sees numbers, never users' ids.
  const ids = [...nesting.byId.keys()];
  const keys = new Map(ids.map((id, i) => [id, String(i)]));
  const keyOf = (id: string): string => keys.get(id)!;
  const toElk = (id: string): ElkNode => {
    if (!nesting.isFrame(id))
      return leaf(keyOf(id), shapeOf(nesting.byId.get(id)!, nesting), order.feedback.has(id));
    return {
      id: keyOf(id),
      ...EMPTY_FRAME,
      children: nesting.membersOf(id).map(toElk),
      layoutOptions: options,
    };
  };
  const graph = await engine.layout({
    id: 'root',
    children: nesting.membersOf(undefined).map(toElk),
    edges: edgesOf(order, keyOf),
    layoutOptions: {
      ...options,
      'elk.algorithm': 'layered',
      'elk.direction': 'RIGHT',
      'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    },
  });

  const boxes = new Map<string, Box>();
  const collect = (parent: ElkNode, origin: Point): void => {
    for (const child of parent.children ?? []) {
      const at = { x: origin.x + child.x!, y: origin.y + child.y! };
      boxes.set(ids[Number(child.id)]!, {
        x: snap(at.x),
        y: snap(at.y),
        width: child.width!,
        height: child.height!,
      });
      collect(child, at);
    }
  };
  collect(graph, { x: 0, y: 0 });
  return withBoxes(circuit, separate(nesting, boxes), new Set());
}

/** A note keeps its place beside the node that was nearest to it. */
function following(note: Note, before: Boxes, after: Boxes): Note {
  const [x, y] = note.at;
  const distance = (box: Box): number => Math.hypot(centre(box).x - x, centre(box).y - y);
  const [nearest] = [...before].sort(([, a], [, b]) => distance(a) - distance(b));
  if (!nearest) return note;
  const [from, to] = [nearest[1], after.get(nearest[0])!];
  return { ...note, at: [x + to.x - from.x, y + to.y - from.y] };
}

/** The circuit with a new position for every node, those in collapsed subcircuits included. */
export async function layOut(circuit: Circuit, engine: LayoutEngine): Promise<Circuit> {
  const open = opened(circuit);
  const inside = await arrange(open, engine);
  const arranged = open === circuit ? inside : await arrange({ ...circuit, layout: inside.layout }, engine);
  if (!circuit.notes) return arranged;
  const [before, after] = [storedBoxes(circuit), storedBoxes(arranged)];
  return { ...arranged, notes: circuit.notes.map((note) => following(note, before, after)) };
}

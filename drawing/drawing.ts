/** The geometry of a circuit on the canvas: ports, routes and label slots, from its nodes and their boxes. */
import type { Circuit, CircuitNode, Note } from '@deltaboard/engine';
import { overlaps, segmentsOf, type Box, type Boxes } from './geometry.js';
import { titleBox } from './layout/frames.js';
import { settle } from './layout/settle.js';
import { feedbackDelays, groupBy, linksOf, wireId, type Link } from './links.js';
import { placeNotes, type DrawnNote } from './notes.js';
import { inputPoint, outputPoint, portsOf, type Ports } from './ports.js';
import { placeLabels, type Slot } from './routing/labels.js';
import {
  outlineOf,
  routeWires,
  clearOf,
  joins,
  type Board,
  type Route,
  type Routes,
  type Wire,
} from './routing/router.js';
import { nestingOf, type Nesting } from './scopes.js';
import { viewOf } from './view.js';

export interface Drawing {
  readonly nesting: Nesting;
  readonly boxes: Boxes;
  readonly links: readonly Link[];
  readonly ports: ReadonlyMap<string, Ports>;
  readonly notes: readonly DrawnNote[];
  readonly routes: Routes;
  readonly slots: ReadonlyMap<string, Slot>;
}

/** Up to this many wires, all are routed afresh after an edit, so that no detour outlives its cause. */
const FEW_WIRES = 80;
/** While more wires than this are being dragged, they take the plainest way and are routed when dropped. */
const MOST_DRAGGED_WIRES = 24;
const UNREAD_OUTPUT_LENGTH = 24;

type Skeleton = Omit<Drawing, 'routes' | 'slots'>;

/** The nodes and the frames' titles. */
export function solidsOf({ nesting, boxes }: Pick<Drawing, 'nesting' | 'boxes'>): Box[] {
  return [...boxes].map(([id, box]) => (nesting.isFrame(id) ? titleBox(box, id, nesting) : box));
}

function boardOf({ nesting, boxes, links, ports, notes }: Skeleton): Board {
  const headingAt = (id: string): 1 | -1 => (ports.get(id)!.reversed ? -1 : 1);
  const wires = links.map(({ net, source, target, port }): Wire => ({
    id: wireId(target, port),
    net,
    from: { ...outputPoint(boxes.get(source)!, ports.get(source)!, net), heading: headingAt(source) },
    to: { ...inputPoint(boxes.get(target)!, ports.get(target)!, port), heading: headingAt(target) },
  }));
  const nodes = [...solidsOf({ nesting, boxes }), ...notes];
  return { nodes, wires, frames: nesting.frames.map((id) => boxes.get(id)!) };
}

/** The routes from each output. One that nothing reads has a short stub, so that its value is still shown. */
function netsOf({ boxes, ports }: Skeleton, board: Board, routes: Routes): Map<string, Route[]> {
  const wires = groupBy(board.wires, ({ net }) => net);
  const nets = new Map<string, Route[]>();
  for (const [id, own] of ports) {
    for (const net of own.outputs) {
      const start = outputPoint(boxes.get(id)!, own, net);
      const stub = [start, { x: start.x + UNREAD_OUTPUT_LENGTH, y: start.y }];
      nets.set(net, wires.get(net)?.map((wire) => routes.get(wire.id)!) ?? [stub]);
    }
  }
  return nets;
}

function keptRoutes(
  board: Board,
  previous: Drawing | undefined,
  isClear: ReturnType<typeof clearOf> = () => true,
): Map<string, Route> {
  const kept = new Map<string, Route>();
  const sources = new Map(previous?.links.map(({ net, target, port }) => [wireId(target, port), net]));
  for (const wire of board.wires) {
    const route = previous?.routes.get(wire.id);
    if (route && sources.get(wire.id) === wire.net && joins(route, wire) && isClear(route, wire.net))
      kept.set(wire.id, route);
  }
  return kept;
}

/** The slots of the nets that are as they were, unless a node or a new route has come over them. */
function keptSlots(board: Board, routes: Routes, now: Skeleton, previous: Drawing): Map<string, Slot> {
  const rerouted = board.wires.filter(({ id }) => routes.get(id) !== previous.routes.get(id));
  const cut = previous.links.filter(
    ({ target, port }) => routes.get(wireId(target, port)) !== previous.routes.get(wireId(target, port)),
  );
  const changed = new Set([...rerouted.map(({ net }) => net), ...cut.map(({ net }) => net)]);
  const obstacles = [...board.nodes, ...rerouted.flatMap(({ id }) => segmentsOf(routes.get(id)!))];
  const originOf = ({ nesting, boxes, ports }: Skeleton, net: string): string =>
    JSON.stringify([boxes.get(nesting.standIn(net)), ports.get(nesting.standIn(net))?.outputs]);
  const hasStayed = (net: string): boolean => originOf(now, net) === originOf(previous, net);
  return new Map(
    [...previous.slots].filter(
      ([net, slot]) => !changed.has(net) && hasStayed(net) && !obstacles.some((box) => overlaps(box, slot)),
    ),
  );
}

export function draw(
  nodes: readonly CircuitNode[],
  boxes: Boxes,
  previous?: Drawing,
  notes: readonly Note[] = [],
): Drawing {
  const nesting = nestingOf(nodes);
  const links = linksOf(nesting);
  const skeleton = {
    nesting,
    boxes,
    links,
    ports: portsOf(nesting, links, feedbackDelays(nesting, links), boxes),
    notes: placeNotes(notes, solidsOf({ nesting, boxes })),
  };
  const board = boardOf(skeleton);
  const isSmall = links.length <= FEW_WIRES;
  const routes = routeWires(
    board,
    isSmall ? undefined : keptRoutes(board, previous, clearOf(board)),
    isSmall,
  );
  const kept = isSmall || !previous ? undefined : keptSlots(board, routes, skeleton, previous);
  const slots = placeLabels(
    netsOf(skeleton, board, routes),
    board.nodes,
    board.frames.flatMap(outlineOf),
    kept,
  );
  return { ...skeleton, routes, slots };
}

/** A circuit with its subcircuits and notes. */
export function drawCircuit(circuit: Circuit, boxes = settle(circuit), previous?: Drawing): Drawing {
  return draw(viewOf(circuit), boxes, previous, circuit.notes);
}

/** A drawing in mid-drag. Only the wires of the `moved` nodes change, and labels in their way are hidden. */
export function drawDragged(still: Drawing, moved: ReadonlyMap<string, Box>): Drawing {
  const skeleton = { ...still, boxes: new Map([...still.boxes, ...moved]) };
  const board = boardOf(skeleton);
  const kept = keptRoutes(board, still);
  const loose: Wire[] = [];
  for (const wire of board.wires.filter(({ id }) => !kept.has(id))) {
    const route = still.routes.get(wire.id)!;
    const [x, y] = [wire.from.x - route[0]!.x, wire.from.y - route[0]!.y];
    const carried = route.map((point) => ({ x: point.x + x, y: point.y + y }));
    if (joins(carried, wire)) kept.set(wire.id, carried);
    else loose.push(wire);
  }
  for (const { id, from, to } of loose.length > MOST_DRAGGED_WIRES ? loose : []) {
    const x = (from.x + to.x) / 2;
    kept.set(id, [from, { x, y: from.y }, { x, y: to.y }, to]);
  }
  const solid = [...moved].filter(([id]) => !still.nesting.isFrame(id)).map(([, box]) => box);
  const rerouted = new Set(loose.map(({ net }) => net));
  const slots = [...still.slots].filter(
    ([net, slot]) =>
      !moved.has(still.nesting.standIn(net)) &&
      !rerouted.has(net) &&
      !solid.some((box) => overlaps(box, slot)),
  );
  return { ...skeleton, routes: routeWires(board, kept, false), slots: new Map(slots) };
}

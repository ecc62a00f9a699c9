/** The geometry of a circuit on the canvas: ports, routes and label slots, from its nodes and their boxes. */
import type { CircuitNode } from '@deltaboard/engine';
import { overlaps, segmentsOf, type Box, type Boxes } from './geometry.js';
import { titleBox } from './layout/frames.js';
import { feedbackDelays, groupBy, linksOf, wireId, type Link } from './links.js';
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

export interface Drawing {
  readonly nesting: Nesting;
  readonly boxes: Boxes;
  readonly links: readonly Link[];
  readonly ports: ReadonlyMap<string, Ports>;
  readonly routes: Routes;
  readonly slots: ReadonlyMap<string, Slot>;
}

/** Up to this many wires, all are routed afresh after an edit, so that no detour outlives its cause. */
const FEW_WIRES = 80;
/** While more wires than this are being dragged, they take the plainest way and are routed when dropped. */
const MOST_DRAGGED_WIRES = 24;
const UNREAD_OUTPUT_LENGTH = 24;

type Skeleton = Omit<Drawing, 'routes' | 'slots'>;

function boardOf({ nesting, boxes, links, ports }: Skeleton): Board {
  const headingAt = (id: string): 1 | -1 => (ports.get(id)!.reversed ? -1 : 1);
  const wires = links.map(({ source, target, port }): Wire => ({
    id: wireId(target, port),
    net: source,
    from: { ...outputPoint(boxes.get(source)!, ports.get(source)!), heading: headingAt(source) },
    to: { ...inputPoint(boxes.get(target)!, ports.get(target)!, port), heading: headingAt(target) },
  }));
  const nodes = [...boxes].map(([id, box]) => (nesting.isFrame(id) ? titleBox(box, id, nesting) : box));
  return { nodes, wires, frames: nesting.frames.map((id) => boxes.get(id)!) };
}

/** The routes from each output. One that nothing reads has a short stub, so that its value is still shown. */
function netsOf({ boxes, ports }: Skeleton, board: Board, routes: Routes): Map<string, Route[]> {
  const wires = groupBy(board.wires, ({ net }) => net);
  const nets = new Map<string, Route[]>();
  for (const [id, own] of ports) {
    if (!own.hasOutput) continue;
    const start = outputPoint(boxes.get(id)!, own);
    const stub = [start, { x: start.x + UNREAD_OUTPUT_LENGTH, y: start.y }];
    nets.set(id, wires.get(id)?.map((wire) => routes.get(wire.id)!) ?? [stub]);
  }
  return nets;
}

function keptRoutes(
  board: Board,
  previous: Drawing | undefined,
  isClear: ReturnType<typeof clearOf> = () => true,
): Map<string, Route> {
  const kept = new Map<string, Route>();
  const sources = new Map(previous?.links.map(({ source, target, port }) => [wireId(target, port), source]));
  for (const wire of board.wires) {
    const route = previous?.routes.get(wire.id);
    if (route && sources.get(wire.id) === wire.net && joins(route, wire) && isClear(route, wire.net))
      kept.set(wire.id, route);
  }
  return kept;
}

/** The slots of the nets that are as they were, unless a node or a new route has come over them. */
function keptSlots(board: Board, routes: Routes, boxes: Boxes, previous: Drawing): Map<string, Slot> {
  const rerouted = board.wires.filter(({ id }) => routes.get(id) !== previous.routes.get(id));
  const cut = previous.links.filter(
    ({ target, port }) => routes.get(wireId(target, port)) !== previous.routes.get(wireId(target, port)),
  );
  const changed = new Set([...rerouted.map(({ net }) => net), ...cut.map(({ source }) => source)]);
  const obstacles = [...board.nodes, ...rerouted.flatMap(({ id }) => segmentsOf(routes.get(id)!))];
  const hasStayed = (id: string): boolean =>
    JSON.stringify(boxes.get(id)) === JSON.stringify(previous.boxes.get(id));
  return new Map(
    [...previous.slots].filter(
      ([net, slot]) => !changed.has(net) && hasStayed(net) && !obstacles.some((box) => overlaps(box, slot)),
    ),
  );
}

export function draw(nodes: readonly CircuitNode[], boxes: Boxes, previous?: Drawing): Drawing {
  const nesting = nestingOf(nodes);
  const links = linksOf(nesting);
  const skeleton = {
    nesting,
    boxes,
    links,
    ports: portsOf(nesting, links, feedbackDelays(nesting, links), boxes),
  };
  const board = boardOf(skeleton);
  const isSmall = links.length <= FEW_WIRES;
  const routes = routeWires(
    board,
    isSmall ? undefined : keptRoutes(board, previous, clearOf(board)),
    isSmall,
  );
  const kept = isSmall || !previous ? undefined : keptSlots(board, routes, boxes, previous);
  const slots = placeLabels(
    netsOf(skeleton, board, routes),
    board.nodes,
    board.frames.flatMap(outlineOf),
    kept,
  );
  return { ...skeleton, routes, slots };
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
    ([net, slot]) => !moved.has(net) && !rerouted.has(net) && !solid.some((box) => overlaps(box, slot)),
  );
  return { ...skeleton, routes: routeWires(board, kept, false), slots: new Map(slots) };
}

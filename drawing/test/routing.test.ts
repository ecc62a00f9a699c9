import { circuitOf } from '@deltaboard/engine';
import { describe, expect, test } from 'vitest';
import { draw, drawDragged } from '../drawing.js';
import { shifted } from '../geometry.js';
import { withBoxes } from '../layout/frames.js';
import { seededRandom } from '../layout/random.js';
import { settle } from '../layout/settle.js';
import { wireId } from '../links.js';
import { junctionsOf } from '../routing/path.js';
import { routeWires } from '../routing/router.js';
import { faultsOf } from './faults.js';

const PORTS = { filter: 1, delay: 1, join: 2, h: 2, plus: 3 };

/** Nodes strewn over a coarse grid, each reading from any of its neighbours in the list: forward, back or itself. */
function randomScene(seed, count) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const columns = Math.ceil(Math.sqrt(count));
  const nodes = Array.from({ length: count }, (_, i) => {
    const op = Object.keys(PORTS)[below(5)];
    const near = () => `n${Math.max(0, Math.min(count - 1, i + below(5) - 3 + columns * (below(3) - 1)))}`;
    return { id: `n${i}`, op, inputs: Array.from({ length: PORTS[op] }, near) };
  });
  const layout = Object.fromEntries(
    nodes.map(({ id }, i) => [
      id,
      [(i % columns) * 220 + below(70), Math.floor(i / columns) * 190 + below(70)],
    ]),
  );
  return { ...circuitOf(nodes), layout };
}

const drawn = (circuit, previous?) => draw(circuit.nodes, settle(circuit), previous);

describe('one wire', () => {
  const wire = { id: 'w', net: 'a', from: { x: 0, y: 0, heading: 1 }, to: { x: 300, y: 0, heading: 1 } };
  const route = (nodes, ends = {}) =>
    routeWires({ nodes, frames: [], wires: [{ ...wire, ...ends }] }).get('w');

  test('is straight when nothing is in its way', () => {
    expect(route([])).toEqual([
      { x: 0, y: 0 },
      { x: 300, y: 0 },
    ]);
  });

  test('goes round the nearer side of a node, with four bends', () => {
    const points = route([{ x: 100, y: -20, width: 80, height: 200 }]);
    expect(points).toHaveLength(6);
    expect(points[2].y).toBeLessThan(-20);
  });

  test('finds a way round a wall that is longer than it first looks', () => {
    expect(route([{ x: 100, y: -900, width: 80, height: 2000 }])[2].y).toBeLessThan(-900);
  });

  test('that leads back still leaves to the right and arrives from the left', () => {
    const points = route([{ x: -200, y: -30, width: 200, height: 60 }], {
      to: { x: -200, y: 0, heading: 1 },
    });
    expect(points[1].x).toBeGreaterThan(0);
    expect(points.at(-2).x).toBeLessThan(-200);
  });
});

test('wires of one net share a trunk, with a junction where they part', () => {
  const from = { x: 0, y: 0, heading: 1 };
  const wires = [0, 80].map((y) => ({ id: `to ${y}`, net: 'a', from, to: { x: 300, y, heading: 1 } }));
  const net = [...routeWires({ nodes: [], frames: [], wires }).values()];
  expect(net.map((route) => junctionsOf(route, net))).toEqual([[], [{ x: net[1][1].x, y: 0 }]]);
});

test.each(Array.from({ length: 40 }, (_, seed) => seed))(
  'random scene %i is drawn without a fault',
  (seed) => {
    expect(faultsOf(drawn(randomScene(seed, 4 + (seed % 20))))).toEqual([]);
  },
);

test('wires stay clear of nodes that were dropped in a heap', () => {
  for (let seed = 0; seed < 15; seed++) {
    const scene = randomScene(seed, 8);
    const layout = Object.fromEntries(
      Object.entries(scene.layout).map(([id, [x, y]]) => [id, [x / 5, y / 5]]),
    );
    const faults = faultsOf(drawn({ ...scene, layout }));
    expect(
      faults.filter((fault) => !/runs on|no label/.test(fault)),
      `seed ${seed}`,
    ).toEqual([]);
  }
});

test('among 300 nodes, a drag reroutes only the dragged wires, and the drop only what it disturbs', () => {
  const scene = randomScene(1, 300);
  const still = drawn(scene);
  expect(faultsOf(still)).toEqual([]);

  const moved = new Map([['n150', shifted(still.boxes.get('n150'), { x: 44, y: 36 })]]);
  const changedIn = ({ routes }) =>
    still.links.filter(
      ({ target, port }) => routes.get(wireId(target, port)) !== still.routes.get(wireId(target, port)),
    );
  const dragged = drawDragged(still, moved);
  expect(changedIn(dragged)).toEqual(
    still.links.filter(({ source, target }) => moved.has(source) || moved.has(target)),
  );

  const dropped = drawn(withBoxes(scene, dragged.boxes), still);
  expect(faultsOf(dropped)).toEqual([]);
  expect(changedIn(dropped).length).toBeLessThan(20);
});

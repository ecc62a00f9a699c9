/** The multi-way join beside the binary plan of the same SQL view. */
import { readFileSync } from 'node:fs';
import {
  compileSql,
  incrementalize,
  readTable,
  Simulation,
  withBinaryJoins,
  type Circuit,
} from '../src/index.js';
import type { Pairs, Tick } from './data.js';
import { loadAndUpdate, type Trial } from './load-and-update.js';
import { duration, megabytes, printTable, ratio } from './measure.js';

/** Counts the sets of so many nodes with an edge from each to every later one. */
function cliques(size: number, type: string): Record<string, Circuit> {
  const edges = Array.from({ length: size }, (_, to) =>
    Array.from({ length: to }, (_, from) => [from, to]),
  ).flat();
  const ends = edges.flatMap(([from, to]) => [
    { node: from, column: `e${from}${to}.src` },
    { node: to, column: `e${from}${to}.dst` },
  ]);
  const equalities = ends.flatMap((end) => {
    const first = ends.find(({ node }) => node === end.node)!;
    return first === end ? [] : [`${first.column} = ${end.column}`];
  });
  const multiway = incrementalize(
    compileSql(`CREATE TABLE edges (src ${type}, dst ${type});
      CREATE VIEW found AS SELECT count(*) FROM ${edges.map(([from, to]) => `edges e${from}${to}`).join(', ')}
      WHERE ${equalities.join(' AND ')};`),
  );
  return { 'multi-way': multiway, binary: withBinaryJoins(multiway) };
}

function requireAgreement([first, ...others]: Trial[]): void {
  if (others.some(({ outputs }) => JSON.stringify(outputs) !== JSON.stringify(first!.outputs)))
    throw new Error('The two plans disagree');
}

/** A hub with an edge to and from each node of a ring: three edges a node, and spokes² paths through the hub. */
function wheel(edges: number): Tick {
  const spokes = edges / 3;
  const rows = Array.from({ length: spokes }, (_, i) => [
    [0, i + 1],
    [i + 1, 0],
    [i + 1, ((i + 1) % spokes) + 1],
  ]);
  return { edges: rows.flat().map((row) => [row, 1]) };
}

function touched(circuit: Circuit, load: Tick): number {
  const simulation = new Simulation({ ...circuit, ticks: [load] });
  Array.from(simulation.runTo(0));
  return simulation.cost(0)!.touched;
}

function starWithRim(): void {
  const plans = cliques(3, 'integer');
  const rows = (
    [
      ['multi-way', 300],
      ['binary', 300],
      ['multi-way', 30_000],
    ] as const
  ).map(([plan, edges]) => {
    const [small, large] = [edges, 10 * edges].map((size) =>
      loadAndUpdate(plans[plan]!, wheel(size), []),
    ) as [Trial, Trial];
    return [
      `${plan}, ${edges.toLocaleString('en')} edges`,
      duration(small.load),
      duration(large.load),
      ratio(large.load / small.load),
      ratio(touched(plans[plan]!, wheel(10 * edges)) / touched(plans[plan]!, wheel(edges))),
    ];
  });
  printTable(
    'Triangles on a star with a rim',
    ['plan', 'load', 'ten times the edges', 'ratio', 'rows touched'],
    rows,
  );
}

function realRoutes(): void {
  const { rows } = readTable(readFileSync('public/data/flights-airport.csv', 'utf8'));
  const pairs = new Set(rows.map(([row]) => (row.slice(0, 2) as string[]).sort().join()));
  const edges: Pairs = [...pairs].map((pair) => [pair.split(','), 1]);
  // Each hundredth of the routes in turn closes, and then opens again.
  const updates = [0, 1, 2, 3, 4].flatMap((part) =>
    [-1, 1].map((weight): Tick => ({
      edges: edges.filter((_, i) => i % 100 === part).map(([row]) => [row, weight]),
    })),
  );
  const table = Object.entries({ triangles: 3, '4-cliques': 4 }).flatMap(([name, size]) => {
    const plans = Object.entries(cliques(size, 'text'));
    const trials = plans.map(([, circuit]) => loadAndUpdate(circuit, { edges }, updates));
    requireAgreement(trials);
    const [[[count]]] = trials[0]!.outputs[0]!.found as [[[number]]];
    return trials.map(({ load, update, heap }, i) => [
      `${count.toLocaleString('en')} ${name}`,
      plans[i]![0],
      duration(load),
      duration(update),
      megabytes(heap),
    ]);
  });
  printTable(
    `Cliques among ${edges.length.toLocaleString('en')} real routes`,
    ['view', 'plan', 'load', '1% update', 'heap'],
    table,
  );
}

export function cyclicJoins(): void {
  starWithRim();
  realRoutes();
}

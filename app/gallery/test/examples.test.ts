import {
  agreement,
  analyze,
  compileDatalog,
  compileSql,
  derive,
  parseCircuit,
  printAsTyped,
  Simulation,
  start,
} from '@deltaboard/engine';
import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { overlaps } from '../../../drawing/geometry.js';
import { storedBoxes } from '../../../drawing/layout/frames.js';
import { standingOf, textOf } from '../../script/script.js';
import { EXAMPLE_NAMES, EXAMPLES } from '../catalog.js';
import { loadExample } from '../load.js';
import { MODELS } from './models.js';

vi.stubGlobal('fetch', async (path) => new Response(readFileSync(`public/${path}`)));

/** Sums weighted rows into a record keyed by each row's JSON. */
function weights(pairs) {
  const sums = new Map();
  for (const [row, weight] of pairs) {
    const key = JSON.stringify(row);
    sums.set(key, (sums.get(key) ?? 0) + weight);
  }
  return Object.fromEntries([...sums].filter(([, weight]) => weight !== 0));
}

/** Each source with columns as a bag of rows, once this tick's entries are in. */
function tablesAt({ nodes, ticks }, tick) {
  const bagOf = (id) =>
    Object.entries(weights(ticks.slice(0, tick + 1).flatMap((entries) => entries[id] ?? []))).flatMap(
      ([row, count]) => Array(count).fill(JSON.parse(row)),
    );
  return Object.fromEntries(nodes.filter(({ columns }) => columns).map(({ id }) => [id, bagOf(id)]));
}

function expectedValue(now, before) {
  if (typeof now === 'number' || now.iterations) return now.iterations ?? now;
  const gone = (before?.changesOf ?? []).map((row) => [row, -1]);
  return weights([...(now.changesOf ?? now).map((row) => [row, 1]), ...gone]);
}

function actualValue(json, { kind }) {
  if (kind === 'integer') return json;
  const ungrouped = ([key, group]) => group.map(([row, weight]) => [[...key, ...row], weight]);
  return weights(kind === 'indexed' ? json.flatMap(ungrouped) : json);
}

function simulate(circuit) {
  const simulation = new Simulation(circuit);
  for (const progress of simulation.runTo(circuit.ticks.length - 1)) void progress;
  expect(simulation.failure).toBeUndefined();
  return simulation;
}

const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([id, value]) => [id, change(value, id)]));

test('the catalog lists every example file', () => {
  expect(readdirSync('public/examples').sort()).toEqual(EXAMPLE_NAMES.map((name) => `${name}.json`).sort());
});

describe.each(EXAMPLE_NAMES)('%s', (name) => {
  const { tick: openingTick, focus, data } = EXAMPLES[name];
  let circuit;
  /** Real data is too much for the reference evaluator and for every step of a derivation, so those get a part. */
  let small;
  beforeAll(async () => {
    circuit = await loadExample(name);
    const [first, ...later] = circuit.ticks;
    const busiest = data && first.routes.filter(([[, , count]]) => count > 9000);
    const airports =
      data && first.airports?.filter(([[code]]) => busiest.some(([row]) => row.includes(code)));
    small = data
      ? { ...circuit, ticks: [{ routes: busiest, ...(airports && { airports }) }, ...later] }
      : circuit;
  });

  test('is described, laid out and free of problems', () => {
    expect(analyze(circuit).diagnostics).toEqual([]);
    expect(circuit.title && circuit.description).toBeTruthy();
    expect(Object.keys(circuit.layout).sort()).toEqual(circuit.nodes.map(({ id }) => id).sort());
    expect(circuit.layout).toHaveProperty(focus);
    expect(openingTick).toBeLessThan(circuit.ticks.length);
  });

  test('has no node on top of another, or in a frame that is not its scope', () => {
    const boxes = storedBoxes(circuit);
    const clashes = circuit.nodes.flatMap((a) =>
      circuit.nodes
        .filter((b) => a.id < b.id && a.scope !== b.id && b.scope !== a.id)
        .filter((b) => overlaps(boxes.get(a.id), boxes.get(b.id)))
        .map((b) => [a.id, b.id]),
    );
    expect(clashes).toEqual([]);
  });

  test('outputs what its model does', () => {
    const { nodes } = analyze(circuit, { ticks: false });
    const run = start(circuit);
    let before = {};
    circuit.ticks.forEach((entries, tick) => {
      const now = MODELS[name](tablesAt(circuit, tick), tick);
      const actual = mapValues(run.step(entries), (json, id) => actualValue(json, nodes.get(id).type));
      expect(actual, `tick ${tick}`).toEqual(mapValues(now, (value, id) => expectedValue(value, before[id])));
      before = now;
    });
  });

  test('agrees with the reference evaluator and with every step of its derivation', () => {
    const original = simulate(small);
    expect(original.matchesReference(small.ticks.length - 1)).toBe(true);
    for (const step of derive(small)) {
      const derived = simulate(step.circuit);
      const agrees = small.ticks.map((_, tick) => agreement(original, derived, step.outputs, tick).agree);
      expect(agrees, step.rule).not.toContain(false);
    }
  });

  if (name.startsWith('sql-')) {
    test('is what its script compiles to', () => {
      const { nodes, ticks } = compileSql(textOf(circuit.sql));
      expect({ nodes, ticks }).toEqual({ nodes: circuit.nodes, ticks: circuit.ticks });
      expect(standingOf(circuit)).toBe('following');
    });
  }

  test('is what its Soufflé program, if it has one, compiles to', ({ skip }) => {
    skip(!circuit.souffle);
    expect(compileDatalog(textOf(circuit.souffle)).nodes).toEqual(circuit.nodes);
    expect(standingOf(circuit)).toBe('following');
  });

  test('saves as the file it was loaded from', () => {
    const text = readFileSync(`public/examples/${name}.json`, 'utf8');
    expect(printAsTyped(parseCircuit(text))).toBe(text);
  });
});

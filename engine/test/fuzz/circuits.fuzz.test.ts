import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  analyze,
  compileSql,
  incrementalize,
  locateDiagnostics,
  parseCircuit,
  printCircuit,
  start,
  type Circuit,
} from '../../src/index.js';
import { seededRandom } from '../../src/inspect/equivalence/random-ticks.js';
import { fuzz, SCALE, tryAll } from '../support/fuzz.js';

function textsIn(folder: string, extension: string): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
}

/** A damaged loop may be long without being stuck, so each gets a small limit. */
function runBothForms(written: Circuit): void {
  const bounded = (node) =>
    node.op === 'scope' ? { ...node, limit: 50, ...(node.iterations > 50 && { iterations: 50 }) } : node;
  const circuit = { ...written, nodes: written.nodes.map(bounded) };
  for (const form of [() => circuit, () => incrementalize(circuit)]) {
    const run = start(form());
    for (const entries of circuit.ticks ?? []) run.step(entries);
  }
}

function openSaveAndRun(text: string): void {
  const circuit = parseCircuit(text);
  const printed = printCircuit(circuit);
  expect(printCircuit(parseCircuit(printed))).toBe(printed);
  locateDiagnostics(text, analyze(circuit).diagnostics);
  runBothForms(circuit);
}

test('a circuit file opens, saves and runs, or gives a diagnostic', () => {
  const words = 'scope incremental clock tick inputs iterations columns integer text jsonb constraints'.split(
    ' ',
  );
  const { accepted, refused } = fuzz(openSaveAndRun, textsIn('engine/test/cases', '.json'), {
    count: 600,
    words,
  });
  expect(Math.min(accepted, refused)).toBeGreaterThan(20);
});

const SHAPES = [
  null,
  true,
  -1,
  1.5,
  1e300,
  '',
  'tick',
  '__proto__',
  [],
  [null],
  [[]],
  ['tick'],
  {},
  [{}],
  { toString: 1 },
];

function placesIn(value): [holder: object, key: string][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key] as [object, string], ...placesIn(value[key])]);
}

/** Valid JSON, with one value of another shape. */
function* misshapen(samples: string[], count: number): Generator<string> {
  const below = seededRandom(1);
  for (let i = 0; i < count * SCALE; i++) {
    const circuit = { ...JSON.parse(samples[below(samples.length)]), description: undefined };
    const places = placesIn([circuit.nodes, circuit.nodes, circuit.ticks, circuit][below(4)] ?? circuit);
    const [holder, key] = places[below(places.length)] ?? [circuit, 'ticks'];
    holder[key] = SHAPES[below(SHAPES.length)];
    yield JSON.stringify(circuit);
  }
}

test('so does one whose values have the wrong shapes', () => {
  const { accepted, refused } = tryAll(openSaveAndRun, misshapen(textsIn('public/examples', '.json'), 400));
  expect(Math.min(accepted, refused)).toBeGreaterThan(5);
});

test('a SQL script compiles and runs, or gives a diagnostic', () => {
  const read = (text: string) => {
    try {
      runBothForms(compileSql(text));
    } catch (error) {
      // The compiler reports its own crashes as diagnostics.
      expect(String(error)).not.toContain('the compiler failed');
      throw error;
    }
  };
  const samples = textsIn('engine/test/cases/sql', '.sql').map((text) => text.replace(/--.*\n/g, ''));
  const words =
    'DISTINCT ALL LATERAL NULL NOT EXISTS FULL NATURAL UNION ROLLUP DEFAULT ANY text date jsonb ROLLBACK'.split(
      ' ',
    );
  const { accepted, refused } = fuzz(read, samples, { count: 400, words });
  expect(Math.min(accepted, refused)).toBeGreaterThan(20);
});

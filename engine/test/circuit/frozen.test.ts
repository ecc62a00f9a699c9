/** Files of released versions. They are never edited: a new version adds its own. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { VERSION } from '../../src/circuit/document.js';
import { migrate } from '../../src/circuit/migrations.js';
import { parseCircuit, printCircuit, start } from '../../src/library.js';

const FOLDER = new URL('frozen/', import.meta.url);
const text = readFileSync(new URL('version-1.json', FOLDER), 'utf8');

const once = (...rows) => rows.map((row) => [row, 1]);

/** At tick 1, t is {(1, 10), (1, 20), (2, 20)} and c is {(1, 10), (3, 30)}. */
// prettier-ignore
const OUTPUTS = {
  kinds: JSON.parse(text).ticks[1].kinds,
  distinct: once([1]),
  join: once([20], [30]),
  leftjoin: [[[10], 2], [[null], 1]],
  rightjoin: [[[1], 2], [[null], 1]],
  fulljoin: [[[1], 2], [[2], 1], [[3], 1]],
  semijoin: once([1, 10]),
  antijoin: once([3, 30]),
  multijoin: [[[10], 4]],
  unnest: once([1], [3], [10], [30]),
  group: [[[1], once([10])], [[3], once([30])]],
  flatmap: once([11], [33]),
  aggregate: once([1, 20], [2, 20]),
  makeset: once([50]),
  topk: once([1, 20], [2, 20]),
  window: once([1, 2], [3, 1]),
  except: once([3, 30]),
  exceptall: once([3, 30]),
  positive: once([3, 30]),
  h: [[[1, 10], -1]],
  differentiate: 12,
  sums: [5, 11],
  leave: 4,
};

test('version 1 opens, and gives the outputs that it always did', () => {
  const circuit = parseCircuit(text);
  const run = start(circuit);
  const outputs = circuit.ticks.map((entries) => run.step(entries))[1];
  const unordered = (value) => (Array.isArray(value[0]) ? new Set(value) : value);
  expect(Object.keys(outputs)).toHaveLength(Object.keys(OUTPUTS).length);
  for (const [id, value] of Object.entries(OUTPUTS))
    expect(unordered(outputs[`${id}.out`]), id).toEqual(unordered(value));
});

test('opening and saving it loses no field', () => {
  expect(JSON.parse(printCircuit(parseCircuit(text)))).toEqual(JSON.parse(text));
});

test('every version has its sample, and the migrations reach the latest', () => {
  expect(parseCircuit(text).version).toBe(VERSION);
  expect(readdirSync(FOLDER)).toHaveLength(VERSION);
});

test('a file takes each migration from its own version on, in order', () => {
  const chain = ['a', 'b', 'c'].map((mark) => (file) => ({ ...file, title: file.title + mark }));
  expect([1, 2, 4].map((version) => migrate({ version, title: '' }, chain))).toEqual(
    ['abc', 'bc', ''].map((title) => ({ version: 4, title })),
  );
});

import Ajv from 'ajv';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { circuitJsonSchema } from '../../src/circuit/json-schema.js';
import { derive, parseCircuit, printCircuit } from '../../src/library.js';
import { descriptions } from '../../src/operators/descriptions.js';

const validate = new Ajv({ strictTypes: false, strictTuples: false }).compile(circuitJsonSchema());
const faultsIn = (file) => (validate(file) ? [] : validate.errors.map(({ instancePath }) => instancePath));

const FILES = ['public/examples', 'engine/test/cases', 'engine/test/circuit/frozen'].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.json') ? [`${folder}/${name}`] : [])),
);
const HEADER = { format: 'deltaboard', version: 1, nodes: [] };

test.each(FILES)('%s is valid', (path) => {
  expect(faultsIn(JSON.parse(readFileSync(path, 'utf8')))).toEqual([]);
});

test('so is each step of a derivation', () => {
  const steps = derive(parseCircuit(readFileSync('public/examples/sql-recursion.json', 'utf8')));
  expect(steps.length).toBeGreaterThan(5);
  expect(steps.flatMap(({ circuit }) => faultsIn(JSON.parse(printCircuit(circuit))))).toEqual([]);
});

test('so is an unfinished drawing, with fields of its own', () => {
  const nodes = [...descriptions.values()].map(({ op, ports, parameters }) => ({
    id: op,
    op,
    inputs: ports.map(() => null),
    ...Object.fromEntries(parameters.map(({ name, initial }) => [name, initial])),
  }));
  expect(faultsIn(JSON.parse(JSON.stringify({ ...HEADER, $schema: 'circuit.schema.json', nodes })))).toEqual(
    [],
  );
});

const withNode = (node) => ({ nodes: [{ id: 'a', ...node }] });

test.each([
  ['/format', { format: 'other' }],
  ['/version', { version: 2 }],
  ['', { nodes: undefined }],
  ['/title', { title: 7 }],
  ['/sql/lines', { sql: { lines: 'SELECT 1' } }],
  ['/nodes/0', withNode({})],
  ['/nodes/0/id', withNode({ id: '', op: 'input' })],
  ['/nodes/0/op', withNode({ op: 'fliter' })],
  ['/nodes/0/inputs', withNode({ op: 'filter', inputs: ['b', 'c'] })],
  ['/nodes/0/where', withNode({ op: 'filter', where: true })],
  ['/nodes/0/iterations', withNode({ op: 'scope', iterations: 0 })],
  ['/nodes/0/columns/0', withNode({ op: 'table', columns: [{ name: 'n' }] })],
  ['/ticks/0/a', { ticks: [{ a: 'three' }] }],
  ['/ticks/0/a/0/1', { ticks: [{ a: [[['row'], 0.5]] }] }],
  ['/layout/a', { layout: { a: [1] } }],
])('a fault at "%s" is found', (path, fields) => {
  expect(faultsIn({ ...HEADER, ...fields })).toContain(path);
});

import { describe, expect, test } from 'vitest';
import {
  analyze,
  applyMend,
  derive,
  newNode,
  operators,
  parseCircuit,
  printCircuit,
  start,
} from '../../src/index.js';
import { renameNode, type Circuit, type CircuitNode } from '../../src/index.js';
import { circuit, columns, failureOf, loadCase, outputsOf } from '../support/circuits.js';

const T: CircuitNode = { id: 't', op: 'table', columns: columns('id integer', 'name text') };
const S: CircuitNode = { id: 's', op: 'input' };
const LOOP: CircuitNode = { id: 'loop', op: 'scope' };

function edited(subject: Circuit, id: string, fields: object): Circuit {
  return { ...subject, nodes: subject.nodes.map((node) => (node.id === id ? { ...node, ...fields } : node)) };
}

test.each<[string, CircuitNode[], object]>([
  ['The port "r" is open', [T, { id: 'x', op: 'join', inputs: ['t', null] }], { port: 1 }],
  ['The input port is open', [{ id: 'x', op: 'distinct' }], { port: 0 }],
  ['wired to "gone"', [{ id: 'x', op: 'output', inputs: ['gone'] }], { port: 0 }],
  ['takes 1 input, but has 2', [T, { id: 'x', op: 'distinct', inputs: ['t', 't'] }], {}],
  ['Unknown operator "sort"', [{ id: 'x', op: 'sort' }], {}],
  [
    'column "nmae" does not exist',
    [T, { id: 'x', op: 'filter', inputs: ['t'], where: "id > 0 AND nmae = 'a'" }],
    { parameter: 'where', span: { start: 11, end: 15 } },
  ],
  ['Fill in "where"', [T, { id: 'x', op: 'filter', inputs: ['t'] }], { parameter: 'where' }],
  ['must be text', [T, { id: 'x', op: 'filter', inputs: ['t'], where: 3 }], { parameter: 'where' }],
  [
    'Filter takes rows or groups, but this wire carries an integer',
    [S, { id: 'x', op: 'filter', inputs: ['s'], where: 'true' }],
    { port: 0 },
  ],
  ['Type mismatch', [S, T, { id: 'x', op: 'plus', inputs: ['s', 't'] }], { port: 1 }],
  [
    'column "id" is integer in one and text in another',
    [
      T,
      { id: 'm', op: 'map', inputs: ['t'], select: 'name, id' },
      { id: 'x', op: 'minus', inputs: ['t', 'm'] },
    ],
    { port: 1 },
  ],
  ['Column "a"', [{ id: 'x', op: 'table', columns: columns('a blob') }], { parameter: 'columns' }],
  ['write only constraints', [{ ...T, id: 'x', constraints: 'extra integer' }], { parameter: 'constraints' }],
  ['δ₀ must be inside a scope', [S, { id: 'x', op: 'enter', inputs: ['s'] }], {}],
  ['lives outside every scope', [LOOP, { ...T, id: 'x', scope: 'loop' }], {}],
  ['There is no scope called "t"', [T, { id: 'x', op: 'input', scope: 't' }], {}],
  ['is inside itself', [{ id: 'x', op: 'scope', scope: 'x' }], {}],
  [
    '"loop" is not a clock of this node',
    [S, LOOP, { id: 'x', op: 'delay', inputs: ['s'], clock: 'loop' }],
    { parameter: 'clock' },
  ],
  ['must be a whole number', [{ id: 'x', op: 'scope', iterations: 0 }], { parameter: 'iterations' }],
  ['This loop has no delay', [S, { id: 'x', op: 'plus', inputs: ['s', 'x'] }], { port: 1 }],
  [
    'enters the scope "loop" without δ₀',
    [S, LOOP, { id: 'x', op: 'negate', inputs: ['s'], scope: 'loop' }],
    { port: 0 },
  ],
  [
    'leaves the scope "loop" without ∫',
    [LOOP, { ...S, scope: 'loop' }, { id: 'x', op: 'output', inputs: ['s'] }],
    { port: 0 },
  ],
])('%s', (message, nodes, place) => {
  const subject = circuit(nodes);
  const { diagnostics, runnable } = analyze(subject);
  expect(diagnostics).toEqual([
    expect.objectContaining({ node: 'x', message: expect.stringContaining(message), ...place }),
  ]);
  expect(runnable).toBe(false);
  expect(failureOf(() => start(subject))).toEqual(diagnostics[0]);
  expect(failureOf(() => derive(subject))).toEqual(diagnostics[0]);
  expect(parseCircuit(printCircuit(subject))).toEqual(subject);
});

test.each([...operators.keys()])('a %s fresh from the palette can be analyzed and saved', (op) => {
  const subject = circuit([newNode(op, 'x')]);
  expect(analyze(subject).diagnostics.filter(({ node }) => node !== 'x')).toEqual([]);
  expect(parseCircuit(printCircuit(subject))).toEqual(subject);
});

describe('a mend', () => {
  const closure = loadCase('closure-naive');

  test.each([
    ['Add z⁻¹', edited(closure, 'longer', { inputs: ['held', 'paths'] })],
    ['Add δ₀', edited(closure, 'held', { inputs: ['edges'] })],
    ['Add ∫', edited(closure, 'reach', { inputs: ['fresh'] })],
  ])('%s gives back the closure', (label, broken) => {
    const [problem] = analyze(broken).diagnostics;
    expect(problem!.mend!.label).toBe(label);
    expect(outputsOf(applyMend(broken, problem!))).toEqual(outputsOf(closure));
  });
});

test('a delay on an inner clock does not open a cycle that leaves its scope', () => {
  const subject = circuit([
    S,
    LOOP,
    { id: 'sum', op: 'plus', inputs: ['s', 'back'] },
    { id: 'in', op: 'enter', inputs: ['sum'], scope: 'loop' },
    { id: 'late', op: 'delay', inputs: ['in'], scope: 'loop' },
    { id: 'back', op: 'leave', inputs: ['late'], scope: 'loop' },
  ]);
  expect(analyze(subject).diagnostics[0]!.message).toContain('no delay on the clock of the tick');
});

test('types go around a cycle whose names come from inside it', () => {
  const { nodes, diagnostics } = analyze(
    circuit([
      { id: 'seed', op: 'input', columns: columns('id integer') },
      { id: 'all', op: 'plus', inputs: ['next', 'seed'] },
      { id: 'previous', op: 'delay', inputs: ['all'] },
      { id: 'next', op: 'map', inputs: ['previous'], select: 'n + 1::bigint AS n' },
    ]),
  );
  expect(diagnostics).toEqual([]);
  expect(nodes.get('previous')!.type!.columns).toMatchObject([{ name: 'n', type: { name: 'bigint' } }]);
});

test('a loop that nothing enters carries integers', () => {
  const counter = circuit([
    { id: 'next', op: 'apply', inputs: ['previous'], expression: 'x + 1' },
    { id: 'previous', op: 'delay', inputs: ['next'] },
    { id: 'out', op: 'output', inputs: ['next'] },
  ]);
  expect(outputsOf(counter, [{}, {}, {}])).toEqual([{ out: 1 }, { out: 2 }, { out: 3 }]);
});

test('wires are labelled on each clock', () => {
  const labels = (name: string, id: string) => analyze(loadCase(name)).nodes.get(id)!.labels;
  expect(labels('join-distinct', 'joined')).toEqual(['snapshots']);
  expect(['a', 'a_old', 'result'].map((id) => labels('join-distinct-expanded', id)[0])).toEqual([
    'changes',
    'snapshots',
    'changes',
  ]);
  expect(labels('closure-naive', 'paths')).toEqual(['snapshots', 'snapshots']);
  expect(labels('closure-naive', 'fresh')).toEqual(['snapshots', 'changes']);
  expect(labels('closure-incremental', 'paths')).toEqual(['changes', 'changes']);
  expect(labels('streams', 'feedback')).toEqual(['snapshots']);
});

test('changes fed to distinct warn, and still run', () => {
  const subject = edited(loadCase('join-distinct'), 't', { op: 'input' });
  const { diagnostics, runnable } = analyze(subject);
  expect(diagnostics[0]).toMatchObject({ severity: 'warning', node: 't_set', mend: { label: 'Add ℐ' } });
  expect(runnable).toBe(true);
  expect(outputsOf(applyMend(subject, diagnostics[0]!))).toEqual(outputsOf(loadCase('join-distinct')));
});

test('a document that deletes a row its table lacks is marked at that tick, even if the table stores nothing', () => {
  const { diagnostics, runnable } = analyze(
    circuit([{ ...T, incremental: ['tick'] }], [{}, { t: [[[1, 'a'], -1]] }]),
  );
  expect(diagnostics).toMatchObject([{ severity: 'error', node: 't', tick: 1 }]);
  expect(runnable).toBe(true);
});

test('any text is an id', () => {
  const renames = [
    ['edges', '__proto__'],
    ['loop', 'a "loop"'],
    ['reach', 'constructor'],
  ] as const;
  const closure = loadCase('closure-incremental');
  const renamed = parseCircuit(
    printCircuit(renames.reduce((subject, [from, to]) => renameNode(subject, from, to), closure)),
  );
  expect(outputsOf(renamed).map((outputs) => outputs.constructor)).toEqual(
    outputsOf(closure).map(({ reach }) => reach),
  );
});

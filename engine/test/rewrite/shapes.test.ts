import { describe, expect, test } from 'vitest';
import { derive, incrementalize, type Circuit, type CircuitNode } from '../../src/index.js';
import { circuit, columns, loadCase, outputsOf } from '../support/circuits.js';

/** What an output computes, without the ids: the tree of its inputs, cut where it meets a node again. */
function shapeOf({ nodes }: Circuit, id: string, path: string[] = []): unknown {
  const node = nodes.find((candidate) => candidate.id === id)!;
  if (!node.inputs) return id;
  if (path.includes(id)) return `${path.length - path.indexOf(id)} up`;
  const inputs = node.inputs.map((input) => shapeOf({ nodes } as Circuit, input!, [...path, id]));
  if (node.op === 'plus') inputs.sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
  return [node.op, node.clock, node.scope, node.incremental, node.where, node.on, node.select, inputs];
}

const opsOf = ({ nodes }: Circuit) => nodes.flatMap(({ op, inputs }) => (inputs ? [op] : [])).sort();
const distincts = (subject: Circuit) =>
  subject.nodes.filter(({ op }) => op === 'distinct').map(({ id }) => id);

test.each([
  ['join-distinct', 'join-distinct-expanded', 'v'],
  ['closure-naive', 'closure-expanded', 'reach'],
])('%s ends as %s, the paper’s figure', (name, figure, output) => {
  const last = derive(loadCase(name)).at(-1)!.circuit;
  expect(opsOf(last)).toEqual(opsOf(loadCase(figure)));
  expect(shapeOf(last, output)).toEqual(shapeOf(loadCase(figure), output));
});

test('the naive closure incrementalizes to the one on both clocks', () => {
  expect(shapeOf(incrementalize(loadCase('closure-naive')), 'reach')).toEqual(
    shapeOf(loadCase('closure-incremental'), 'reach'),
  );
});

test('the laws come in the order of the paper’s algorithm', () => {
  const rules = (name: string) =>
    derive(loadCase(name))
      .map(({ rule }) => rule)
      .join(' ');
  expect(rules('join-distinct')).toBe(
    `original ${'distinct-consolidation '.repeat(4)}lift wrap chain inversion linear bilinear distinct`,
  );
  expect(rules('closure-naive')).toBe(
    'original semi-naive inversion linear lift wrap chain cycle chain inversion linear nested-bilinear nested-distinct distinct associativity',
  );
});

test('a step marks nodes that exist, and leaves the others where they were', () => {
  const original = loadCase('closure-naive');
  const steps = derive({
    ...original,
    layout: Object.fromEntries(original.nodes.map(({ id }, i) => [id, [i, 0]])),
  });
  steps.slice(1).forEach(({ before, after, circuit: { nodes, layout } }, i) => {
    expect(steps[i]!.circuit.nodes.map(({ id }) => id)).toEqual(expect.arrayContaining([...before]));
    expect(nodes.map(({ id }) => id)).toEqual(expect.arrayContaining([...after, ...Object.keys(layout!)]));
    expect(layout!.paths).toEqual([6, 0]);
  });
});

describe('distinct consolidation', () => {
  const K = columns('k integer');
  const between = (middle: CircuitNode[], source = 'table') =>
    circuit([
      { id: 'a', op: source, columns: K },
      { id: 'b', op: 'table', columns: K },
      { id: 'signed', op: 'input', columns: K },
      { id: 'first', op: 'distinct', inputs: ['a'] },
      ...middle,
      { id: 'second', op: 'distinct', inputs: ['middle'] },
      { id: 'out', op: 'output', inputs: ['second'] },
    ]);
  const plus = (other: string): CircuitNode => ({ id: 'middle', op: 'plus', inputs: ['first', other] });

  test('crosses a sum of tables', () =>
    expect(distincts(incrementalize(between([plus('b')])))).toEqual(['second']));

  test.each([
    ['a subtraction', between([{ id: 'middle', op: 'minus', inputs: ['first', 'b'] }]), '“middle” subtracts'],
    ['a wire that may be negative', between([plus('b')], 'input'), 'its input may carry negative weights'],
    ['a sum with one', between([plus('signed')]), 'also reads “signed”'],
    [
      'a join with one',
      between([{ id: 'middle', op: 'join', inputs: ['first', 'signed'] }]),
      'also reads “signed”',
    ],
    [
      'another reader',
      between([plus('b'), { id: 'spy', op: 'output', inputs: ['middle'] }]),
      '“spy” would see other weights',
    ],
  ])('stops at %s, and says why', (_, subject, why) => {
    expect(distincts(incrementalize(subject))).toEqual(['first', 'second']);
    expect(derive(subject)[1]!.reason).toContain(why);
  });
});

test.each([
  ['2 * x', ['apply', 'output']],
  ['x + 1', ['apply', 'differentiate', 'output']],
])('↑(%s) keeps a 𝒟 only if it is not linear', (expression, ops) => {
  const subject = circuit([
    { id: 's', op: 'input' },
    { id: 'sum', op: 'integrate', inputs: ['s'] },
    { id: 'f', op: 'apply', inputs: ['sum'], expression },
    { id: 'out', op: 'output', inputs: ['f'] },
  ]);
  expect(opsOf(derive(subject).at(-1)!.circuit).filter((op) => op !== 'integrate')).toEqual(ops);
});

test.each([{ op: 'delay' }, { op: 'integrate' }, { op: 'filter', where: 'k > 0' }])(
  'a chain of 5,000 × $op derives and runs',
  (link) => {
    const chain = Array.from({ length: 5000 }, (_, i) => ({ ...link, id: `n${i + 1}`, inputs: [`n${i}`] }));
    const subject = circuit([
      { id: 'out', op: 'output', inputs: ['last'] },
      { id: 'last', op: 'distinct', inputs: ['n5000'] },
      ...chain.reverse(),
      { id: 'n0', op: 'distinct', inputs: ['t'] },
      { id: 't', op: 'table', columns: columns('k integer') },
    ]);
    const [first] = outputsOf(incrementalize(subject), [{ t: [[[1], 1]] }]);
    expect(first).toEqual({ out: link.op === 'delay' ? [] : [[[1], 1]] });
  },
);
